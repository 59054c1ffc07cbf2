#include <numbers>

#include "support.hpp"

namespace kmeans::test {

TEST_CASE("a place's vector is the textbook one, and survives the way out and back in") {
  Random random(3);
  Matrix places = rows({{180, 0}, {-180, 10}, {25, 90}, {0, -90}, {359.5, 89.999999999}, {-0.0, 0}});
  while (places.rows() < 5000) places.append(std::vector{random.between(-400, 400), random.between(-90, 90)});
  const Matrix vectors = vectorsOfPlaces("points", places);
  double worst = 0;
  for (size_t i = 0; i < places.rows(); ++i) {
    const double east = places[i][0] * std::numbers::pi / 180;
    const double north = places[i][1] * std::numbers::pi / 180;
    const std::vector expected{std::cos(north) * std::cos(east), std::cos(north) * std::sin(east),
                               std::sin(north)};
    worst = std::max(worst, squaredDistance(vectors[i], expected));
  }
  CHECK(std::sqrt(worst) < 2e-14);
  CHECK((vectorsOfPlaces("points", placesOfVectors(vectors)) == vectors));
  CHECK((Dataset(vectors, Metric::GreatCircle).points() == vectors));
}

TEST_CASE("distances run along the surface") {
  const Matrix vectors = vectorsOfPlaces("points", rows({{0, 90}, {77, 0}, {-103, 0}, {77, 1e-5}}));
  const auto between = [&](size_t a, size_t b) {
    return distanceOfCost(Metric::GreatCircle, squaredDistance(vectors[a], vectors[b]));
  };
  const double degree = kEarthRadius * std::numbers::pi / 180;
  CHECK(near(between(0, 1), 90 * degree));
  CHECK(near(between(1, 2), 180 * degree, 1e-7));
  CHECK(near(between(1, 3), 1e-5 * degree, 1e-8));
}

TEST_CASE("a box of places spans the date line") {
  const Matrix vectors = vectorsOfPlaces("points", rows({{175, -20}, {-178, -10}, {179, -15}}));
  PlaceBox box;
  for (Budget least(1); !box.measure(vectors, least);) least = Budget(1);
  Random random(1);
  Matrix drawn(200, 3);
  for (size_t i = 0; i < drawn.rows(); ++i) box.draw(drawn[i], random);
  const Matrix places = placesOfVectors(drawn);
  size_t west = 0;
  for (size_t i = 0; i < places.rows(); ++i) {
    REQUIRE((places[i][0] >= 175 || places[i][0] <= -178));
    REQUIRE(std::abs(places[i][1] + 15) <= 5);
    west += places[i][0] < 0 ? 1 : 0;
  }
  CHECK(near(west, 200 * 2 / 7.0, 0.3));
}

TEST_CASE("places around a pole have it as their center") {
  const Dataset data(vectorsOfPlaces("points", rows({{0, 89}, {90, 89}, {180, 89}, {-90, 89}})),
                     Metric::GreatCircle);
  FitOptions options;
  options.k = 1;
  CHECK((placesOfVectors(fit(data, options).centers) == rows({{0, 90}})));
}

}  // namespace kmeans::test
