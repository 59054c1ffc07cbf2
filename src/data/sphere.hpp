#pragma once

// Places on Earth. Callers give [longitude, latitude] in degrees; the core works on unit vectors.
//
// Degrees are rounded to 12 decimals (0.1 µm) on the way in and out. That is coarser than the error of the
// conversions, so a vector that came from a place gives that place back, and the place gives the same vector.

#include <cmath>

#include "data/matrix.hpp"
#include "data/random.hpp"
#include "data/ranking.hpp"

namespace kmeans {

/// The mean radius, in km.
constexpr double kEarthRadius = 6371.0088;

/// The distance along the surface, in km, between unit vectors this far apart.
inline double surfaceDistance(double squaredChord) {
  return 2 * kEarthRadius * std::asin(std::min(std::sqrt(squaredChord) / 2, 1.0));
}

/// A row with a missing or infinite value becomes NaN. Throws a RangeError, which names `argument` and counts
/// rows from `firstRow`, unless there are two columns and the latitudes are within ±90.
Matrix vectorsOfPlaces(const char* argument, const Matrix& places, size_t firstRow = 0);

/// Longitudes are above −180, up to 180, and 0 at the poles.
double longitudeOf(Row vector);
double latitudeOf(Row vector);
Matrix placesOfVectors(const Matrix& vectors);

/// Moves a vector that is not zero to the unit vector of its place.
void snapToPlace(std::span<double> vector);

/// The narrowest range of longitudes and of latitudes that holds some places. It may span the date line.
class PlaceBox {
 public:
  /// Takes at least one vector. Returns false if the budget ran out first: call it again, with the same.
  bool measure(const Matrix& vectors, Budget& budget);

  /// Uniformly by area.
  void draw(std::span<double> vector, Random& random) const;

 private:
  double west_ = 0;
  double width_ = 360;
  double lowestSine_ = 1;
  double highestSine_ = -1;

  std::vector<double> longitudes_;
  Sorter sorter_;
  Sweep included_;
  Sweep searched_;
};

}  // namespace kmeans
