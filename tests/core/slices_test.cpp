// The passes that take another way, or pause, only on many points.

#include <numeric>

#include "cluster/assign/point_tree.hpp"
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

}  // namespace kmeans::test
