#include "evaluate/silhouette.hpp"

#include <map>

#include "support.hpp"

namespace kmeans::test {
namespace {

SilhouetteResult score(const Dataset& data, const Labels& labels, const SilhouetteOptions& options = {}) {
  Silhouette job(data, labels, options);
  job.finish();
  return job.result();
}

/// The definition, with no vectors and no symmetry.
double plainScore(const Dataset& data, const Labels& labels, size_t i, Convention convention) {
  struct Tally {
    double sum = 0;
    size_t count = 0;
    double nearest = HUGE_VAL;
  };
  std::map<Label, Tally> tallies;
  for (size_t other = 0; other < data.size(); ++other) {
    if (other == i || labels[other] < 0) continue;
    const double distance =
        distanceOfCost(data.metric(), cost(data.metric(), data.points()[i], data.points()[other]));
    Tally& tally = tallies[labels[other]];
    tally = {tally.sum + distance, tally.count + 1, std::min(tally.nearest, distance)};
  }
  if (convention == Convention::Standard && tallies.count(labels[i]) == 0) return 0;
  double a = 0;
  double b = 0;
  double lowest = HUGE_VAL;
  for (const auto& [label, tally] : tallies) {
    const double mean = tally.sum / tally.count;
    const double closeness = convention == Convention::Lettier ? tally.nearest : mean;
    if (label == labels[i]) a = mean;
    if (label == labels[i] || closeness >= lowest) continue;
    lowest = closeness;
    b = mean;
  }
  return a == b ? 0 : (b - a) / std::max(a, b);
}

}  // namespace

TEST_CASE("a silhouette worked by hand") {
  const Dataset data(column({0, 2, 5, 9, 30}), Metric::Euclidean);
  Silhouette job(data, {4, 4, 70, 70, 2}, {});
  job.finish();
  CHECK(job.result().values == std::vector{5.0 / 7, 3.0 / 5, 0.0, 0.5, 0.0});
  const SilhouetteParts parts = *job.explain(3);
  CHECK(std::tuple(parts.a, parts.b, parts.neighbor) == std::tuple(4.0, 8.0, 4));
}

TEST_CASE("the vector kernel agrees with the definition") {
  for (size_t number = 0; number < 108; ++number) {
    Case test(number, 70);
    Labels labels(test.data.size());
    const size_t k = 2 + test.random.below(number % 4 == 0 ? 50 : 4);
    for (Label& label : labels)
      label = test.random.below(10) == 0 ? kNoLabel : test.random.below(k) * (number + 1);
    for (const Convention convention : {Convention::Standard, Convention::Lettier}) {
      Silhouette job(test.data, labels, {convention, std::nullopt, 0});
      finishInSlices(job);
      const SilhouetteResult result = job.result();
      for (size_t i = 0; i < labels.size(); ++i) {
        CAPTURE(number, convention, i);
        if (labels[i] < 0 || !result.mean) {
          REQUIRE(std::isnan(result.values[i]));
          continue;
        }
        const double expected = plainScore(test.data, labels, i, convention);
        REQUIRE(std::abs(result.values[i] - expected) < 1e-12);
        REQUIRE(std::abs(job.explain(i)->s - expected) < 1e-12);
      }
    }
  }
}

TEST_CASE("k = 1 and k = n under both conventions") {
  const Dataset data(column({0, 1, 2}), Metric::Euclidean);
  const SilhouetteOptions lettier{Convention::Lettier, std::nullopt, 0};
  CHECK(!score(data, {0, 0, 0}).mean);
  CHECK(score(data, {0, 1, 2}).mean == 0.0);
  CHECK(score(data, {0, 0, 0}, lettier).mean == -1.0);
  CHECK(score(data, {0, 1, 2}, lettier).mean == 1.0);
  CHECK(!score(data, {-1, -1, -1}, lettier).mean);
}

TEST_CASE("a sample's standard error matches how far its mean strays") {
  Random random(1);
  const Dataset data(hazardousPoints(Hazard::None, 400, 2, random), Metric::Euclidean);
  Labels labels(400);
  for (size_t i = 0; i < labels.size(); ++i) labels[i] = i % 4;
  const double exact = *score(data, labels).mean;

  double squaredZ = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const SilhouetteResult sampled = score(data, labels, {Convention::Standard, 200, seed});
    REQUIRE(std::count_if(sampled.values.begin(), sampled.values.end(),
                          [](double s) { return !std::isnan(s); }) == 200);
    squaredZ += std::pow((*sampled.mean - exact) / sampled.standardError, 2) / 200;
  }
  CHECK(near(squaredZ, 1, 0.25));
  CHECK(score(data, labels, {Convention::Standard, 400, 0}).standardError == 0);
}

TEST_CASE("scores arrive in chunks") {
  const Dataset data(column({0, 1, 2, 10, 11, 12}), Metric::Euclidean);
  Silhouette job(data, {1, 1, 1, 0, 0, 0}, {});
  Budget least(1);
  while (!job.result().mean) CHECK(!job.advance(least));
  CHECK(job.result().values[3] == 7.5 / 9);
  CHECK(std::isnan(job.result().values[0]));
  CHECK((job.progress() > 0 && job.progress() < 1));
}

}  // namespace kmeans::test
