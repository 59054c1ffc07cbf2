#include "cluster/weighted_sums.hpp"
#include "support.hpp"

namespace kmeans::test {
namespace {

using Values = std::vector<double>;

Values wholeWeights(size_t count, Random& random) {
  Values weights(count, 3);
  for (size_t i = 1; i < count; ++i) weights[i] = random.below(4);
  return weights;
}

Matrix copiesOf(const Matrix& points, const Values& weights) {
  Matrix copies(0, points.columns());
  for (size_t i = 0; i < points.rows(); ++i) {
    for (size_t copy = 0; copy < weights[i]; ++copy) copies.append(points[i]);
  }
  return copies;
}

}  // namespace

TEST_CASE("a whole weight is that many copies") {
  for (size_t number = 0; number < 27; ++number) {
    CAPTURE(number);
    Random random(number);
    const Matrix points =
        hazardousPoints(number % 2 == 0 ? Hazard::None : Hazard::Outliers, 300, 2 + number % 5 * 3, random);
    const Values weights = wholeWeights(points.rows(), random);
    const Dataset weighted(points, kMetrics[number % 3], weights);
    FitOptions options;
    options.centers = Matrix(0, points.columns());
    for (size_t c = 0; c < 4; ++c) options.centers->append(points[c]);
    options.emptyCluster = EmptyCluster::Keep;
    options.tolerance = number % 4 == 0 ? 1e-3 : 0;
    const Solution expected = fit(Dataset(copiesOf(points, weights), weighted.metric()), options);
    const Solution actual = fit(weighted, options);
    CHECK((actual.centers == expected.centers));
    CHECK(near(actual.inertia, expected.inertia));
  }
}

TEST_CASE("a weighted median is the median of the copies") {
  Random random(2);
  Values scratch;
  for (size_t round = 0; round < 500; ++round) {
    std::vector<WeightedValue> values(1 + random.below(9));
    Values copies;
    for (WeightedValue& item : values) {
      item = {1.0 * random.below(6), 1.0 + random.below(3)};
      copies.insert(copies.end(), static_cast<size_t>(item.weight), item.value);
    }
    REQUIRE(weightedMedian(values, scratch) == median(copies));
  }
}

TEST_CASE("a weighted mean depends only on who is in the cluster") {
  const Dataset data(column({0.1, 0.1, 1e20, -3e-9}), Metric::Euclidean, Values{0.3, 1e-7, 1.7, 1e-30});
  WeightedSums sums(data, 2);
  Budget unlimited;
  REQUIRE(sums.prepare(unlimited));
  for (size_t i = 0; i < 4; ++i) sums.move(data.points()[i], data.weights()[i], kNoLabel, 0);
  for (size_t i = 2; i < 4; ++i) sums.move(data.points()[i], data.weights()[i], 0, 1);
  Values mean(1);
  sums.mean(0, mean);
  CHECK(mean[0] == 0.1);
}

TEST_CASE("rows of weight 0 change nothing, under every start and refinement") {
  for (size_t number = 0; number < 24; ++number) {
    CAPTURE(number);
    Random random(number);
    const Matrix points = hazardousPoints(Hazard::Outliers, 90, 3, random);
    const Dataset data(points, kMetrics[number % 3], wholeWeights(points.rows(), random));
    FitOptions options;
    options.k = 5;
    options.init = static_cast<Init>(number % 8);
    options.refine = true;
    options.refineEffort = 0.02;
    const Solution all = fit(data, options);
    const Solution carriers = fit(data.carriers(), options);
    CHECK((all.centers == carriers.centers));
    Labels ofCarriers;
    for (size_t i = 0; i < data.size(); ++i) {
      if (data.weights()[i] > 0) ofCarriers.push_back(all.labels[i]);
    }
    CHECK((ofCarriers == carriers.labels));
    CHECK(countDisplaced(data, all.centers, all.labels) == 0);
  }
}

TEST_CASE("a weight scales a point's chance to be drawn") {
  const Dataset data(column({0, 1, 2, 3}), Metric::Euclidean, Values{2, 4, 0, 2});
  CHECK(chancesAfter(data, Init::KMeansPlusPlus, Matrix(0, 1)) == Values{0.25, 0.5, 0, 0.25});
  CHECK(chancesAfter(data, Init::KMeansPlusPlus, column({0})) == Values{0, 4 / 22.0, 0, 18 / 22.0});
  CHECK(near(chancesAfter(data, Init::DistanceWeighted, column({0}))[1], 0.4));
  CHECK(chancesAfter(data, Init::RandomPoints, column({1})) == Values{0.5, 0, 0, 0.5});

  for (const Init init : {Init::KMeansPlusPlus, Init::RandomPoints}) {
    Random random(5);
    size_t heaviest = 0;
    for (size_t round = 0; round < 1000; ++round) {
      const std::unique_ptr<Seeder> seeder = makeSeeder(data.carriers(), init, 1, random);
      Budget unlimited;
      seeder->step(unlimited);
      heaviest += seeder->centers()[0][0] == 1 ? 1 : 0;
    }
    CHECK(near(heaviest, 500, 0.1));
  }
}

TEST_CASE("refinement finds the weighted optimum, whatever the scale of the weights") {
  for (const double unit : {1e-300, 1.0, 1e300}) {
    const Dataset data(column({0, 1, 10, 20}), Metric::Euclidean,
                       Values{1000 * unit, 1000 * unit, unit, unit});
    FitOptions options;
    options.centers = column({0.5, 10, 20});
    options.refine = true;
    CHECK(near(fit(data, options).inertia, 50 * unit));
  }
}

TEST_CASE("bad weights are refused with their row") {
  const auto refusal = [](const Values& weights) {
    return messageOf<RangeError>([&] { Dataset(column({1, NAN, 3}), Metric::Euclidean, weights); });
  };
  CHECK(refusal({1, 1, -1}) == "weights: row 2 must be a finite number of at least 0");
  CHECK(refusal({INFINITY, 1, 1}) == "weights: row 0 must be a finite number of at least 0");
  CHECK(refusal({1, 1}) == "weights must have one entry for each of 3 rows, not 2");
  CHECK(refusal({0, 1, 0}) == "weights must be above 0 for at least one usable row");
}

}  // namespace kmeans::test
