#include "data/generate.hpp"
#include "data/logarithm.hpp"
#include "data/principal_axes.hpp"
#include "support.hpp"

namespace kmeans::test {

// From the reference algorithms, computed apart from this code. Saved scenes depend on them.
TEST_CASE("the generator is xoshiro256** seeded by SplitMix64") {
  Random random(0);
  for (const std::uint64_t bits : {0x99ec5f36cb75f2b4ULL, 0xbf6e1f784956452aULL, 0x1a5f849d4933e6e0ULL}) {
    CHECK(random.uniform() == static_cast<double>(bits >> 11) * 0x1p-53);
  }
}

TEST_CASE("the logarithm agrees with the standard library's") {
  Random random(0);
  for (int exponent = -1020; exponent <= 1020; exponent += exponent * exponent < 100 ? 1 : 17) {
    const double x = std::ldexp(random.between(0.5, 1), exponent);
    REQUIRE(near(logarithm(x), std::log(x), 1e-15));
  }
  CHECK(logarithm(1) == 0);
}

TEST_CASE("normal draws have mean 0 and variance 1") {
  Random random(1);
  Matrix draws(40'000, 1);
  for (double& value : draws.values()) value = random.normal();
  const ColumnSummary summary = summarize(draws);
  CHECK(std::abs(summary.means[0]) < 0.02);
  CHECK(near(summary.deviations[0], 1, 0.02));
}

TEST_CASE("a source outside [0, 1) is refused") {
  for (const double value : {1.0, -0.1, static_cast<double>(NAN)}) {
    CHECK_THROWS_AS(Random([=] { return value; }).uniform(), RangeError);
  }
}

TEST_CASE("more points extend a data set and leave the first ones as they were") {
  for (int shape = 0; shape <= static_cast<int>(Shape::Outliers); ++shape) {
    Recipe recipe;
    recipe.shape = static_cast<Shape>(shape);
    Matrix longer = generate(recipe).points;
    recipe.n = 60;
    longer.resize(60);
    CHECK((generate(recipe).points == longer));
  }
}

TEST_CASE("standardising skips incomplete rows and spares constant columns") {
  Matrix points = rows({{1e9 + 1, 7}, {NAN, 100}, {1e9 + 5, 7}});
  const Scaling scaling = standardize(points);
  CHECK(scaling.means == std::vector{1e9 + 3, 7.0});
  CHECK(scaling.scales == std::vector{2.0, 1.0});
  CHECK((points[0][0] == -1 && points[2][0] == 1 && points[2][1] == 0 && std::isnan(points[1][0])));
}

TEST_CASE("principal axes, worked by hand") {
  const PrincipalAxes found = leadingAxes(rows({{6, 8}, {-6, -8}, {-4, 3}, {4, -3}, {NAN, 0}}));
  CHECK((near(found.axes[0][0], 0.6) && near(found.axes[0][1], 0.8)));
  CHECK((near(found.axes[1][0], 0.8) && near(found.axes[1][1], -0.6)));
  CHECK((near(found.explained[0], 0.8) && near(found.explained[1], 0.2)));
  CHECK(near(project(rows({{6, 8}}), found.mean, found.axes)[0][0], 10));
}

TEST_CASE("the shortcut for many columns finds the same two axes") {
  for (const size_t n : {3, 120}) {
    Random random(2);
    const Matrix points = hazardousPoints(Hazard::None, n, 70, random);
    PrincipalAxesJob all(points.rows(), points.columns(), [&](size_t i) { return points[i]; });
    finishInSlices(all);
    const PrincipalAxes leading = leadingAxes(points);
    for (size_t axis = 0; axis < 2; ++axis) {
      CHECK(near(dot(leading.axes[axis], all.result().axes[axis]), 1, 1e-9));
      CHECK(near(leading.explained[axis], all.result().explained[axis], 1e-9));
    }
  }
}

TEST_CASE("data without variance has axes, which explain nothing") {
  for (const size_t columns : {2, 70}) {
    const PrincipalAxes found = leadingAxes(Matrix(4, columns));
    CHECK(found.explained == std::vector{0.0, 0.0});
    CHECK(isFinite(found.axes.values()));
  }
}

TEST_CASE("normalising twice changes nothing, at any scale") {
  Random random(3);
  for (const double scale : {1e-300, 1e-20, 1.0, 1e149}) {
    for (size_t length = 1; length < 60; ++length) {
      std::vector<double> once(length);
      for (double& value : once) value = scale * random.normal();
      REQUIRE(normalize(once));
      std::vector<double> twice = once;
      normalize(twice);
      REQUIRE(near(dot(once, once), 1));
      REQUIRE(once == twice);
    }
  }
}

}  // namespace kmeans::test
