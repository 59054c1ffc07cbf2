#include "cluster/dataset.hpp"

#include "cluster/assign/point_tree.hpp"
#include "cluster/assign/screen.hpp"
#include "data/errors.hpp"
#include "data/limits.hpp"

namespace kmeans {
namespace {

template <typename... Arguments>
std::unique_ptr<PointStore> filledStore(Arguments&&... arguments) {
  auto store = std::make_unique<PointStore>(std::forward<Arguments>(arguments)...);
  store->finish();
  return store;
}

}  // namespace

Dataset::Dataset(Matrix rows, Metric metric, std::optional<std::vector<double>> weights)
    : Dataset(filledStore(std::move(rows), metric), std::move(weights)) {}

Dataset::Dataset(std::shared_ptr<const PointStore> store, std::optional<std::vector<double>> weights)
    : store_(std::move(store)), metric_(store_->metric()) {
  if (!weights) return;
  checkWeights(*weights, rowCount());
  for (size_t i = 0; i < size(); ++i) (*weights)[i] = (*weights)[rowOf(i)];
  weights->resize(size());
  weights_ = Weights(std::move(*weights));
}

Dataset::~Dataset() = default;

const PointStore& Dataset::widened() const {
  if (widened_) return *widened_;
  Matrix rows(size(), dimensions());
  for (size_t i = 0; i < size(); ++i) store_->widen(i, false, rows[i]);
  widened_ = filledStore(std::move(rows), metric_);
  return *widened_;
}

const Dataset& Dataset::carriers() const {
  if (!weights_.anyZero()) return *this;
  if (carriers_) return *carriers_;
  std::vector<PointIndex> chosen;
  std::vector<double> weights;
  for (size_t i = 0; i < size(); ++i) {
    if (weights_[i] == 0) continue;
    chosen.push_back(i);
    weights.push_back(weights_[i] * weights_.unit());
  }
  carriers_ = std::make_unique<Dataset>(filledStore(*store_, std::move(chosen)), std::move(weights));
  return *carriers_;
}

const Dataset& Dataset::unweighted() const {
  if (weights_.allOne()) return *this;
  if (!unweighted_) unweighted_ = std::make_unique<Dataset>(store_);
  return *unweighted_;
}

std::vector<double> Dataset::fromCarriers(std::vector<double> values) const {
  if (!weights_.anyZero() || values.empty()) return values;
  size_t left = values.size();
  values.resize(size());
  for (size_t i = size(); i-- > 0;) values[i] = weights_[i] > 0 ? values[--left] : 0;
  return values;
}

Labels Dataset::toCarriers(Labels labels) const {
  size_t kept = 0;
  for (size_t i = 0; i < size(); ++i) {
    if (weights_[i] > 0) labels[kept++] = labels[i];
  }
  labels.resize(kept);
  return labels;
}

bool Dataset::countDistinctPoints(size_t enough, Budget& budget) const {
  if (!distinct_ || distinct_->enough() < enough) distinct_.emplace(*store_, enough);
  return distinct_->advance(budget);
}

size_t Dataset::distinctPoints(size_t enough) const {
  Budget unlimited;
  countDistinctPoints(enough, unlimited);
  return std::min(distinct_->count(), enough);
}

bool Dataset::prepareCenter(std::span<double> center) const {
  if (!isFinite(center) || (onSphere(metric_) && !normalize(center))) return false;
  if (metric_ == Metric::GreatCircle) snapToPlace(center);
  return true;
}

Matrix Dataset::checkedCenters(const char* argument, Matrix centers) const {
  const std::string name = argument;
  if (centers.rows() > kMaxClusters) {
    throw RangeError(name + " is past the limit of " + counted(kMaxClusters, "center"));
  }
  if (!centers.empty() && rowCount() > 0 && centers.columns() != dimensions()) {
    throw RangeError(name + " must have " + counted(dimensions(), "coordinate") +
                     " in each row, as the points do, not " + std::to_string(centers.columns()));
  }
  checkCoordinates(argument, centers);
  for (size_t c = 0; c < centers.rows(); ++c) {
    if (prepareCenter(centers[c])) continue;
    throw RangeError(name + ": row " + std::to_string(c) + " must be finite" +
                     (metric_ == Metric::Cosine ? " and not zero" : ""));
  }
  return centers;
}

PointTree& Dataset::tree() const {
  if (!tree_) tree_ = std::make_unique<PointTree>(points());
  return *tree_;
}

Screen& Dataset::screen() const {
  if (!screen_) screen_ = std::make_unique<Screen>(*store_);
  return *screen_;
}

}  // namespace kmeans
