#include "cluster/assign/projection.hpp"
#include "evaluate/silhouette.hpp"
#include "support.hpp"

namespace kmeans::test {
namespace {

/// The hazards, brought within the range of floats.
Matrix hazardousFloats(Hazard hazard, size_t n, size_t dimensions, Random& random) {
  Matrix points = hazardousPoints(hazard, n, dimensions, random);
  for (double& value : points.values()) {
    if (hazard == Hazard::Tiny) value *= 1e120;  // below the normal floats
    if (hazard == Hazard::Huge) value *= 1e-111;
    if (hazard == Hazard::LargeOffset) value = (value - 1e15) + 3e6;
    value = static_cast<float>(value);
  }
  return points;
}

std::shared_ptr<PointStore> storeAsFloats(const Matrix& rows, Metric metric) {
  FloatMatrix floats(rows.rows(), rows.columns());
  std::copy(rows.values().begin(), rows.values().end(), floats.valuesOf(0, rows.rows()).begin());
  auto store = std::make_shared<PointStore>(std::move(floats), metric);
  finishInSlices(*store);
  return store;
}

/// The same rows held both ways. Some are missing or zero.
struct Twins {
  Twins(size_t number, size_t maxPoints, Metric metric)
      : random(number),
        values(valuesOf(number, maxPoints)),
        doubles(values, metric),
        floats(storeAsFloats(values, metric)) {}

  Matrix valuesOf(size_t number, size_t maxPoints) {
    constexpr size_t kDimensions[] = {6, 13, 31, 97, 104, 131};
    const auto hazard = static_cast<Hazard>(number % static_cast<size_t>(Hazard::Count));
    const size_t n = 4 + random.below(maxPoints);
    Matrix rows = hazardousFloats(hazard, n, kDimensions[random.below(std::size(kDimensions))], random);
    if (number % 5 == 0) rows[random.below(n)][2] = number % 2 == 0 ? NAN : -HUGE_VAL;
    if (number % 7 == 0) std::fill_n(rows[random.below(n)].begin(), rows.columns(), 0);
    return rows;
  }

