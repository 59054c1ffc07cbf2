#include "support.hpp"

namespace kmeans::test {
namespace {

FitOptions from(Matrix centers) {
  FitOptions options;
  options.centers = std::move(centers);
  return options;
}

}  // namespace

TEST_CASE("assign and update, worked by hand") {
  const Dataset data(column({0, 1, 4, 10}), Metric::Euclidean);
  Lloyd lloyd(data, column({0, 1}), EmptyCluster::Relocate);
  Budget unlimited;
  lloyd.assign(unlimited);
  CHECK(lloyd.labels() == Labels{0, 1, 1, 1});
  CHECK(lloyd.inertia() == 90);
  lloyd.update();
  CHECK(lloyd.centers() == column({0, 5}));
  CHECK(lloyd.inertia() == 42);
  CHECK(lloyd.shift() == 16);
  lloyd.assign(unlimited);
  CHECK(lloyd.changed() == 1);
  CHECK(lloyd.inertia() == 27);
}

TEST_CASE("each stopping rule stops where it should") {
  // On `data` the centers go (0, 1) → (0, 5) → (0.5, 7), and the variance is 15.1875.
  const Dataset data(column({0, 1, 4, 10}), Metric::Euclidean);
  const Dataset slow(column({0, 1, 3, 10}), Metric::Euclidean);
  FitOptions options = from(column({0, 1}));
  const auto stop = [&](const Dataset& on) {
    const Solution solution = fit(on, options);
    return std::pair(solution.stopReason, solution.iterations);
  };
  SECTION("no label changed") {
    CHECK(stop(data) == std::pair(StopReason::Stable, size_t{2}));
    CHECK(stop(slow) == std::pair(StopReason::Stable, size_t{3}));
  }
  SECTION("the iteration limit") {
    options.maxIterations = 1;
    CHECK(stop(data) == std::pair(StopReason::MaxIterations, size_t{1}));
  }
  SECTION("the tolerance, against a first shift of 16") {
    options.tolerance = 16.01 / 15.1875;
    CHECK(stop(data) == std::pair(StopReason::Tolerance, size_t{1}));
    options.tolerance = 15.99 / 15.1875;
    CHECK(stop(data).second == 2);
  }
  SECTION("the target, against an inertia of 27 after one iteration") {
    options.targetInertia = 27;
    CHECK(stop(data) == std::pair(StopReason::TargetInertia, size_t{1}));
    options.targetInertia = 26.9;
    CHECK(stop(data).second == 2);
  }
}

TEST_CASE("an empty cluster takes the farthest point, or stays put") {
  const Dataset data(column({0, 3, 10, 11}), Metric::Euclidean);
  FitOptions options = from(column({0, 10, 100}));
  CHECK(fit(data, options).centers == column({0, 10.5, 3}));
  options.emptyCluster = EmptyCluster::Keep;
  CHECK(fit(data, options).centers == column({1.5, 10.5, 100}));
}

TEST_CASE("refilling never empties another cluster") {
  const Dataset data(column({0, 1, 50}), Metric::Euclidean);
  CHECK(fit(data, from(column({0, 80, 500}))).centers == column({0, 50, 1}));
}

TEST_CASE("each metric has its own center and inertia") {
  const Solution medians =
      fit(Dataset(rows({{0, 9}, {1, 0}, {8, 2}, {9, 1}}), Metric::Manhattan), from(rows({{0, 0}})));
  CHECK(medians.centers == rows({{4.5, 1.5}}));
  CHECK(medians.inertia == 26);

  const Solution directions = fit(Dataset(rows({{5, 0}, {0, 0.1}}), Metric::Cosine), from(rows({{1, 0}})));
  CHECK(near(directions.centers[0][1], std::sqrt(0.5)));
  CHECK(near(directions.inertia, 2 * (1 - std::sqrt(0.5))));
}

TEST_CASE("directions that cancel leave their center where it was") {
  CHECK(fit(Dataset(rows({{1, 0}, {-1, 0}}), Metric::Cosine), from(rows({{0, 2}}))).centers ==
        rows({{0, 1}}));
}

TEST_CASE("a mean is exact, whatever the scales and the history") {
  const Dataset data(column({1e100, 0.1, 0.1, 0.1, -1e100, 3e-200, 1}), Metric::Euclidean);
  Partition partition(data, 3);
  Matrix centers(3, 1);
  Budget unlimited;
  partition.adopt(Labels{0, 0, 0, 0, 0, 0, 0}, unlimited);
  partition.adopt(Labels{1, 0, 0, 0, 1, 2, 1}, unlimited);
  partition.recenter(centers, unlimited);
  CHECK(centers == column({0.1, 1.0 / 3, 3e-200}));
}

TEST_CASE("surplus centers that own no point are the ones dropped") {
  const Dataset data(column({5, 5, 9}), Metric::Euclidean);
  FitOptions options = from(column({-50, 4, 70, 10}));
  options.maxIterations = 0;
  Fit job(data, options);
  job.finish();
  CHECK(job.solution().centers == column({4, 10}));
  CHECK(job.warnings().at(0).code == "fewer-clusters");
}

TEST_CASE("rows and centers that cannot be used are left out, with warnings") {
  const Dataset data(rows({{1, 0}, {NAN, 1}, {0, 0}, {0, 1}, {INFINITY, 1}}), Metric::Cosine);
  Fit job(data, from(rows({{1, 0}, {0, 0}, {NAN, 0}, {0, 1}})));
  job.finish();
  CHECK(data.byRow(job.solution().labels, kNoLabel) == Labels{0, -1, -1, 1, -1});
  CHECK(data.pointOf(3) == 1U);
  CHECK(!data.pointOf(2));
  REQUIRE(job.warnings().size() == 2);
  CHECK(job.warnings()[0].message ==
        "Left out 3 rows with a missing or infinite value, or with no direction.");
  CHECK(job.warnings()[1].code == "dropped-centers");
}

TEST_CASE("0 and −0 are the same point") {
  CHECK(Dataset(column({0.0, -0.0, 1}), Metric::Euclidean).distinctPoints(9) == 2);
}

TEST_CASE("a fit gives the same result however it is sliced, and its last step is that result") {
  for (size_t number = 0; number < 108; ++number) {
    CAPTURE(number);
    Case test(number, 400);
    FitOptions options;
    options.k = 1 + test.random.below(7);
    options.init = static_cast<Init>(test.random.below(8));
    options.restarts = 1 + number % 2;
    options.refine = number % 4 < 2;
    options.refineEffort = 0.05;
    const Solution whole = fit(test.data, options);

    Fit sliced(test.data, options);
    std::optional<Step> last;
    Matrix lastCenters;
    while (!sliced.done()) {
      Budget small(300);
      if (sliced.advanceToStep(small)) lastCenters = last.emplace(sliced.step()).centers;
    }
    REQUIRE((sliced.solution().centers == whole.centers));
    if (test.data.size() == 0) continue;
    REQUIRE(last->phase == Phase::Assign);
    REQUIRE((last->labels == whole.labels && lastCenters == whole.centers));
    REQUIRE(isFinite(whole.centers.values()));
  }
}

}  // namespace kmeans::test
