#include "cluster/seed/coverage.hpp"
#include "cluster/seed/khan.hpp"
#include "cluster/seed/weighted_draw.hpp"
#include "support.hpp"

namespace kmeans::test {
namespace {

/// Starting centers, with these numbers for luck.
Matrix start(const Dataset& data, Init init, size_t k, const std::vector<double>& draws) {
  FitOptions options;
  options.k = k;
  options.init = init;
  options.maxIterations = 0;
  options.random = [&, next = size_t{0}]() mutable { return draws.at(next++); };
  return fit(data, options).centers;
}

}  // namespace

TEST_CASE("each method's chances, after a center on 0") {
  const Dataset data(column({0, 1, 3}), Metric::Euclidean);
  const auto chances = [&](Init init) { return chancesAfter(data, init, column({0})); };
  CHECK(chances(Init::KMeansPlusPlus) == std::vector{0.0, 0.1, 0.9});
  CHECK(chances(Init::GreedyKMeansPlusPlus) == std::vector{0.0, 0.1, 0.9});
  CHECK(near(chances(Init::DistanceWeighted)[1], 0.25));
  CHECK(chances(Init::Farthest) == std::vector{0.0, 0.0, 1.0});
  CHECK(chances(Init::RandomPoints) == std::vector{0.0, 0.5, 0.5});
  CHECK(chances(Init::Khan).empty());
}

TEST_CASE("D is the metric's own distance") {
  const Dataset data(rows({{0, 0}, {1, 1}, {4, 0}}), Metric::Manhattan);
  CHECK(near(chancesAfter(data, Init::KMeansPlusPlus, rows({{0, 0}}))[1], 4.0 / 20));
}

TEST_CASE("draws land where the weights say") {
  const Dataset data(column({0, 1, 3}), Metric::Euclidean);
  CHECK(start(data, Init::KMeansPlusPlus, 2, {0, 0.099}) == column({0, 1}));
  CHECK(start(data, Init::KMeansPlusPlus, 2, {0, 0.101}) == column({0, 3}));
  CHECK(start(data, Init::DistanceWeighted, 2, {0, 0.249}) == column({0, 1}));
  CHECK(start(data, Init::Farthest, 3, {0.5}) == column({1, 3, 0}));
  CHECK(start(data, Init::RandomPoints, 3, {0.5, 0.5, 0.5}) == column({1, 3, 0}));
  CHECK(start(data, Init::RandomBox, 2, {0.5, 0.25}) == column({1.5, 0.75}));
  CHECK(start(data, Init::RandomPartition, 2, {0.9, 0.1, 0.9, 0, 0}) == column({1, 1.5}));
}

TEST_CASE("greedy k-means++ keeps the better of its candidates, in either order") {
  const Dataset data(column({0, 1, 3}), Metric::Euclidean);
  CHECK(start(data, Init::GreedyKMeansPlusPlus, 2, {0, 0.05, 0.5}) == column({0, 3}));
  CHECK(start(data, Init::GreedyKMeansPlusPlus, 2, {0, 0.5, 0.05}) == column({0, 3}));
}

TEST_CASE("a draw carried past the end takes the last positive weight") {
  std::vector<double> weights(300);
  weights[3] = weights[140] = 0.1;
  CHECK(WeightedDraw(weights).at(0) == 3U);
  CHECK(WeightedDraw(weights).at(1) == 140U);
  CHECK(!WeightedDraw(std::vector<double>(5)).at(0.5));
}

TEST_CASE("Khan cuts at the longest steps, the earlier winning a tie") {
  const auto khanCenters = [](const Dataset& points, size_t k) {
    KhanSeeder seeder(points, k);
    for (Budget least(1); !seeder.step(least);) least = Budget(1);
    return seeder.centers();
  };
  const Dataset data(column({21, 1, 11, 2, 12, 6}), Metric::Euclidean);
  CHECK(khanOrder(data, 3).order == std::vector<PointIndex>{1, 3, 5, 2, 4, 0});
  CHECK(khanCenters(data, 3) == column({3.5, 11.5, 21}));
  CHECK(khanCenters(Dataset(column({0, 1, 2}), Metric::Euclidean), 2) == column({0, 1.5}));
}

TEST_CASE("under cosine, Khan orders by the caller's coordinates") {
  CHECK(khanOrder(Dataset(rows({{9, 0}, {0, 1}, {3, 3}}), Metric::Cosine), 1).order ==
        std::vector<PointIndex>{1, 2, 0});
}

TEST_CASE("skipping points changes neither the costs nor the best candidate") {
  for (size_t number = 0; number < 81; ++number) {
    CAPTURE(number);
    Case test(number, 700);
    const Dataset& data = test.data;
    Budget unlimited;
    Coverage coverage(data);
    REQUIRE(coverage.prepare(unlimited));
    Matrix centers(0, data.dimensions());
    std::vector<double> costs(data.size(), HUGE_VAL);
    const auto totalWith = [&](Row center) {
      double total = 0;
      for (size_t i = 0; i < costs.size(); ++i)
        total += std::min(costs[i], cost(data.metric(), data.points()[i], center));
      return total;
    };
    while (centers.rows() < std::min<size_t>(6, data.size())) {
      Matrix candidates(0, data.dimensions());
      double lowest = HUGE_VAL;
      for (size_t left = centers.empty() ? 1 : 1 + test.random.below(10); left > 0; --left) {
        candidates.append(data.points()[test.random.below(data.size())]);
        lowest = std::min(lowest, totalWith(candidates[candidates.rows() - 1]));
      }
      double before = 0;
      for (const double each : costs) before += each;
      coverage.audition(candidates, centers);
      const Row admitted = *coverage.admitBest(unlimited);
      REQUIRE(totalWith(admitted) <= lowest + 1e-12 * before);
      centers.append(admitted);
      for (size_t i = 0; i < costs.size(); ++i)
        costs[i] = std::min(costs[i], cost(data.metric(), data.points()[i], admitted));
      REQUIRE((coverage.costs() == costs));
    }
  }
}

}  // namespace kmeans::test
