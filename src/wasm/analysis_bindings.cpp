// How many groups a Dataset has, what they are like, and whether they hold.

#include <emscripten/bind.h>

#include "data/edition.hpp"
#include "evaluate/profile.hpp"
#include "scene/options.hpp"
#include "wasm/handles.hpp"

namespace kmeans::wasm {
namespace {

val startSuggestK(const DatasetHandle& handle, Text options) {
  return start<SuggestK>(handle, readSuggestKOptions(options));
}

val suggestKResult(const JobHandle& handle) {
  constexpr const char* kConfidences[] = {"clear", "likely", "weak"};
  const SuggestK& job = handle.as<SuggestK>();
  if (!job.done()) throw TypeError("the search has not finished");
  const Suggestion& suggestion = job.result();
  return Object()
      .set("k", suggestion.k)
      .set("confidence", kConfidences[static_cast<int>(suggestion.confidence)])
      .set("reason", suggestion.reason)
      .set("alternatives", toJs(suggestion.alternatives))
      .set("warnings", toJs(suggestion.warnings))
      .set("farRows", toJs(suggestion.farRows));
}

val startProfile(const DatasetHandle& handle, Input centers, Text options) {
  readPredictOptions(options);
  return start<Profile>(handle, std::move(handle.labels), takeCenters(handle, "centers", centers));
}

Object momentsToJs(const Moments& moments) {
  return Object().set("means", toJs(moments.means)).set("deviations", toJs(moments.deviations));
}

val profileResult(const JobHandle& handle) {
  const Profile& job = handle.as<Profile>();
  if (!job.done()) throw TypeError("the profile has not finished");
  const ProfileResult& profile = job.result();
  return momentsToJs(profile.whole)
      .set("explained", profile.explained)
      .set("columnsExplained", toJs(profile.columnsExplained))
      .set("clusterCount", profile.clusters.size())
      .set("distances", byRowToJs<double>(*handle.data, profile.distances, NAN));
}

val profileOfCluster(const JobHandle& handle, size_t number) {
  const ClusterProfile& cluster = handle.as<Profile>().result().clusters.at(number);
  return momentsToJs(cluster.moments)
      .set("label", cluster.label)
      .set("size", cluster.size)
      .set("typical", toJs(cluster.typical))
      .set("unusual", toJs(cluster.unusual));
}

val startStability(const DatasetHandle& handle, Text options) {
  return start<Stability>(handle, std::move(handle.labels), readStabilityOptions(options));
}

val stabilityResult(const JobHandle& handle) {
  return toJs(handle.as<Stability>().result());
}

}  // namespace

EMSCRIPTEN_BINDINGS(analysis) {
  emscripten::function("suggestK", guarded<startSuggestK>);
  emscripten::function("suggestKResult", guarded<suggestKResult>);
  if (!kWholeLibrary) return;
  emscripten::function("profile", guarded<startProfile>);
  emscripten::function("profileResult", guarded<profileResult>);
  emscripten::function("profileOfCluster", guarded<profileOfCluster>);
  emscripten::function("stability", guarded<startStability>);
  emscripten::function("stabilityResult", guarded<stabilityResult>);
}

}  // namespace kmeans::wasm