  Random random;
  Matrix values;
  Dataset doubles;
  Dataset floats;
};

}  // namespace

TEST_CASE("the fast paths on floats run as plain Lloyd does on doubles") {
  for (size_t number = 0; number < 108; ++number) {
    Twins test(number, 200, number / 9 % 2 == 0 ? Metric::Euclidean : Metric::Cosine);

    Matrix centers(2 + test.random.below(number % 4 == 0 ? 70 : 24), test.doubles.dimensions());
    for (size_t c = 0; c < centers.rows(); ++c)
      centers.set(c, test.doubles.points()[test.random.below(test.doubles.size())]);

    LloydRules rules;
    rules.maxIterations = 6;
    LloydRun plain(test.doubles, centers, rules, AssignMethod::Plain);
    LloydRun wide(test.floats, centers, rules, AssignMethod::Wide);
    LloydRun other(test.floats, centers, rules, number % 4 == 0 ? AssignMethod::Simd : AssignMethod::Bounds);
    for (Budget unlimited; !plain.done();) {
      CAPTURE(number, plain.iterations());
      plain.halfStep(unlimited);
      for (LloydRun* fast : {&wide, &other}) {
        for (Budget small(3000); !fast->halfStep(small);) small = Budget(3000);
        REQUIRE((fast->lloyd().labels() == plain.lloyd().labels()));
        REQUIRE((fast->lloyd().centers() == plain.lloyd().centers()));
      }
    }
    REQUIRE(wide.lloyd().inertia() == plain.lloyd().inertia());
  }
}

TEST_CASE("the wide assigner gives plain labels with any projection and any room for rows") {
  size_t projected = 0;
  for (size_t number = 0; number < 162; ++number) {
    Twins test(number, 160, number / 9 % 2 == 0 ? Metric::Euclidean : Metric::Cosine);
    const Dataset& data = number % 4 == 1 ? test.doubles : test.floats;
    if (!data.screen().usable()) continue;
    Matrix centers(2 + test.random.below(number % 5 == 0 ? 90 : 20), data.dimensions());
    for (size_t c = 0; c < centers.rows(); ++c) centers.set(c, data.reader()[test.random.below(data.size())]);

    const size_t rooms[] = {0, data.size() / 5, data.size()};
    const WideSettings settings{rooms[number / 18 % 3], 8 * (number / 54)};
    const auto wide = makeWideAssigner(data, centers.rows(), settings);
    Lloyd plain(test.doubles, centers, EmptyCluster::Relocate, AssignMethod::Plain);
    for (size_t pass = 0; pass < 6; ++pass, plain.update()) {
      CAPTURE(number, pass);
      Budget unlimited;
      plain.assign(unlimited);
      for (Budget small(3000); !wide->assign(plain.centers(), small);) small = Budget(3000);
      REQUIRE((labelsOf(*wide) == plain.labels()));
    }
    projected += settings.projectedWidth > 0 && data.projection(0).useful() ? 1 : 0;
  }
  CHECK(projected > 60);
}

TEST_CASE("projections bracket the screened distance, and closely where the axes hold all the spread") {
  for (size_t number = 0; number < 54; ++number) {
    Twins test(number, 50, number / 9 % 2 == 0 ? Metric::Euclidean : Metric::Cosine);
    Screen& screen = test.floats.screen();
    if (!screen.usable()) continue;
    Projection projection(screen, number < 36 ? 16 : 64);
    finishInSlices(projection);
    if (!projection.useful()) continue;
    RoundedRows rows(screen, screen.size());
    Budget unlimited;
    projection.coverUpTo(screen.size(), rows, unlimited);
    const ProjectedRows& points = projection.points();
    for (Label i = 0; std::cmp_less(i, screen.size()); ++i) {
      for (Label other = 0; other <= i; ++other) {
        CAPTURE(number, i, other);
        double square = 0;
        for (size_t j = 0; j < screen.width(); ++j)
          square += std::pow(screen.point(i)[j] - screen.point(other)[j], 2);
        const Label four[] = {other, other, other, other};
        const double least = points.leastSquares(i, points, four)[0];
        REQUIRE(least <= square);
        REQUIRE(points.mostSquare(i, points, other) >= square);
        if (screen.dimensions() < projection.width() && static_cast<Hazard>(number % 9) == Hazard::None) {
          REQUIRE(least > square - 0.01 * Screen::kRadius * Screen::kRadius);
        }
      }
    }
  }
}

TEST_CASE("a float that is rounded in single precision stays within the screen's slack") {
  for (size_t number = 0; number < 36; ++number) {
    Twins test(number, 60, number / 9 % 2 == 0 ? Metric::Euclidean : Metric::Cosine);
    Screen& screen = test.floats.screen();
    if (!screen.usable()) continue;
    std::vector<std::int16_t> other(screen.width());
    for (size_t i = 0; i + 1 < test.floats.size(); ++i) {
      CAPTURE(number, i);
      const Screen::Point point = screen.fromCopy(i);
      const float overhangs =
          point.overhang + screen.round(test.doubles.points()[i + 1], other.data()).overhang;
      double square = 0;
      for (size_t j = 0; j < other.size(); ++j) square += std::pow(point.coordinates[j] - other[j], 2);
      const double distance =
          screen.toUnits(std::sqrt(squaredDistance(test.doubles.points()[i], test.doubles.points()[i + 1])));
      REQUIRE(distance >= std::sqrt(square) - screen.slack());
      REQUIRE(distance <= (std::sqrt(square) + screen.slack() + overhangs) * (1 + 1e-7));
    }
  }
}

TEST_CASE("floats in the smallest slices give the fit and the silhouette of doubles") {
  for (size_t number = 0; number < 27; ++number) {
    CAPTURE(number);
    Twins test(number, 60, kMetrics[number % 4 % 3]);
    FitOptions options;
    options.k = 4;
    options.init = static_cast<Init>(number % 8);
    options.refine = true;
    options.refineEffort = 0.02;
    options.tolerance = number % 2 * 1e-3;
    if (number % 5 == 1) options.sample = 20;
    const Solution expected = fit(test.doubles, options);
    Fit job(test.floats, options);
    finishInSlices(job);
    REQUIRE((job.solution().labels == expected.labels));
    REQUIRE((job.solution().centers == expected.centers));
    REQUIRE(job.solution().inertia == expected.inertia);

    Silhouette ofDoubles(test.doubles, expected.labels, {});
    Silhouette ofFloats(test.floats, expected.labels, {});
    ofDoubles.finish();
    finishInSlices(ofFloats);
    REQUIRE((ofFloats.result().values == ofDoubles.result().values));
  }
}

}  // namespace kmeans::test
