#include "cluster/dataset.hpp"

#include "cluster/assign/point_tree.hpp"
#include "cluster/assign/projection.hpp"
#include "cluster/point_sample.hpp"
#include "data/errors.hpp"
#include "data/limits.hpp"

namespace kmeans {
namespace {

std::unique_ptr<PointStore> filledStore(Matrix rows, Metric metric) {
  auto store = std::make_unique<PointStore>(std::move(rows), metric);
  store->finish();
  return store;
}

}  // namespace

void addWeightsOfRows(const PointStore& points, size_t firstRow, Row byRow, Weights::Builder& weights) {
  for (size_t i = 0; i < byRow.size(); ++i) {
    checkWeight(firstRow + i, byRow[i]);
    if (points.isNextPoint(firstRow + i, weights.size())) weights.add(byRow[i]);
  }
}

Weights weightsOfPoints(const PointStore& points, Row byRow) {
  checkOneForEachRow("weights", byRow.size(), points.rowCount());
  Weights::Builder weights(points.size());
  addWeightsOfRows(points, 0, byRow, weights);
  return weights.take();
}

Dataset::Dataset(Matrix rows, Metric metric, std::optional<std::vector<double>> weights)
    : Dataset(filledStore(std::move(rows), metric)) {
  if (weights) weights_ = weightsOfPoints(*store_, *weights);
}

Dataset::Dataset(std::shared_ptr<const PointStore> store, Weights weights)
    : store_(std::move(store)), metric_(store_->metric()), weights_(std::move(weights)) {}

Dataset::~Dataset() = default;

const PointStore& Dataset::widened() const {
  if (widened_) return *widened_;
  Matrix rows(size(), dimensions());
  for (size_t i = 0; i < size(); ++i) store_->widen(i, false, rows[i]);
  widened_ = filledStore(std::move(rows), metric_);
  return *widened_;
}

bool Dataset::findCarriers(Budget& budget) const {
  if (!weights_.anyZero()) return true;
  if (!carriers_) {
    carrying_.reserve(carrierCount());
    const auto consider = [&](size_t i) {
      if (weights_[i] > 0) carrying_.push_back(i);
    };
    if (!sought_.run(size(), 5, budget, consider)) return false;
    carriers_ = std::make_unique<PointSubset>(*this, std::move(carrying_));
  }
  return carriers_->advance(budget);
}

const Dataset& Dataset::carriers() const {
  if (!weights_.anyZero()) return *this;
  Budget unlimited;
  findCarriers(unlimited);
  return carriers_->dataset();
}

const Dataset& Dataset::unweighted() const {
  if (weights_.allOne()) return *this;
  if (!unweighted_) unweighted_ = std::make_unique<Dataset>(store_);
  return *unweighted_;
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

void Dataset::checkShapeOfCenters(const char* argument, const Matrix& centers) const {
  const std::string name = argument;
  if (centers.rows() > kMaxClusters) {
    throw RangeError(name + " is past the limit of " + counted(kMaxClusters, "center"));
  }
  if (!centers.empty() && rowCount() > 0 && centers.columns() != dimensions()) {
    throw RangeError(name + " must have " + counted(dimensions(), "coordinate") +
                     " in each row, as the points do, not " + std::to_string(centers.columns()));
  }
}

bool Dataset::checkCenters(const char* argument, Matrix& centers, Sweep& sweep, Budget& budget) const {
  checkShapeOfCenters(argument, centers);
  return sweep.run(centers.rows(), 4.0 * centers.columns(), budget, [&](size_t c) {
    checkCoordinates(argument, c, centers[c]);
    if (prepareCenter(centers[c])) return;
    throw RangeError(std::string(argument) + ": row " + std::to_string(c) + " must be finite" +
                     (metric_ == Metric::Cosine ? " and not zero" : ""));
  });
}

Matrix Dataset::checkedCenters(const char* argument, Matrix centers) const {
  Sweep sweep;
  Budget unlimited;
  checkCenters(argument, centers, sweep, unlimited);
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

Projection& Dataset::projection(size_t width) const {
  if (!projection_) projection_ = std::make_shared<Projection>(screen(), width);
  return *projection_;
}

}  // namespace kmeans
