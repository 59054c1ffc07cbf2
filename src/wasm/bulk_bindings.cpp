// Large arrays cross in slices, so that the library can give way to the event loop in between.

#include <emscripten/bind.h>

#include "data/edition.hpp"
#include "data/limits.hpp"
#include "scene/options.hpp"
#include "wasm/handles.hpp"
#include "wasm/headroom.hpp"

namespace kmeans::wasm {
namespace {

/// Up to here the k-d tree is used, which needs doubles.
constexpr size_t kMostColumnsWidened = 5;

/// Takes the rows from JavaScript, and then as a job makes them ready.
class Intake : public Job {
 public:
  Intake(size_t rows, size_t columns, bool floats, Metric metric)
      : rows_(rows),
        metric_(metric),
        doubles_(0, metric == Metric::GreatCircle ? 3 : columns),
        places_(0, columns) {
    if (floats && columns > kMostColumnsWidened && metric != Metric::GreatCircle) {
      floats_ = FloatMatrix(rows, columns);
    } else {
      doubles_.reserve(rows);
    }
  }

  bool done() const override { return done_; }
  double progress() const override { return 0; }

  /// Once done: takes the weights of the rows from `firstRow` on, out of `count`. Then it has more to do.
  void addWeights(Row byRow, size_t firstRow, size_t count) {
    checkOneForEachRow("weights", count, rows_);
    if (!weights_) weights_.emplace(store_->size());
    addWeightsOfRows(*store_, firstRow, byRow, *weights_);
    done_ = false;
  }

  /// Once done.
  std::shared_ptr<Dataset> takeDataset() {
    return std::make_shared<Dataset>(store_, weights_ ? weights_->take() : Weights());
  }

  /// A view to be filled with these rows, which follow the last. It is valid until the next call.
  val room(size_t begin, size_t end) {
    if (floats_.columns() > 0) return viewOf(floats_.valuesOf(begin, end));
    if (metric_ == Metric::GreatCircle) {
      convertPlaces();
      places_.resize(end - begin);
      return viewOf(places_.values());
    }
    doubles_.resize(end);
    return viewOf(doubles_.values().subspan(begin * doubles_.columns()));
  }

 private:
  void convertPlaces() {
    const Matrix vectors = vectorsOfPlaces("points", places_, doubles_.rows());
    for (size_t i = 0; i < vectors.rows(); ++i) doubles_.append(vectors[i]);
  }

  void work(Budget& budget) override {
    if (!store_ && floats_.columns() > 0) store_ = std::make_shared<PointStore>(std::move(floats_), metric_);
    if (!store_) {
      convertPlaces();
      store_ = std::make_shared<PointStore>(std::move(doubles_), metric_);
    }
    done_ = touchHeadroom(rows_, 0, budget) && store_->advance(budget) &&
            (!weights_ || weights_->finish(budget)) && touchHeadroom(rows_, 0, budget);
  }

  size_t rows_;
  Metric metric_;
  FloatMatrix floats_;
  Matrix doubles_;
  Matrix places_;  ///< under GreatCircle, the last rows to come
  std::shared_ptr<PointStore> store_;
  std::optional<Weights::Builder> weights_;
  bool done_ = false;
};

val startIntake(double rows, double columns, bool floats, Text metric) {
  checkShape("points", rows, columns, floats ? kMaxFloatValues : kMaxValues);
  return val(JobHandle{nullptr, std::make_shared<Intake>(rows, columns, floats, readMetric(metric))});
}

val room(const JobHandle& intake, size_t begin, size_t end) {
  return intake.as<Intake>().room(begin, end);
}

val sendWeights(const JobHandle& intake, Input weights, size_t firstRow, size_t count) {
  intake.as<Intake>().addWeights(staged()[weights].values(), firstRow, count);
  return val::undefined();
}

val datasetOfIntake(const JobHandle& intake) {
  return val(DatasetHandle{intake.as<Intake>().takeDataset(), {}});
}

/// Takes the next of `count` centers for the job that starts next.
val sendCenters(const DatasetHandle& handle, Input input, size_t first, size_t count) {
  const Matrix& rows = staged()[input];
  checkShape("the list of centers", count, rows.columns());
  if (first == 0) handle.centers = Matrix::withRoomFor(count, rows.columns());
  for (size_t c = 0; c < rows.rows(); ++c) handle.centers.append(rows[c]);
  return val::undefined();
}

/// Null for an exercise, which is small and is not made by a Generation.
val startGeneration(Text name, Text options) {
  const Recipe recipe = readRecipe(name, options);
  if (recipe.shape == Shape::ByHand) return val::null();
  return val(JobHandle{nullptr, std::make_shared<Generation>(recipe)});
}

/// Only while copies are deferred.
val generationResult(const JobHandle& handle) {
  Generated made = handle.as<Generation>().take();
  DeferredCopies& copies = *DeferredCopies::collecting;
  Object points = Object().set("dimensions", made.points.columns());
  points.set("data", copies.handOver(std::move(made.points).release()));
  return Object().set("points", points).set("labels", copies.handOver(std::move(made.groups)));
}

val deferCopies() {
  const auto copies = std::make_shared<DeferredCopies>();
  DeferredCopies::collecting = copies.get();
  return val(JobHandle{nullptr, copies});
}

void copyAtOnce() {
  DeferredCopies::collecting = nullptr;
}

}  // namespace

EMSCRIPTEN_BINDINGS(bulk) {
  using emscripten::function;
  if (!kWholeLibrary) return;
  function("intake", guarded<startIntake>);
  function("room", guarded<room>);
  function("sendWeights", guarded<sendWeights>);
  function("datasetOfIntake", guarded<datasetOfIntake>);
  function("sendCenters", guarded<sendCenters>);
  function("generation", guarded<startGeneration>);
  function("generationResult", guarded<generationResult>);
  function("deferCopies", guarded<deferCopies>);
  function("copyAtOnce", &copyAtOnce);
}

}  // namespace kmeans::wasm
