// The numbers of the worksheet.

#include <emscripten/bind.h>

#include "cluster/working.hpp"
#include "wasm/handles.hpp"

namespace kmeans::wasm {
namespace {

val distances(const DatasetHandle& handle, Input centers) {
  const Dataset& data = *handle.data;
  const Distances found = distancesTo(data, takeCheckedCenters(data, centers));
  return Object().set("plain", toJs(found.plain)).set("terms", toJs(found.terms));
}

val totals(const DatasetHandle& handle, size_t k) {
  return toJs(clusterTotals(*handle.data, std::exchange(handle.labels, {}), k));
}

}  // namespace

EMSCRIPTEN_BINDINGS(working) {
  emscripten::function("distances", guarded<distances>);
  emscripten::function("totals", guarded<totals>);
}

}  // namespace kmeans::wasm
