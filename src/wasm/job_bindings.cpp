// A Dataset and the jobs that run on it.

#include <emscripten/bind.h>

#include <memory>

#include "cluster/predict.hpp"
#include "cluster/seed/khan.hpp"
#include "data/limits.hpp"
#include "scene/options.hpp"
#include "wasm/handles.hpp"
#include "wasm/headroom.hpp"

namespace kmeans::wasm {
namespace {

struct LloydHandle {
  std::shared_ptr<const Dataset> data;
  std::shared_ptr<Lloyd> lloyd;
};

val labelsByRow(const Dataset& data, Labels labels) {
  return byRowToJs(data, std::move(labels), kNoLabel);
}

val chancesByRow(const Dataset& data, std::vector<double> chances) {
  return chances.empty() ? val::null() : byRowToJs(data, std::move(chances), 0.0);
}

val sizesToJs(const std::vector<size_t>& sizes) {
  return toJs(Labels(sizes.begin(), sizes.end()));
}

val makeDataset(Input points, Text json, Input weights, bool hasWeights) {
  const Metric metric = readMetric(json);
  return val(DatasetHandle{std::make_shared<Dataset>(takeCoordinates(metric, "points", points), metric,
                                                     takeWeights(weights, hasWeights)),
                           {}});
}

/// Takes those of the rows from `firstRow` on, out of `count`, and keeps those of the points.
val sendLabels(const DatasetHandle& handle, Input input, size_t firstRow, size_t count) {
  const PointStore& points = handle.data->store();
  checkOneForEachRow("labels", count, points.rowCount());
  if (firstRow == 0) handle.labels.clear();
  handle.labels.reserve(points.size());
  size_t row = firstRow;
  for (const double value : staged()[input].values()) {
    const Label label = checkedLabel(row, value);
    if (points.isNextPoint(row++, handle.labels.size())) handle.labels.push_back(label);
  }
  return val::undefined();
}

bool hasHeadroom(const JobHandle& handle, Budget& budget) {
  return !handle.data || touchHeadroom(handle.data->rowCount(), handle.centerValues, budget);
}

val advance(const JobHandle& handle, double work) {
  Budget budget(work);
  return val(hasHeadroom(handle, budget) && handle.job->advance(budget));
}

val progress(const JobHandle& handle) {
  return val(handle.job->progress());
}

val startFit(const DatasetHandle& handle, Text json, Input centers, bool hasCenters, const val& random,
             bool thrifty) {
  std::optional<Matrix> listed;
  if (hasCenters) listed = takeCenters(handle, "init", centers);
  FitOptions options = readFitOptions(json, std::move(listed));
  options.thrifty = thrifty;
  if (!random.isUndefined()) options.random = [random] { return random().as<double>(); };
  const size_t k = std::min(options.centers ? options.centers->rows() : options.k, handle.data->size());
  return val(JobHandle{handle.data, std::make_shared<Fit>(*handle.data, std::move(options)),
                       k * handle.data->dimensions()});
}

val advanceToStep(const JobHandle& handle, double work) {
  Budget budget(work);
  Fit& fit = handle.as<Fit>();
  if (!hasHeadroom(handle, budget)) return val(std::string("working"));
  return val(std::string(fit.advanceToStep(budget) ? "step" : fit.done() ? "done" : "working"));
}

val labelsInto(const val& target, const Dataset& data, Labels labels) {
  if (target.isNull()) return val::undefined();
  if (target.isUndefined()) return labelsByRow(data, std::move(labels));
  const Labels byRow = data.byRow(std::move(labels), kNoLabel);
  target.call<void>("set", val(emscripten::typed_memory_view(byRow.size(), byRow.data())));
  return target;
}

val fitStep(const JobHandle& handle, const val& labels) {
  constexpr const char* kPhases[] = {"seed", "assign", "update"};
  Step step = handle.as<Fit>().step();
  Object object;
  object.set("phase", kPhases[static_cast<int>(step.phase)]).set("iteration", step.iteration);
  object.set("centers", centersToJs(*handle.data, step.centers));
  if (step.phase != Phase::Seed) {
    object.set("labels", labelsInto(labels, *handle.data, std::move(step.labels)));
    object.set("inertia", step.inertia).set("changed", step.changed);
  }
  if (!step.chances.empty() && !labels.isNull())
    object.set("weights", chancesByRow(*handle.data, std::move(step.chances)));
  return object;
}

val fitResult(const JobHandle& handle) {
  constexpr const char* kReasons[] = {"stable", "tolerance", "target-inertia", "max-iterations"};
  const Fit& fit = handle.as<Fit>();
  if (!fit.done()) throw TypeError("the fit has not finished");
  const Solution& solution = fit.solution();
  return Object()
      .set("centers", centersToJs(*handle.data, solution.centers))
      .set("labels", labelsByRow(*handle.data, solution.labels))
      .set("sizes", sizesToJs(solution.sizes))
      .set("inertia", solution.inertia)
      .set("iterations", solution.iterations)
      .set("converged",
           val(solution.stopReason == StopReason::Stable || solution.stopReason == StopReason::Tolerance))
      .set("stopReason", kReasons[static_cast<int>(solution.stopReason)])
      .set("warnings", toJs(fit.warnings()));
}

val startPredict(const DatasetHandle& handle, Input centers, Text options) {
  readPredictOptions(options);
  return start<Predict>(handle, takeCenters(handle, "centers", centers));
}

val predictResult(const JobHandle& handle) {
  return labelsByRow(*handle.data, handle.as<Predict>().labels());
}

val startSilhouette(const DatasetHandle& handle, Text json) {
  const SilhouetteOptions options = readSilhouetteOptions(json);
  return start<Silhouette>(handle, std::move(handle.labels), options);
}

val silhouetteResult(const JobHandle& handle) {
  SilhouetteResult result = handle.as<Silhouette>().result();
  return Object()
      .set("mean", toJs(result.mean))
      .set("values", byRowToJs<double>(*handle.data, std::move(result.values), NAN))
      .set("standardError", result.standardError);
}

val explainSilhouette(const JobHandle& handle, size_t row) {
  const std::optional<size_t> point = handle.data->pointOf(row);
  const std::optional<SilhouetteParts> parts = point ? handle.as<Silhouette>().explain(*point) : std::nullopt;
  if (!parts) return val::null();
  return Object().set("a", parts->a).set("b", parts->b).set("s", parts->s).set("neighbor", parts->neighbor);
}

val startChooseK(const DatasetHandle& handle, Text options) {
  return start<ChooseK>(handle, readChooseKOptions(options));
}

val candidateToJs(const Dataset& data, const Candidate& candidate) {
  return Object()
      .set("k", candidate.k)
      .set("inertia", candidate.inertia)
      .set("logW", candidate.gap.logW)
      .set("expectedLogW", candidate.gap.expectedLogW)
      .set("gap", candidate.gap.gap)
      .set("gapError", candidate.gap.error)
      .set("silhouette", toJs(candidate.silhouette))
      .set("calinskiHarabasz", toJs(candidate.separation.calinskiHarabasz))
      .set("daviesBouldin", toJs(candidate.separation.daviesBouldin))
      .set("centers", centersToJs(data, candidate.centers));
}

val chooseKResult(const JobHandle& handle) {
  const ChooseK& sweep = handle.as<ChooseK>();
  val candidates = val::array();
  for (const Candidate& candidate : sweep.candidates())
    candidates.call<void>("push", candidateToJs(*handle.data, candidate));
  const BestK& best = sweep.best();
  return Object()
      .set("candidates", candidates)
      .set("best", Object()
                       .set("gap", toJs(best.gap))
                       .set("silhouette", toJs(best.silhouette))
                       .set("elbow", toJs(best.elbow)))
      .set("warnings", toJs(sweep.warnings()));
}

val startLloyd(const DatasetHandle& handle, size_t k, Text emptyCluster, Text json) {
  const Dataset& data = *handle.data;
  if (k == 0 || data.size() == 0) throw RangeError("assigning needs at least one point and one center");
  const SizeLimits limits = readSizeLimits(json);
  limits.check(data.size(), k);
  return val(LloydHandle{
      handle.data, std::make_shared<Lloyd>(data, Matrix(k, data.dimensions()), readEmptyCluster(emptyCluster),
                                           AssignMethod::Fastest, limits)});
}

Object lloydState(const LloydHandle& handle) {
  const Lloyd& lloyd = *handle.lloyd;
  return Object()
      .set("centers", centersToJs(*handle.data, lloyd.centers()))
      .set("labels", labelsByRow(*handle.data, lloyd.labels()))
      .set("inertia", lloyd.inertia())
      .set("changed", lloyd.changed());
}

val lloydAssign(const LloydHandle& handle, Input centers) {
  const Dataset& data = *handle.data;
  Lloyd& lloyd = *handle.lloyd;
  Budget unlimited;
  lloyd.setCenters(takeCheckedCenters(data, centers));
  lloyd.assign(unlimited);
  Object state = lloydState(handle);
  std::vector<double> prices = lloyd.prices();
  if (prices.empty()) return state;
  for (double& price : prices) price = inertiaOfCost(data.metric(), price) * data.weights().unit();
  return state.set("prices", toJs(prices))
      .set("displaced", countDisplaced(data, lloyd.centers(), lloyd.labels()));
}

val lloydUpdate(const LloydHandle& handle) {
  if (handle.lloyd->labels().empty()) throw TypeError("an update must follow an assign");
  handle.lloyd->update();
  return lloydState(handle);
}

val lloydSizes(const LloydHandle& handle) {
  return sizesToJs(handle.lloyd->sizes());
}

val seedWeights(const DatasetHandle& handle, Text init, Input centers) {
  const Dataset& data = *handle.data;
  return chancesByRow(data, chancesAfter(data, readInit(init), takeCheckedCenters(data, centers)));
}

val findKhanOrder(const DatasetHandle& handle, size_t k) {
  const Dataset& data = *handle.data;
  const KhanOrder line = khanOrder(data.carriers(), data.carriers().distinctPoints(k));
  Labels rowOfCarrier;
  for (size_t i = 0; i < data.size(); ++i) {
    if (data.weights()[i] > 0) rowOfCarrier.push_back(data.rowOf(i));
  }
  std::vector<Label> rows(line.order.size());
  for (size_t i = 0; i < rows.size(); ++i) rows[i] = rowOfCarrier[line.order[i]];
  return Object()
      .set("order", toJs(rows))
      .set("cuts", toJs(std::vector<Label>(line.cuts.begin(), line.cuts.end())));
}

}  // namespace

EMSCRIPTEN_BINDINGS(jobs) {
  emscripten::function("dataset", guarded<makeDataset>);
  emscripten::class_<DatasetHandle>("Dataset")
      .function("fit", guarded<startFit>)
      .function("sendLabels", guarded<sendLabels>)
      .function("silhouette", guarded<startSilhouette>)
      .function("chooseK", guarded<startChooseK>)
      .function("lloyd", guarded<startLloyd>)
      .function("seedWeights", guarded<seedWeights>)
      .function("khanOrder", guarded<findKhanOrder>);
  emscripten::class_<JobHandle>("Job")
      .function("advance", guarded<advance>)
      .function("progress", guarded<progress>)
      .function("advanceToStep", guarded<advanceToStep>)
      .function("fitStep", guarded<fitStep>)
      .function("fitResult", guarded<fitResult>)
      .function("silhouetteResult", guarded<silhouetteResult>)
      .function("explain", guarded<explainSilhouette>)
      .function("chooseKResult", guarded<chooseKResult>);
  emscripten::class_<LloydHandle>("Lloyd")
      .function("assign", guarded<lloydAssign>)
      .function("update", guarded<lloydUpdate>)
      .function("sizes", guarded<lloydSizes>);

  if (!kWholeLibrary) return;
  emscripten::function("predict", guarded<startPredict>);
  emscripten::function("predictResult", guarded<predictResult>);
}

}  // namespace kmeans::wasm
