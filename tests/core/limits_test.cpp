#include "support.hpp"

namespace kmeans::test {
namespace {

/// A hazardous case with some centers, limits that can be met, and weights in every third.
struct LimitedCase {
  LimitedCase(size_t number, size_t maxPoints, size_t maxK)
      : plain(number, maxPoints),
        data(plain.data.originals(), plain.data.metric(), someWeights(number % 3 == 0)),
        k(1 + plain.random.below(maxK)) {
    const size_t n = data.size();
    const size_t slack = number % 4 == 0 ? 1 : 2 + n / k;
    limits.min = number % 5 == 1 ? 0 : n / k - std::min(n / k, plain.random.below(slack));
    if (number % 5 != 2) limits.max = groupsOf(k, n) + plain.random.below(slack);
  }

  std::vector<double> someWeights(bool varied) {
    std::vector<double> weights(plain.data.size(), 1);
    for (size_t i = 1; i < weights.size() && varied; ++i) weights[i] = 0.7 * plain.random.below(5);
    return weights;
  }

  /// On points, which makes ties and equal centers.
  Matrix someCenters() {
    Matrix centers(0, data.dimensions());
    while (centers.rows() < k) centers.append(data.points()[plain.random.below(data.size())]);
    return centers;
  }

  double costAt(size_t point, Row center) const {
    return data.weights()[point] * cost(data.metric(), data.points()[point], center);
  }

  /// Infinite if the labels break the limits.
  double total(const Matrix& centers, const Labels& labels) const {
    std::vector<size_t> sizes(k);
    double sum = 0;
    for (size_t i = 0; i < labels.size(); ++i) {
      ++sizes[labels[i]];
      sum += costAt(i, centers[labels[i]]);
    }
    const auto [fewest, most] = std::minmax_element(sizes.begin(), sizes.end());
    return *fewest < limits.min || *most > limits.max ? HUGE_VAL : sum;
  }

  /// What the assigner may lose by rounding costs, and by giving weightless points a tiny weight.
  double resolution(const Matrix& centers) const {
    double highest = 0;
    for (size_t i = 0; i < data.size(); ++i) {
      for (size_t c = 0; c < k; ++c)
        highest = std::max(highest, cost(data.metric(), data.points()[i], centers[c]));
    }
    return highest * (data.weights().anyZero() ? 1e-11 : 1e-19) + 1e-284;
  }

