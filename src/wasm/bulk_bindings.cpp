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
  std::shared_ptr<const PointStore> store() const { return store_; }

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
    done_ = touchHeadroom(rows_, budget) && store_->advance(budget) && touchHeadroom(rows_, budget);
  }

  size_t rows_;
  Metric metric_;
  FloatMatrix floats_;
  Matrix doubles_;
  Matrix places_;  ///< under GreatCircle, the last rows to come
  std::shared_ptr<PointStore> store_;
  bool done_ = false;
};

val startIntake(double rows, double columns, bool floats, Text metric) {
  checkShape("points", rows, columns, floats ? kMaxFloatValues : kMaxValues);
  return val(JobHandle{nullptr, std::make_shared<Intake>(rows, columns, floats, readMetric(metric))});
}

val room(const JobHandle& intake, size_t begin, size_t end) {
  return intake.as<Intake>().room(begin, end);
}

val datasetOfIntake(const JobHandle& intake, Input weights, bool hasWeights) {
  return val(DatasetHandle{
      std::make_shared<Dataset>(intake.as<Intake>().store(), takeWeights(weights, hasWeights))});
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
  function("datasetOfIntake", guarded<datasetOfIntake>);
  function("deferCopies", guarded<deferCopies>);
  function("copyAtOnce", &copyAtOnce);
}

}  // namespace kmeans::wasm
