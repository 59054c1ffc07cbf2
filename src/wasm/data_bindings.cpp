// The functions that need no Dataset: inputs, generators, scaling and scenes.

#include <emscripten/bind.h>
#include <emscripten/heap.h>
#include <malloc.h>

#include "cluster/exercise.hpp"
#include "data/edition.hpp"
#include "data/limits.hpp"
#include "scene/options.hpp"
#include "scene/scene.hpp"
#include "wasm/convert.hpp"

namespace kmeans::wasm {
namespace {

using Text = const std::string&;

/// Makes room for the next Input. The view is valid until the next call, which may grow the memory.
val stage(Text argument, double rows, double columns) {
  checkShape(argument.c_str(), rows, columns);
  return viewOf(staged().emplace_back(rows, columns).values());
}

void dropStaged() {
  staged().clear();
}

Matrix takePoints(Input input) {
  checkCoordinates("points", staged()[input]);
  return take(input);
}

Object generatedToJs(const Generated& data) {
  return Object().set("points", toJs(data.points)).set("labels", toJs(data.groups));
}

val generateData(Text name, Text options) {
  const Recipe recipe = readRecipe(name, options);
  if (recipe.shape != Shape::ByHand) return generatedToJs(generate(recipe));
  const Exercise exercise = makeExercise(recipe);
  return generatedToJs(exercise).set("centers", toJs(exercise.centers));
}

val summarizeColumns(Input points) {
  const ColumnSummary summary = summarize(takePoints(points));
  return Object()
      .set("means", toJs(summary.means))
      .set("deviations", toJs(summary.deviations))
      .set("minima", toJs(summary.minima))
      .set("maxima", toJs(summary.maxima));
}

val standardizeColumns(Input input) {
  Matrix points = takePoints(input);
  const Scaling scaling = standardize(points);
  return Object()
      .set("points", toJs(points))
      .set("means", toJs(scaling.means))
      .set("scales", toJs(scaling.scales));
}

val findLeadingAxes(Input points) {
  const PrincipalAxes found = leadingAxes(takePoints(points));
  return Object()
      .set("mean", toJs(found.mean))
      .set("axes", toJs(found.axes))
      .set("explained", toJs(found.explained));
}

val projectPoints(Input points, Input origin, Input axes) {
  const size_t d = staged()[points].columns();
  if (!staged()[points].empty() && (staged()[origin].values().size() != d || staged()[axes].columns() != d)) {
    throw RangeError("the axes must have as many coordinates as the points");
  }
  return toJs(project(staged()[points], staged()[origin].values(), staged()[axes]));
}

val surfaceDistances(Input first, Input second) {
  const Matrix from = vectorsOfPlaces("from", take(first));
  const Matrix to = vectorsOfPlaces("to", take(second));
  if (to.rows() != 1 && to.rows() != from.rows())
    throw RangeError("to must have one row, or as many as from");
  std::vector<double> distances(from.rows());
  for (size_t i = 0; i < from.rows(); ++i)
    distances[i] = surfaceDistance(squaredDistance(from[i], to[i % to.rows()]));
  return toJs(distances);
}

val randIndex(Input first, Input second) {
  const size_t rows = staged()[first].rows();
  return val(adjustedRandIndex(takeLabels(first, rows), takeLabels(second, rows)));
}

val checkOptions(Text json) {
  checkSceneOptions(json);
  return val::undefined();
}

val checkSceneSize(double bytes) {
  checkJsonSize("The scene", bytes);
  return val::undefined();
}

val parseScene(Text json) {
  const Scene scene = readScene(json);
  return Object()
      .set("fields", val(scene.fields))
      .set("points", scene.points ? toJs(*scene.points) : val::null());
}

val serializeScene(Text fields, Input points, bool hasPoints) {
  return val(writeScene({fields, hasPoints ? std::optional(take(points)) : std::nullopt}));
}

val memory() {
  return Object().set("used", mallinfo().uordblks).set("reserved", emscripten_get_heap_size());
}

}  // namespace

EMSCRIPTEN_BINDINGS(data) {
  using emscripten::function;
  function("stage", guarded<stage>);
  function("dropStaged", &dropStaged);
  function("generate", guarded<generateData>);
  function("summarize", guarded<summarizeColumns>);
  function("standardize", guarded<standardizeColumns>);
  function("principalAxes", guarded<findLeadingAxes>);
  function("project", guarded<projectPoints>);
  function("checkOptions", guarded<checkOptions>);
  function("checkJsonSize", guarded<checkSceneSize>);
  function("readScene", guarded<parseScene>);
  function("writeScene", guarded<serializeScene>);

  if (!kWholeLibrary) return;
  function("surfaceDistances", guarded<surfaceDistances>);
  function("adjustedRandIndex", guarded<randIndex>);
  function("memory", &memory);
}

}  // namespace kmeans::wasm
