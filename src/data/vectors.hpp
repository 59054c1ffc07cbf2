#pragma once

#include <cmath>
#include <optional>

#include "data/matrix.hpp"

namespace kmeans {

inline double dot(Row a, Row b) {
  double total = 0;
  for (size_t j = 0; j < a.size(); ++j) total += a[j] * b[j];
  return total;
}

inline double squaredDistance(Row a, Row b) {
  double total = 0;
  for (size_t j = 0; j < a.size(); ++j) total += (a[j] - b[j]) * (a[j] - b[j]);
  return total;
}

inline double manhattanDistance(Row a, Row b) {
  double total = 0;
  for (size_t j = 0; j < a.size(); ++j) total += std::abs(a[j] - b[j]);
  return total;
}

inline void addScaled(std::span<double> target, double factor, Row addend) {
  for (size_t j = 0; j < target.size(); ++j) target[j] += factor * addend[j];
}

inline bool isFinite(Row row) {
  return std::all_of(row.begin(), row.end(), [](double value) { return std::isfinite(value); });
}

/// What a vector is divided by, in turn, to give it length 1. The first keeps the squares from underflowing.
struct Divisors {
  double largest;
  double length;
};

/// Nothing for a zero vector.
std::optional<Divisors> divisorsOf(Row vector);
void divide(std::span<double> vector, Divisors divisors);

/// Scales to length 1, or returns false for a zero vector. Doing it twice changes no bit, so a center that
/// is handed back to us gives the same labels.
bool normalize(std::span<double> vector);

/// The middle value, or the mean of the middle two. Reorders `values`, which must not be empty.
double median(std::span<double> values);

}  // namespace kmeans
