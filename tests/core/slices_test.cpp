// The passes that take another way, or pause, only on many points.

#include <numeric>

#include "cluster/assign/point_tree.hpp"
#include "cluster/predict.hpp"
#include "data/generate.hpp"
#include "evaluate/choose_k.hpp"
#include "evaluate/profile.hpp"
#include "evaluate/stability.hpp"
#include "evaluate/suggest/suggest_k.hpp"
#include "support.hpp"

namespace kmeans::test {

TEST_CASE("a sort in slices is stable") {
  Random random(1);
  for (const size_t count : {0, 1, 2, 3, 64, 333}) {
    std::vector<double> keys(count);
    for (double& key : keys) key = random.below(20);
    std::vector<PointIndex> expected(count);
    std::iota(expected.begin(), expected.end(), 0);
    std::stable_sort(expected.begin(), expected.end(),
                     [&](PointIndex a, PointIndex b) { return keys[a] < keys[b]; });
    Sorter sorter;
    for (Budget small(150); !sorter.sort(keys, small);) small = Budget(150);
    CHECK(sorter.order == expected);
  }
}

TEST_CASE("the median of a large cluster is that of all its values") {
  constexpr size_t kCount = 200'002;
  Random random(2);
  Matrix points(kCount, 3);
  std::vector<double> weights(kCount, 1);
  for (size_t i = 0; i < kCount; ++i) {
    points[i][0] = random.uniform();
    points[i][1] = i % 2;  // the middle lies between two values
    points[i][2] = random.below(3);
  }
  std::vector<PointIndex> members(kCount);
  std::iota(members.begin(), members.end(), 0);

  // No sample is likely to hold the heavy point, so the bracket misses.
  for (const double heavy : {1.0, 5e4}) {
    weights[77] = heavy;
    const Dataset data(points, Metric::Manhattan, weights);
    std::vector<double> found(3);
    MedianFinder finder(data);
    for (Budget small(1e5); !finder.find(members, found, small);) small = Budget(1e5);
    for (size_t j = 0; j < 3; ++j) {
      std::vector<double> copies(heavy - 1, points[77][j]);
      for (size_t i = 0; i < kCount; ++i) copies.push_back(points[i][j]);
      CHECK(found[j] == median(copies));
    }
  }
}

TEST_CASE("the tree splits long runs of equal points, and still labels them") {
  Matrix points(2 * PointTree::kLongRun + 50, 1);
  for (size_t i = 0; i < points.rows(); ++i) points[i][0] = i % 1000 == 0 ? i : 5;
  const Dataset data(points, Metric::Euclidean);
  const auto tree = makeTreeAssigner(data, 2);
  const auto plain = makePlainAssigner(data);
  for (const Matrix& centers : {column({-9, 1e4}), column({1e9, 0}), column({0, 1e9}), column({6, 4})}) {
    Budget unlimited;
    for (Budget small(1e4); !tree->assign(centers, small);) small = Budget(1e4);
    plain->assign(centers, unlimited);
    CHECK((labelsOf(*tree) == labelsOf(*plain)));
  }
  for (const PointTree::Node node : data.tree().nodes()) {
    if (node.secondChild == 0) REQUIRE(node.end - node.begin <= PointTree::kLongRun);
  }
}

TEST_CASE("a job on many points leaves its passes over them for slices") {
  constexpr size_t kCount = 1'000'000;
  Matrix points(kCount, 1);
  Labels labels(kCount);
  std::vector<double> weights(kCount);
  for (size_t i = 0; i < kCount; ++i) points[i][0] = weights[i] = labels[i] = i % 3;
  labels.back() = 7;
  const Dataset data(std::move(points), Metric::Euclidean, std::move(weights));

  // The last label has no center, which shows only once the labels have been gone through.
  Profile profile(data, labels, column({0, 1, 2}));
  CHECK_THROWS_AS(profile.finish(), RangeError);

  size_t slices = 0;
  for (Budget small(1e5); !data.findCarriers(small); small = Budget(1e5)) ++slices;
  CHECK(slices > 50);
  CHECK(data.carriers().size() == data.carrierCount());
  CHECK(data.carriers().totalWeight() == data.totalWeight());
}

TEST_CASE("a job with many wide centers leaves its passes over them for slices") {
  Random random(3);
  const Dataset data(hazardousPoints(Hazard::None, 203, 900, random), Metric::Euclidean);
  Matrix centers = hazardousPoints(Hazard::None, 330, 900, random);
  Budget unlimited;
  const auto plain = makePlainAssigner(data);
  plain->assign(centers, unlimited);
  Predict predict(data, centers);
  CHECK(finishInSlices(predict) > 2 * centers.rows());
  CHECK((predict.labels() == labelsOf(*plain)));

  FitOptions options;
  centers[329][0] = 1e200;
  options.centers = centers;
  Fit fit(data, options);
  CHECK_THROWS_AS(fit.finish(), RangeError);
}

TEST_CASE("the analyses give the same answers in the smallest slices") {
  for (size_t number = 0; number < 3; ++number) {
    CAPTURE(number);
    Recipe recipe{Shape::Outliers, 120, number, 3, 1, number == 0 ? 40U : 2U};
    Generation generation(recipe);
    finishInSlices(generation);
    const Generated made = generation.take();
    REQUIRE((made.points == generate(recipe).points));
    const Dataset data(made.points, kMetrics[number]);

    const auto compare = [](auto make, auto read) {
      auto whole = make();
      auto sliced = make();
      whole.finish();
      finishInSlices(sliced);
      return read(whole) == read(sliced);
    };
    CHECK(compare([&] { return SuggestK(data, {}); },
                  [](const SuggestK& job) { return std::pair(job.result().reason, job.result().farRows); }));
    CHECK(compare([&] { return Stability(data, made.groups, {2, 0}); },
                  [](const Stability& job) { return job.result(); }));
    CHECK(compare([&] { return Profile(data, made.groups); },
                  [](const Profile& job) { return job.result().clusters.back().unusual; }));
    CHECK(compare([&] { return ChooseK(data, {2, 2, 0, 1, Reference::Pca}); },
                  [](const ChooseK& job) {
                    return std::pair(job.candidates()[0].gap.gap,
                                     job.candidates()[0].separation.daviesBouldin);
                  }));
  }
}

}  // namespace kmeans::test
