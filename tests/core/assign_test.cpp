#include "cluster/assign/point_tree.hpp"
#include "cluster/assign/screen.hpp"
#include "support.hpp"

namespace kmeans::test {
namespace {

std::vector<AssignMethod> fastMethodsFor(const Dataset& data) {
  if (data.metric() == Metric::Manhattan) return {AssignMethod::Simd, AssignMethod::Tree};
  return {AssignMethod::Simd, AssignMethod::Tree, AssignMethod::Bounds, AssignMethod::Wide};
}

/// On points (which makes ties and equal centers), between them, or far outside (which empties a cluster).
void placeCenter(Case& test, std::span<double> center) {
  const Row a = test.data.points()[test.random.below(test.data.size())];
  const Row b = test.data.points()[test.random.below(test.data.size())];
  constexpr double kWays[] = {0, 0, 0, 0.5, 0.5, 0.3, 40};
  const double way = kWays[test.random.below(std::size(kWays))];
  for (size_t j = 0; j < center.size(); ++j) center[j] = a[j] + way * (b[j] - a[j]) / 2;
  if (!test.data.prepareCenter(center)) std::copy(a.begin(), a.end(), center.begin());
}

Matrix someCenters(Case& test) {
  Matrix centers(1 + test.random.below(test.random.below(4) == 0 ? 150 : 12), test.data.dimensions());
  for (size_t c = 0; c < centers.rows(); ++c) placeCenter(test, centers[c]);
  return centers;
}

}  // namespace

TEST_CASE("every fast path runs as plain Lloyd does, step for step and bit for bit") {
  for (size_t number = 0; number < 216; ++number) {
    Case test(number, 1300);
    if (test.data.size() == 0) continue;
    const Matrix centers = someCenters(test);
    LloydRules rules;
    rules.maxIterations = 12;
    rules.emptyCluster = number % 2 == 0 ? EmptyCluster::Relocate : EmptyCluster::Keep;

    std::vector<Labels> plainLabels;
    LloydRun plain(test.data, centers, rules, AssignMethod::Plain);
    for (Budget unlimited; !plain.done(); plainLabels.push_back(plain.lloyd().labels()))
      plain.halfStep(unlimited);

    for (const AssignMethod method : fastMethodsFor(test.data)) {
      CAPTURE(number, method);
      LloydRun fast(test.data, centers, rules, method);
      for (const Labels& expected : plainLabels) {
        for (Budget small(5000); !fast.halfStep(small);) small = Budget(5000);
        REQUIRE((fast.lloyd().labels() == expected));
      }
      REQUIRE(fast.done());
      REQUIRE((fast.lloyd().centers() == plain.lloyd().centers()));
    }
  }
}

TEST_CASE("an assigner's memory of the last pass survives centers that jump anywhere") {
  for (size_t number = 300; number < 381; ++number) {
    Case test(number, 900);
    if (test.data.size() == 0) continue;
    Matrix centers = someCenters(test);
    for (const AssignMethod method : fastMethodsFor(test.data)) {
      const auto fast = makeAssigner(test.data, centers.rows(), method);
      const auto plain = makePlainAssigner(test.data);
      for (size_t pass = 0; pass < 6; ++pass) {
        CAPTURE(number, method, pass);
        if (pass != 3) placeCenter(test, centers[test.random.below(centers.rows())]);
        Budget unlimited;
        REQUIRE((fast->assign(centers, unlimited) && plain->assign(centers, unlimited)));
        REQUIRE((labelsOf(*fast) == labelsOf(*plain)));
      }
    }
  }
}

TEST_CASE("the lowest index wins a tie") {
  const Dataset data(rows({{0, 0}, {1, 1}, {2, 0}, {1, 5}}), Metric::Euclidean);
  for (const auto method : {AssignMethod::Plain, AssignMethod::Simd, AssignMethod::Tree, AssignMethod::Bounds,
                            AssignMethod::Wide}) {
    const auto assigner = makeAssigner(data, 3, method);
    Budget unlimited;
    assigner->assign(rows({{2, 0}, {0, 0}, {0, 0}}), unlimited);
    CHECK(labelsOf(*assigner) == Labels{1, 0, 0, 0});
  }
}

TEST_CASE("the tree stays shallow and whole on points that halve towards zero") {
  Matrix points(3000, 1);
  for (size_t i = 0; i < points.rows(); ++i) points[i][0] = std::ldexp(1, 400 - static_cast<int>(i / 3));
  const Dataset data(points, Metric::Euclidean);
  const Matrix centers = column({0, 1e-100, 1e-3, 1, 1e50});
  const auto tree = makeTreeAssigner(data, centers.rows());
  const auto plain = makePlainAssigner(data);
  Budget unlimited;
  tree->assign(centers, unlimited);
  plain->assign(centers, unlimited);
  CHECK((labelsOf(*tree) == labelsOf(*plain)));
}

TEST_CASE("a screened distance brackets the true one") {
  for (const Hazard hazard : {Hazard::None, Hazard::Outliers, Hazard::MixedScales, Hazard::LargeOffset}) {
    Random random(5);
    const Matrix points = hazardousPoints(hazard, 300, 21, random);
    const Dataset data(points, Metric::Euclidean);
    Screen& screen = data.screen();
    REQUIRE(screen.usable());
    screen.copyUpTo(data.size());
    ScreenedCenters centers(screen, 1);
    for (PointIndex i = 0; i < 290; ++i) {
      centers.set(0, points[i + 3]);
      const PointIndex four[] = {i, i, i, i};
      const double screened = std::sqrt(centers.measure(centers.gather(0, four), 0)[0].first[0]);
      const double distance = screen.toUnits(std::sqrt(squaredDistance(points[i], points[i + 3])));
      REQUIRE(distance >= screened - screen.slack());
      if (distance == Screen::kFar) continue;  // cut off, and far beyond any lower bound
      REQUIRE(distance <=
              (screened + screen.slack() + screen.fourOverhangs(i)[0] + centers.overhangs()[0]) * (1 + 1e-7));
    }
  }
}

}  // namespace kmeans::test
