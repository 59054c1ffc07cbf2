#pragma once

#include <memory>

#include "cluster/distinct_count.hpp"
#include "data/weights.hpp"

namespace kmeans {

class PointSubset;
class PointTree;
class Projection;
class Screen;

/// Points under one metric, with their weights. It also keeps the indexes that runs on the same data share.
class Dataset {
 public:
  /// `store` is done.
  explicit Dataset(std::shared_ptr<const PointStore> store, Weights weights = {});

  /// Fills a store without a pause. Throws a RangeError for bad weights, which are by row.
  Dataset(Matrix rows, Metric metric, std::optional<std::vector<double>> weights = std::nullopt);
  ~Dataset();

  const PointStore& store() const { return *store_; }
  const std::shared_ptr<const PointStore>& sharedStore() const { return store_; }
  Metric metric() const { return metric_; }
  size_t size() const { return store_->size(); }
  size_t dimensions() const { return store_->dimensions(); }
  Magnitudes magnitudes() const { return store_->magnitudes(); }

  PointReader reader() const { return PointReader(*store_); }

  /// The points before cosine scaled them.
  PointReader originalsReader() const { return PointReader(*store_, false); }

  /// The same as whole matrices. Floats are widened for these on first use, which takes twice their memory.
  const Matrix& points() const { return store_->holdsFloats() ? widened().doubles() : store_->doubles(); }
  const Matrix& originals() const { return (store_->holdsFloats() ? widened() : *store_).originalDoubles(); }

  /// By point.
  const Weights& weights() const { return weights_; }
  double totalWeight() const { return weights_.allOne() ? size() : weights_.total(); }

  /// The points that weigh more than 0, which alone may seed a center. Often that is this dataset itself.
  const Dataset& carriers() const;
  size_t carrierCount() const { return size() - weights_.zeros(); }

  /// Does the work of carriers() ahead. Returns false if the budget ran out first.
  bool findCarriers(Budget& budget) const;

  /// The same points, each of weight 1.
  const Dataset& unweighted() const;

  /// What an inertia must be divided by to be of the order of the weighted costs that it sums.
  double inertiaUnit() const {
    return weights_.unit() * (metric_ == Metric::GreatCircle ? inertiaOfCost(metric_, 1) : 1);
  }

  size_t rowCount() const { return store_->rowCount(); }
  size_t rowOf(size_t point) const { return store_->rowOf(point); }
  std::optional<size_t> pointOf(size_t row) const { return store_->pointOf(row); }

  /// Turns one value for each point into one for each row.
  template <typename Value>
  std::vector<Value> byRow(std::vector<Value> byPoint, Value leftOut) const {
    if (size() == rowCount()) return byPoint;
    std::vector<Value> values(rowCount(), leftOut);
    for (size_t i = 0; i < byPoint.size(); ++i) values[rowOf(i)] = byPoint[i];
    return values;
  }

  /// Counts no further than `enough`.
  size_t distinctPoints(size_t enough) const;

  /// Does the work of distinctPoints(enough) ahead. Returns false if the budget ran out first.
  bool countDistinctPoints(size_t enough, Budget& budget) const;

  /// On the sphere, scales a center to length 1. Returns whether it can serve as a center.
  bool prepareCenter(std::span<double> center) const;

  /// Throws if they are too many, or not as wide as the points.
  void checkShapeOfCenters(const char* argument, const Matrix& centers) const;

  /// Prepares every row, and throws if one cannot serve or the shape is wrong. `argument` names them.
  Matrix checkedCenters(const char* argument, Matrix centers) const;

  /// The same in place. Returns false if the budget ran out first: call it again.
  bool checkCenters(const char* argument, Matrix& centers, Sweep& sweep, Budget& budget) const;

  /// Whichever job first needs an index builds it, as its budget allows.
  PointTree& tree() const;
  Screen& screen() const;

  /// The first caller chooses the width.
  Projection& projection(size_t width) const;

 private:
  const PointStore& widened() const;

  std::shared_ptr<const PointStore> store_;
  Metric metric_;
  Weights weights_;
  mutable std::unique_ptr<PointStore> widened_;
  mutable std::vector<PointIndex> carrying_;  ///< while they are sought
  mutable Sweep sought_;
  mutable std::unique_ptr<PointSubset> carriers_;
  mutable std::unique_ptr<Dataset> unweighted_;
  mutable std::optional<DistinctCount> distinct_;
  mutable std::unique_ptr<PointTree> tree_;
  mutable std::unique_ptr<Screen> screen_;
  mutable std::shared_ptr<Projection> projection_;  ///< shared, so that the embed links none of its code
};

/// Checks the weights of the rows from `firstRow` on, and adds those of points.
void addWeightsOfRows(const PointStore& points, size_t firstRow, Row byRow, Weights::Builder& weights);

/// The same for all the rows at once.
Weights weightsOfPoints(const PointStore& points, Row byRow);

}  // namespace kmeans
