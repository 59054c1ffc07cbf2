#include "scene/scene.hpp"

#include "scene/options.hpp"
#include "support.hpp"

namespace kmeans::test {
namespace {

template <typename Error>
std::string sceneError(const std::string& fields) {
  return messageOf<Error>([&] { readScene("{\"version\":1," + fields + "}"); });
}

template <typename Error>
std::string fitError(const char* json) {
  return messageOf<Error>([&] { readFitOptions(json, std::nullopt); });
}

}  // namespace

TEST_CASE("options have their defaults, and take what is given") {
  const FitOptions plain = readFitOptions(R"({"k":3})", std::nullopt);
  CHECK((plain.init == Init::GreedyKMeansPlusPlus && plain.maxIterations == 300 && plain.restarts == 1));
  const FitOptions given = readFitOptions(
      R"({"k":2.0,"init":"khan","seed":-1,"emptyCluster":"keep","tolerance":1e-4})", std::nullopt);
  CHECK((given.k == 2 && given.init == Init::Khan && given.emptyCluster == EmptyCluster::Keep));
  CHECK((given.seed == ~std::uint64_t{0} && given.tolerance == 1e-4));
}

TEST_CASE("a bad option is named, with what is allowed") {
  CHECK(fitError<RangeError>(R"({"k":1.5})") == "k must be a whole number from 0 to 4,096, not 1.5");
  CHECK(fitError<TypeError>(R"({"k":"3"})") == "k must be a whole number from 0 to 4,096, not \"3\"");
  CHECK(fitError<RangeError>(R"({"k":1,"tolerance":-1})") ==
        "tolerance must be a finite number of at least 0, not -1");
  CHECK(fitError<RangeError>(R"({"k":1,"emptyCluster":"x"})") ==
        "emptyCluster must be one of 'relocate', 'keep', not \"x\"");
  CHECK(fitError<TypeError>(R"({"k":1,"maxIter":5})").starts_with("\"maxIter\" is not a known option"));
  CHECK(fitError<TypeError>("{}") == "k is required, unless init lists the centers");
  CHECK(messageOf<RangeError>([] { readFitOptions(R"({"k":3})", column({1, 2})); }) ==
        "k is 3, but init lists 2 centers");
  CHECK(messageOf<RangeError>([] { readChooseKOptions(R"({"minK":11})"); }) ==
        "minK must be at most maxK, which is 10");
}

TEST_CASE("a scene's numbers read back exactly") {
  Random random(4);
  Matrix points = hazardousPoints(Hazard::MixedScales, 600, 3, random);
  points.set(0, std::vector{5e-324, -1e150, 0x1p53 + 2});
  const Scene back = readScene(writeScene({R"({"version":1,"options":{"k":2}})", points}));
  CHECK((*back.points == points));
  CHECK(back.fields == R"({"options":{"k":2},"version":1})");
}

TEST_CASE("a missing value is null, and a whole number has no decimals") {
  const std::string text = writeScene({R"({"version":1})", rows({{1, NAN}, {0.5, -2}})});
  CHECK(text == R"({"version":1,"points":[[1,null],[0.5,-2]]})");
  CHECK(std::isnan((*readScene(text).points)[0][1]));
}

TEST_CASE("a scene may hold a recipe, bare numbers, or no data") {
  CHECK(!readScene(R"({"version":1,"dataset":{"name":"moons","n":50}})").points);
  CHECK(*readScene(R"({"points":[3,4],"version":1})").points == column({3, 4}));
  CHECK(readScene(R"({"version":1})").fields == R"({"options":{},"version":1})");
}

TEST_CASE("a bad scene says what is wrong") {
  CHECK(sceneError<TypeError>(R"("points":[[1,2],[3]])") == "points: row 1 has 1 value, but row 0 has 2");
  CHECK(
      sceneError<TypeError>(R"("points":[[1,"2"]])").starts_with("points: row 0 must be a list of numbers"));
  CHECK(sceneError<TypeError>(R"("points":[[[1]]])").starts_with("points: row 0 must be a list of numbers"));
  CHECK(sceneError<TypeError>(R"("points":7)") == "points must be a list of rows");
  CHECK(sceneError<RangeError>(R"("points":[[1e151]])") ==
        "points: row 0 has a coordinate beyond the limit of ±1e150");
  CHECK(sceneError<RangeError>(R"("points":[[1,2]],"options":{"init":[[1]]})") ==
        "init has 1 dimension, but the data has 2");
  CHECK(sceneError<RangeError>(R"("points":[[1,2]],"axes":[0,2])").starts_with("axes must be"));
  CHECK(sceneError<TypeError>(R"("points":[],"dataset":{"name":"blobs"})").ends_with("not both"));
  CHECK(sceneError<RangeError>(R"("dataset":{"name":"blobs","n":9e6,"dimensions":9})")
            .ends_with("50,000,000 values"));
  CHECK(sceneError<TypeError>(R"("colour":1)").starts_with("\"colour\" is not a known field"));
  CHECK(sceneError<RangeError>("\"options\":" + std::string(64, '[')) ==
        "The scene is nested past the limit of 64 levels");
}

TEST_CASE("a newer version is named before anything else is judged") {
  for (const char* json : {R"({"version":3,"novelty":true})", R"({"points":[{"x":1}],"version":3})"}) {
    const std::string message = messageOf<RangeError>([&] { readScene(json); });
    CHECK(message.starts_with("This scene has format version 3, from a newer"));
  }
}

TEST_CASE("the fields of version 2 pass through, and version 1 is told that it lacks them") {
  const std::string text = R"({"options":{},"rowNames":["A"],"version":2,"view":{"at":3},"points":[[1,2]]})";
  CHECK(writeScene(readScene(text)) == text);
  CHECK(sceneError<TypeError>(R"("rowNames":["A"])") == R"(rowNames needs "version": 2)");
}

TEST_CASE("a scene cut off anywhere is refused") {
  const std::string text =
      R"({"version":1,"columns":["é","y"],"points":[[1.5,2],[3,null]],"options":{"k":2}})";
  for (size_t length = 0; length < text.size(); ++length)
    CHECK_THROWS_AS(readScene(text.substr(0, length)), TypeError);
}

}  // namespace kmeans::test
