#include "data/limits.hpp"

#include <cmath>

#include "data/errors.hpp"

namespace kmeans {

void checkShape(const char* argument, double rows, double columns, size_t maxValues) {
  const auto check = [&](double size, size_t limit, const char* noun) {
    if (size > limit)
      throw RangeError(std::string(argument) + " is past the limit of " + counted(limit, noun));
  };
  check(rows, kMaxPoints, "point");
  check(columns, kMaxDimensions, "dimension");
  check(rows * columns, maxValues, "value");
}

void checkOneForEachRow(const char* argument, size_t count, size_t rows) {
  if (count == rows) return;
  throw RangeError(argument + (" must have one entry for each of " + counted(rows, "row")) + ", not " +
                   withCommas(count));
}

void checkJsonSize(const char* name, double bytes) {
  if (bytes > kMaxJsonBytes) throw RangeError(std::string(name) + " is past the limit of 200 MB");
}

void checkCoordinates(const char* argument, const Matrix& rows) {
  for (size_t i = 0; i < rows.rows(); ++i) checkCoordinates(argument, i, rows[i]);
}

void checkCoordinates(const char* argument, size_t number, Row row) {
  for (const double value : row) {
    if (std::abs(value) > kMaxCoordinate && std::isfinite(value)) {
      throw RangeError(std::string(argument) + ": row " + std::to_string(number) +
                       " has a coordinate beyond the limit of ±1e150");
    }
  }
}

}  // namespace kmeans
