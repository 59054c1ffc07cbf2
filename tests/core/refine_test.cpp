#include "data/generate.hpp"
#include "support.hpp"

namespace kmeans::test {
namespace {

/// Tries every way to split the points into at most k clusters.
double lowestPossibleInertia(const Dataset& data, size_t k) {
  Labels labels(data.size());
  Partition partition(data, k);
  Matrix centers(k, data.dimensions());
  double lowest = HUGE_VAL;
  for (size_t digit = 0; digit + 1 < labels.size();) {  // the last point stays in cluster 0
    Budget unlimited;
    partition.adopt(labels, unlimited);
    partition.recenter(centers, unlimited);
    double total = 0;
    for (size_t i = 0; i < data.size(); ++i)
      total += cost(data.metric(), data.points()[i], centers[labels[i]]);
    lowest = std::min(lowest, inertiaOfCost(data.metric(), total));
    for (digit = 0; digit + 1 < labels.size() && ++labels[digit] == static_cast<Label>(k); ++digit)
      labels[digit] = 0;
  }
  return lowest;
}

FitOptions refined(size_t k) {
  FitOptions options;
  options.k = k;
  options.refine = true;
  return options;
}

}  // namespace

TEST_CASE("refinement finds what brute force finds on tiny inputs") {
  for (const Metric metric : kMetrics) {
    for (size_t seed = 0; seed < 24; ++seed) {
      CAPTURE(metric, seed);
      Random random(seed);
      Matrix points(8, 2 + seed % 2);
      for (double& value : points.values()) value = random.normal();
      const Dataset data(points, metric);
      const size_t k = 2 + seed % 3;
      CHECK(near(fit(data, refined(k)).inertia, lowestPossibleInertia(data, k), 1e-9));
    }
  }
}

TEST_CASE("refinement leaves the trap of two centers in one group, and the unmoved keep their numbers") {
  const Dataset data(column({0, 1, 2, 3, 100, 101, 110, 111, 500, 501}), Metric::Euclidean);
  FitOptions options;
  options.centers = column({500, 0, 3, 105});
  CHECK(fit(data, options).inertia == 102.5);
  options.refine = true;
  const Solution solution = fit(data, options);
  CHECK(solution.inertia == 6.5);
  CHECK(solution.centers[0][0] == 500.5);
}

TEST_CASE("refinement recovers forty groups from a hopeless start") {
  Recipe recipe;
  recipe.n = 2000;
  recipe.clusters = 40;
  recipe.spread = 0.4;
  const Generated blobs = generate(recipe);
  for (const Metric metric : {Metric::Euclidean, Metric::Manhattan}) {
    const Dataset data(blobs.points, metric);
    FitOptions fromTruth;
    fromTruth.centers = blobs.points;
    fromTruth.centers->resize(40);  // one point of each group
    FitOptions options = refined(40);
    options.init = Init::RandomPartition;
    CHECK(fit(data, options).inertia <= fit(data, fromTruth).inertia * (1 + 1e-9));
  }
}

TEST_CASE("swaps keep to their allowance when nearly every point has its own center") {
  Recipe recipe;
  recipe.n = 200;
  const Dataset data(generate(recipe).points, Metric::Euclidean);
  FitOptions options;
  options.k = 199;
  const Solution start = fit(data, options);
  Random random(0);
  constexpr size_t kAllowance = 20'000;
  SwapSearch search(data, start, kAllowance, 1'000'000, random);
  CHECK(finishInSlices(search) <= kAllowance + options.k);
}

TEST_CASE("refinement never does worse, and its labels are the nearest") {
  for (size_t number = 0; number < 81; ++number) {
    CAPTURE(number);
    Case test(number, 300);
    if (test.data.size() == 0) continue;
    FitOptions options = refined(1 + test.random.below(12));
    options.refineEffort = 0.1;
    options.maxIterations = number % 5 == 0 ? 1 : 300;
    options.emptyCluster = number % 2 == 0 ? EmptyCluster::Keep : EmptyCluster::Relocate;
    options.init = Init::RandomBox;
    const Solution better = fit(test.data, options);
    options.refine = false;
    REQUIRE(better.inertia <= fit(test.data, options).inertia);

    const auto plain = makePlainAssigner(test.data);
    Budget unlimited;
    plain->assign(better.centers, unlimited);
    REQUIRE((better.labels == labelsOf(*plain)));
  }
}

}  // namespace kmeans::test
