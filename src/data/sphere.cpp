#include "data/sphere.hpp"

#include <numbers>

#include "data/errors.hpp"
#include "data/vectors.hpp"

namespace kmeans {
namespace {

constexpr double kRadiansPerDegree = std::numbers::pi / 180;

double rounded(double degrees) {
  return std::nearbyint(degrees * 1e12) / 1e12 + 0.0;
}

struct Turn {
  double cosine;
  double sine;
};

/// Whole quarter turns are taken off exactly, so the poles and the date line come out exactly.
Turn turnOf(double degrees) {
  const double quarters = std::nearbyint(degrees / 90);
  const double x = (degrees - 90 * quarters) * kRadiansPerDegree;
  Turn turn{1, 1};
  for (int power = 16; power > 0; power -= 2) {
    turn.cosine = 1 - turn.cosine * (x * x / (power * (power - 1)));
    turn.sine = 1 - turn.sine * (x * x / (power * (power + 1)));
  }
  turn.sine *= x;
  for (int left = static_cast<int>(quarters) & 3; left > 0; --left) turn = {-turn.sine, turn.cosine};
  return turn;
}

void setVector(std::span<double> vector, double longitude, double latitude) {
  if (std::abs(longitude) > 180) longitude = std::fmod(longitude, 360);
  if (std::abs(longitude) > 180) longitude -= std::copysign(360, longitude);
  const Turn east = turnOf(rounded(longitude));
  const Turn north = turnOf(rounded(latitude));
  // Adding 0 turns −0 into 0, which atan2 would tell apart.
  vector[0] = north.cosine * east.cosine + 0.0;
  vector[1] = north.cosine * east.sine + 0.0;
  vector[2] = north.sine + 0.0;
}

}  // namespace

double longitudeOf(Row vector) {
  return rounded(std::atan2(vector[1], vector[0]) / kRadiansPerDegree);
}

double latitudeOf(Row vector) {
  const Row equatorial = vector.first(2);
  return rounded(std::atan2(vector[2], std::sqrt(dot(equatorial, equatorial))) / kRadiansPerDegree);
}

Matrix vectorsOfPlaces(const char* argument, const Matrix& places, size_t firstRow) {
  if (!places.empty() && places.columns() != 2) {
    throw RangeError(argument + (" must be [longitude, latitude] under great-circle, not " +
                                 counted(places.columns(), "coordinate")));
  }
  Matrix vectors(places.rows(), 3);
  for (size_t i = 0; i < places.rows(); ++i) {
    if (!isFinite(places[i])) {
      std::fill_n(vectors[i].begin(), 3, NAN);
    } else if (std::abs(places[i][1]) <= 90) {
      setVector(vectors[i], places[i][0], places[i][1]);
    } else {
      throw RangeError(
          argument + (": row " + std::to_string(firstRow + i)) +
          " has a latitude past ±90. Are the columns swapped? They must be [longitude, latitude]");
    }
  }
  return vectors;
}

Matrix placesOfVectors(const Matrix& vectors) {
  Matrix places(vectors.rows(), 2);
  for (size_t i = 0; i < vectors.rows(); ++i) {
    places[i][0] = longitudeOf(vectors[i]);
    places[i][1] = latitudeOf(vectors[i]);
  }
  return places;
}

void snapToPlace(std::span<double> vector) {
  setVector(vector, longitudeOf(vector), latitudeOf(vector));
}

bool PlaceBox::measure(const Matrix& vectors, Budget& budget) {
  const size_t count = vectors.rows();
  longitudes_.reserve(count);
  const auto include = [&](size_t i) {
    longitudes_.push_back(longitudeOf(vectors[i]));
    lowestSine_ = std::min(lowestSine_, vectors[i][2]);
    highestSine_ = std::max(highestSine_, vectors[i][2]);
  };
  // The box leaves out the widest gap between neighbouring longitudes.
  const auto tryGap = [&](size_t position) {
    const auto at = [&](size_t place) { return longitudes_[sorter_.order[place]]; };
    const double width = 360 - (at(position) - (position == 0 ? at(count - 1) - 360 : at(position - 1)));
    if (width >= width_) return;
    width_ = width;
    west_ = at(position);
  };
  return included_.run(count, 50, budget, include) && sorter_.sort(longitudes_, budget) &&
         searched_.run(count, 50, budget, tryGap);
}

void PlaceBox::draw(std::span<double> vector, Random& random) const {
  const double longitude = random.between(west_, west_ + width_);
  const double sine = std::clamp(random.between(lowestSine_, highestSine_), -1.0, 1.0);
  setVector(vector, longitude, std::asin(sine) / kRadiansPerDegree);
}

}  // namespace kmeans
