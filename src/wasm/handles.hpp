#pragma once

// What JavaScript holds of a Dataset and of the jobs that run on it.

#include <memory>

#include "cluster/dataset.hpp"
#include "wasm/deferred_copies.hpp"

namespace kmeans::wasm {

using Text = const std::string&;

struct DatasetHandle {
  std::shared_ptr<const Dataset> data;
  mutable Labels labels;        ///< by point: those sent for the next job that takes some
  mutable Matrix centers = {};  ///< likewise
};

/// Keeps the data alive for the job, so JavaScript may free handles in any order.
struct JobHandle {
  std::shared_ptr<const Dataset> data;
  std::shared_ptr<Job> job;
  size_t centerValues = 0;  ///< k × d, where that is known and may be large

  /// The library only asks a job for what its kind has.
  template <typename Kind>
  Kind& as() const {
    return static_cast<Kind&>(*job);
  }
};

template <typename Kind, typename... Arguments>
val start(const DatasetHandle& handle, Arguments&&... arguments) {
  return val(
      JobHandle{handle.data, std::make_shared<Kind>(*handle.data, std::forward<Arguments>(arguments)...)});
}

/// Points or centers as the core holds them: places become vectors. `argument` names them in an error.
inline Matrix takeCoordinates(Metric metric, const char* argument, Input input) {
  return metric == Metric::GreatCircle ? vectorsOfPlaces(argument, take(input)) : take(input);
}

inline Matrix takeCheckedCenters(const Dataset& data, Input input) {
  return data.checkedCenters("centers", takeCoordinates(data.metric(), "centers", input));
}

/// Those that were sent ahead stand in for the input.
inline Matrix takeCenters(const DatasetHandle& handle, const char* argument, Input input) {
  if (kWholeLibrary && !handle.centers.empty()) return std::exchange(handle.centers, {});
  return takeCoordinates(handle.data->metric(), argument, input);
}

/// While copies are deferred, `centers` must last until those are done.
inline val centersToJs(const Dataset& data, const Matrix& centers) {
  if (data.metric() == Metric::GreatCircle) return toJs(placesOfVectors(centers));
  if (!kWholeLibrary || DeferredCopies::collecting == nullptr) return toJs(centers);
  Object matrix = Object().set("dimensions", centers.columns());
  return matrix.set("data", DeferredCopies::collecting->lend(centers.values()));
}

/// One value for each point, as a typed array with one for each row.
template <typename Value>
val byRowToJs(const Dataset& data, std::vector<Value> byPoint, Value leftOut) {
  return kWholeLibrary && DeferredCopies::collecting != nullptr
             ? DeferredCopies::collecting->handOver(std::move(byPoint), data.sharedStore(), leftOut)
             : toJs(data.byRow(std::move(byPoint), leftOut));
}

inline std::optional<std::vector<double>> takeWeights(Input input, bool given) {
  return given ? std::optional(take(input).release()) : std::nullopt;
}

}  // namespace kmeans::wasm
