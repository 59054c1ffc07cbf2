#include "evaluate/choose_k.hpp"

#include "data/generate.hpp"
#include "support.hpp"

namespace kmeans::test {
namespace {

std::optional<size_t> ruleOn(std::initializer_list<std::pair<double, double>> gapsAndErrors) {
  std::vector<Gap> gaps;
  for (const auto& [gap, error] : gapsAndErrors) gaps.push_back({0, 0, gap, error});
  return firstSufficientGap(gaps);
}

Matrix threeBlobs(size_t n) {
  Recipe recipe;
  recipe.n = n;
  return generate(recipe).points;
}

}  // namespace

TEST_CASE("the gap is a mean of logs, and its error divides by B") {
  const Gap gap = gapOf(1, std::vector{2.0, 2.0, 4.0, 4.0});
  CHECK(gap.expectedLogW == 3);
  CHECK(gap.gap == 2);
  CHECK(near(gap.error, std::sqrt(1.25)));
}

TEST_CASE("the gap rule takes the first k that the next does not beat by its own error") {
  CHECK(ruleOn({{0.25, 9}, {0.5, 0.125}, {0.75, 0.25}, {2, 0}}) == 1U);
  CHECK(ruleOn({{0.5, 0}, {0.25, 0}, {3, 0}}) == 0U);
  CHECK(!ruleOn({{0, 0.1}, {1, 0.1}, {2, 0.1}}));
  CHECK(!ruleOn({{1, 1}}));
}

TEST_CASE("the elbow") {
  CHECK(elbow(std::vector{100.0, 50.0, 10.0, 8.0, 7.0, 6.0}) == 2U);
  CHECK(!elbow(std::vector{5.0, 4.0, 3.0, 2.0, 1.0}));
  CHECK(!elbow(std::vector{10.0, 9.0, 7.0, 1.0}));
  CHECK(!elbow(std::vector{1.0, 1.0, 1.0}));
}

TEST_CASE("Calinski-Harabasz and Davies-Bouldin, worked by hand") {
  // Means 1 and 12 around 6.5: between = 121, within = 10; radii 1 and 2.
  const auto separationScores = [](Matrix points, Labels labels, size_t population) {
    const Dataset data(std::move(points), Metric::Euclidean);
    Separation separation(data, std::move(labels), population);
    finishInSlices(separation);
    return separation.scores();
  };
  const SeparationScores scores = separationScores(column({0, 2, 10, 14}), {0, 0, 5, 5}, 4);
  CHECK(near(*scores.calinskiHarabasz, 121 / (10 / 2.0)));
  CHECK(near(*scores.daviesBouldin, 3.0 / 11));
  CHECK(!separationScores(column({0, 2}), {0, 0}, 2).daviesBouldin);
  CHECK(!separationScores(column({0.1, 0.1, 0.1, 2}), {0, 0, 0, 1}, 4).calinskiHarabasz);
}

TEST_CASE("the adjusted Rand index") {
  CHECK(adjustedRandIndex({0, 0, 1, 1}, {7, 7, 3, 3}) == 1);
  CHECK(near(adjustedRandIndex({0, 0, 1, 1}, {0, 1, 0, 1}), -0.5));
  CHECK(near(adjustedRandIndex({0, 0, 1, 2, -1, 0}, {0, 0, 1, 1, 1, -1}), 4.0 / 7));
  CHECK(adjustedRandIndex({}, {}) == 1);
}

TEST_CASE("a reference box along the principal axes hugs slanted data") {
  const Matrix points = rows({{0, 0}, {1, 1}, {2, 2}, {3, 3}});
  PrincipalAxesJob axes(points.rows(), points.columns(), [&](size_t i) { return points[i]; });
  axes.finish();
  Random random(0);
  std::vector<double> point(2);
  const Dataset data(points, Metric::Euclidean);
  ReferenceBox box(data, axes.result());
  for (Budget least(1); !box.measure(least);) least = Budget(1);
  box.draw(point, random, true);
  CHECK(near(point[0], point[1]));
  CHECK((point[0] > 0 && point[0] < 3));
}

TEST_CASE("three blobs give 3, under either reference, however the work is sliced") {
  const Dataset data(threeBlobs(90), Metric::Euclidean);
  for (const Reference reference : {Reference::Box, Reference::Pca}) {
    const ChooseKOptions options{1, 6, 0, 5, reference, 5000};
    ChooseK whole(data, options);
    ChooseK sliced(data, options);
    whole.finish();
    CHECK(finishInSlices(sliced) > 100);
    CHECK((whole.best().gap == 3U && whole.best().silhouette == 3U && whole.best().elbow == 3U));
    CHECK(whole.candidates()[4].gap.gap == sliced.candidates()[4].gap.gap);
  }
}

TEST_CASE("a sweep that ends too soon says so") {
  const Dataset data(threeBlobs(90), Metric::Euclidean);
  ChooseK sweep(data, {2, 3, 0, 5, Reference::Box, 5000});
  sweep.finish();
  CHECK(!sweep.best().gap);
  CHECK(sweep.warnings().at(0).code == "raise-max-k");
}

TEST_CASE("a sampled sweep says so, and estimates the whole data's inertia") {
  const Dataset data(threeBlobs(3000), Metric::Euclidean);
  ChooseK sweep(data, {3, 4, 0, 3, Reference::Box, 400});
  sweep.finish();
  FitOptions options;
  options.k = 3;
  CHECK(sweep.warnings().at(0).code == "sampled");
  CHECK(near(sweep.candidates()[0].inertia, fit(data, options).inertia, 0.15));
}

TEST_CASE("an inertia of 0 gives numbers, not NaN") {
  for (const Metric metric : kMetrics) {
    const Dataset data(rows({{1, 1}, {1, 1}, {1, 1}}), metric);
    ChooseK sweep(data, {});
    sweep.finish();
    REQUIRE(sweep.candidates().size() == 1);
    CHECK(sweep.candidates()[0].gap.gap == 0);
    CHECK(sweep.best().gap == 1U);
  }
}

}  // namespace kmeans::test
