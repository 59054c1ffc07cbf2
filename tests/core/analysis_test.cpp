#include "evaluate/profile.hpp"
#include "evaluate/stability.hpp"
#include "evaluate/suggest/suggest_k.hpp"
#include "evaluate/suggest/valley.hpp"
#include "support.hpp"

namespace kmeans::test {
namespace {

/// Round groups of deviation 1 along the first column, 10 apart.
Matrix groupsInALine(size_t groups, size_t each, size_t dimensions) {
  Random random(1);
  Matrix points(groups * each, dimensions);
  for (double& value : points.values()) value = random.normal();
  for (size_t i = 0; i < points.rows(); ++i) points[i][0] += 10.0 * (i % groups);
  return points;
}

template <typename Draw>
double gapOfDraws(size_t count, Draw draw) {
  Random random(2);
  ValleyTest test;
  for (size_t i = 0; i < count; ++i) test.add(draw(random));
  return test.gap();
}

Level levelOf(double silhouette, std::vector<double> gaps) {
  const size_t groups = gaps.size() + 1;
  return {{}, groups, silhouette, std::move(gaps)};
}

}  // namespace

TEST_CASE("a valley shows between two heaps, and not within one of any shape") {
  CHECK(gapOfDraws(200, [](Random& r) { return r.below(2) + 0.15 * r.normal(); }) > 6);
  CHECK(gapOfDraws(2000, [](Random& r) { return (r.below(20) == 0 ? 1 : 0) + 0.2 * r.normal(); }) > 2.5);
  CHECK(gapOfDraws(2000, [](Random& r) { return r.between(-0.5, 1.5); }) < kFaintGap);
  CHECK(gapOfDraws(2000, [](Random& r) { return 0.5 + 0.6 * r.normal(); }) < kFaintGap);
  CHECK(gapOfDraws(2000, [](Random& r) { return 0.3 * r.normal() / r.normal(); }) < kFaintGap);
}

TEST_CASE("the verdict follows the gaps and the silhouette") {
  const auto verdictOf = [](const std::vector<Level>& levels, size_t maxK = 60) {
    const Verdict verdict = decide(levels, 1000, maxK);
    return std::pair(verdict.k, verdict.confidence);
  };
  using Expected = std::pair<size_t, Confidence>;
  CHECK(verdictOf({levelOf(0.4, {0, 0.5}), levelOf(0.6, {0.3})}) == Expected(1, Confidence::Clear));
  CHECK(verdictOf({levelOf(0.7, {0, 7}), levelOf(0.6, {7})}) == Expected(2, Confidence::Clear));
  CHECK(verdictOf({levelOf(0.5, {3, 7}), levelOf(0.6, {7})}) == Expected(3, Confidence::Likely));
  CHECK(verdictOf({levelOf(0.5, {2, 3}), levelOf(0.4, {3})}) == Expected(3, Confidence::Weak));
  CHECK(verdictOf({levelOf(0.5, {7, 7}), levelOf(0.99, {8})}) == Expected(3, Confidence::Clear));
  CHECK(verdictOf({levelOf(0.5, {7, 7}), levelOf(0.4, {7})}, 2) == Expected(2, Confidence::Weak));
}

TEST_CASE("suggestK gives the same however it is sliced, in few columns or many") {
  for (const size_t dimensions : {2, 40}) {
    const Dataset data(groupsInALine(3, 40, dimensions), Metric::Euclidean);
    SuggestK whole(data, {});
    whole.finish();
    SuggestK sliced(data, {});
    CHECK(finishInSlices(sliced) > 100);
    CHECK(whole.result().k == 3);
    CHECK(sliced.result().k == 3);
    CHECK(sliced.result().alternatives == whole.result().alternatives);
  }
}

TEST_CASE("on hazardous data the three jobs end with usable results") {
  for (size_t number = 0; number < 60; ++number) {
    CAPTURE(number);
    const Case made(number, 60);
    SuggestK search(made.data, {.maxK = 5, .seed = number});
    search.finish();
    const size_t k = search.result().k;
    REQUIRE((k >= 1 && k <= 5));
    CHECK((made.data.size() == 0 || made.data.distinctPoints(k) == k));

    FitOptions options;
    options.k = std::max<size_t>(k, 2);
    const Solution solution = fit(made.data, options);
    Profile profile(made.data, solution.labels);
    finishInSlices(profile);
    CHECK((profile.result().explained >= 0 && profile.result().explained <= 1));
    CHECK(isFinite(profile.result().distances));
    CHECK(isFinite(profile.result().whole.deviations));

    Stability whole(made.data, solution.labels, {.resamples = 2});
    whole.finish();
    Stability sliced(made.data, solution.labels, {.resamples = 2});
    finishInSlices(sliced);
    CHECK(whole.result() == sliced.result());
    for (const double overlap : whole.result()) CHECK((overlap >= 0 && overlap <= 1));
  }
}

TEST_CASE("a profile keeps its digits far from the origin") {
  const Dataset data(column({1e15, 1e15 + 2, 1e15 + 10, 1e15 + 12}), Metric::Euclidean);
  Profile profile(data, {0, 0, 1, 1});
  profile.finish();
  CHECK(near(profile.result().explained, 100.0 / 104));
  CHECK(profile.result().clusters[1].moments.deviations[0] == 1);
}

}  // namespace kmeans::test