  Case plain;
  Dataset data;
  size_t k;
  SizeLimits limits;
};

Labels assigned(Assigner& assigner, const Matrix& centers, double slice = HUGE_VAL) {
  for (Budget budget(slice); !assigner.assign(centers, budget);) budget = Budget(slice);
  return labelsOf(assigner);
}

double cheapestByBruteForce(const LimitedCase& test, const Matrix& centers) {
  Labels labels(test.data.size());
  double cheapest = HUGE_VAL;
  for (size_t digit = 0; digit < labels.size();) {
    cheapest = std::min(cheapest, test.total(centers, labels));
    for (digit = 0; digit < labels.size() && ++labels[digit] == static_cast<Label>(test.k); ++digit)
      labels[digit] = 0;
  }
  return cheapest;
}

}  // namespace

TEST_CASE("no labelling within the limits is cheaper than the assigner's") {
  for (size_t number = 0; number < 540; ++number) {
    LimitedCase test(number, number % 2 == 0 ? 9 : 6, number % 2 == 0 ? 2 : 4);
    if (test.data.size() == 0) continue;
    CAPTURE(number);
    const Matrix centers = test.someCenters();
    const Labels labels = assigned(*makeLimitedAssigner(test.data, test.k, test.limits), centers);
    REQUIRE(test.total(centers, labels) <=
            cheapestByBruteForce(test, centers) * (1 + 1e-14) + test.resolution(centers));
  }
}

TEST_CASE("limited labels follow from the centers alone, ties included") {
  for (size_t number = 0; number < 135; ++number) {
    LimitedCase test(number, 700, number % 7 == 0 ? 40 : 7);
    if (test.data.size() == 0) continue;
    CAPTURE(number);
    const std::unique_ptr<Assigner> reused = makeLimitedAssigner(test.data, test.k, test.limits);
    assigned(*reused, test.someCenters());
    const Matrix centers = test.someCenters();
    const Labels labels = assigned(*reused, centers, 500);
    REQUIRE(test.total(centers, labels) < HUGE_VAL);
    REQUIRE((labels == assigned(*makeLimitedAssigner(test.data, test.k, test.limits), centers)));
    REQUIRE((labels == assigned(*reused, centers)));
  }
}

TEST_CASE("the prices prove a limited labelling the cheapest") {
  for (size_t number = 200; number < 308; ++number) {
    LimitedCase test(number, 700, 12);
    if (test.data.size() == 0) continue;
    CAPTURE(number);
    const std::unique_ptr<Assigner> assigner = makeLimitedAssigner(test.data, test.k, test.limits);
    const Matrix centers = test.someCenters();
    const Labels labels = assigned(*assigner, centers);
    const std::vector<double> prices = assigner->prices();
    const double resolution = test.resolution(centers);
    bool proven = true;
    for (size_t c = 0; c < test.k; ++c) {
      const size_t size = std::count(labels.begin(), labels.end(), c);
      const bool full = size == test.limits.max || size == test.data.size() - (test.k - 1) * test.limits.min;
      proven &= (prices[c] <= 0 || full) && (prices[c] >= 0 || size == test.limits.min);
      for (size_t i = 0; i < labels.size(); ++i) {
        const double own = test.costAt(i, centers[labels[i]]);
        const double margin = 1e-14 * (own + std::abs(prices[c]) + std::abs(prices[labels[i]])) + resolution;
        proven &= own + prices[labels[i]] <= test.costAt(i, centers[c]) + prices[c] + margin;
      }
    }
    REQUIRE(proven);
  }
}

TEST_CASE("limits that the nearest centers meet change no label") {
  Random random(1);
  const Dataset data(hazardousPoints(Hazard::Lattice, 300, 2, random), Metric::Euclidean);
  const Matrix centers = rows({{-1, 0}, {1, 0}, {0, 1}, {1, 0}});
  const Labels labels = assigned(*makeLimitedAssigner(data, 4, {0, 299}), centers);
  CHECK((labels == assigned(*makePlainAssigner(data), centers)));
  CHECK(countDisplaced(data, centers, labels) == 0);
}

TEST_CASE("a far outlier does not blur the labels of the rest") {
  const Dataset data(column({0, 0.4, 0.401, 0.402, 1e8}), Metric::Euclidean);
  const Matrix centers = column({0, 1, 1e8});
  const Labels labels = assigned(*makeLimitedAssigner(data, 3, {0, 2}), centers);
  CHECK(labels == Labels{0, 0, 1, 1, 2});
  CHECK(countDisplaced(data, centers, labels) == 2);
}

TEST_CASE("every step of a refined fit keeps the limits, and inertia never rises") {
  for (size_t number = 0; number < 54; number += 2) {
    LimitedCase test(number * 9, 60, 5);
    if (test.data.carriers().size() < test.k) continue;
    CAPTURE(number);
    FitOptions options;
    options.k = test.k;
    options.init = static_cast<Init>(number / 2 % 8);
    options.refine = true;
    options.refineEffort = 0.05;
    options.limits = test.limits;
    Fit job(test.data, options);
    double inertia = HUGE_VAL;
    for (Budget unlimited; job.advanceToStep(unlimited);) {
      const Step step = job.step();
      if (step.phase == Phase::Seed) continue;
      REQUIRE(test.total(step.centers, step.labels) < HUGE_VAL);
      REQUIRE(step.inertia <= std::exchange(inertia, step.inertia) * (1 + 1e-9) + 1e-20);
    }
  }
}

TEST_CASE("limits part equal points, and are refused if they cannot be met") {
  const Dataset data(column({1, 1, 1, 1, 1, 1}), Metric::Euclidean);
  FitOptions options;
  options.k = 3;
  options.limits.max = 2;
  const Labels labels = fit(data, options).labels;
  for (const Label c : {0, 1, 2}) CHECK(std::count(labels.begin(), labels.end(), c) == 2);

  options.limits.max = 1;
  CHECK(messageOf<RangeError>([&] { fit(data, options); }) ==
        "maxSize is 1, but with 6 usable rows and k = 3 it must be at least 2");
  options.limits = {3, 4};
  CHECK(messageOf<RangeError>([&] { fit(data, options); }) ==
        "minSize is 3, but with 6 usable rows and k = 3 it must be at most 2");
}

}  // namespace kmeans::test
