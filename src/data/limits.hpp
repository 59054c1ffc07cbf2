#pragma once

#include "data/matrix.hpp"

namespace kmeans {

constexpr size_t kMaxPoints = 10'000'000;
constexpr size_t kMaxDimensions = 4096;
constexpr size_t kMaxValues = 50'000'000;
constexpr size_t kMaxFloatValues = 200'000'000;
constexpr size_t kMaxClusters = 4096;
constexpr size_t kMaxJsonDepth = 64;
constexpr size_t kMaxJsonBytes = 200'000'000;

/// Squared distances between such coordinates still fit a double.
constexpr double kMaxCoordinate = 1e150;

/// Throws a RangeError for a shape past the limits. Takes doubles so that no size wraps around on the way.
void checkShape(const char* argument, double rows, double columns, size_t maxValues = kMaxValues);

void checkOneForEachRow(const char* argument, size_t count, size_t rows);

void checkJsonSize(const char* name, double bytes);

/// Throws a RangeError for a finite coordinate past the limit.
void checkCoordinates(const char* argument, const Matrix& rows);
void checkCoordinates(const char* argument, size_t number, Row row);

}  // namespace kmeans
