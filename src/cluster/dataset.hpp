#pragma once

#include <memory>
#include <optional>

#include "cluster/metric.hpp"
#include "data/weights.hpp"

namespace kmeans {

class PointTree;
class Screen;

/// The smallest and largest absolute values in a matrix, zeros aside.
struct Magnitudes {
  double smallest;
  double largest;
};

/// The caller's rows, made ready for one metric. "Points" are the usable rows: finite, and on the sphere
/// not zero and scaled to length 1. It also keeps the indexes that runs on the same data share.
class Dataset {
 public:
  /// Throws a RangeError for a coordinate past the limit, or for bad weights. Those are by row.
  Dataset(Matrix rows, Metric metric, std::optional<std::vector<double>> weights = std::nullopt);
  ~Dataset();

  Metric metric() const { return metric_; }
  const Matrix& points() const { return points_; }
  size_t size() const { return points_.rows(); }
  size_t dimensions() const { return points_.columns(); }
  Magnitudes magnitudes() const { return magnitudes_; }

  /// By point.
  const Weights& weights() const { return weights_; }

  /// The points that weigh more than 0, which alone may seed a center. Often that is this dataset itself.
  const Dataset& carriers() const;

  /// The same points, each of weight 1.
  const Dataset& unweighted() const;

  /// What an inertia must be divided by to be of the order of the weighted costs that it sums.
  double inertiaUnit() const {
    return weights_.unit() * (metric_ == Metric::GreatCircle ? inertiaOfCost(metric_, 1) : 1);
  }

  /// The points before cosine scaled them.
  const Matrix& originals() const { return metric_ == Metric::Cosine ? originals_ : points_; }

  size_t rowCount() const { return rowCount_; }
  size_t rowOf(size_t point) const { return size() == rowCount_ ? point : rowOfPoint_[point]; }
  std::optional<size_t> pointOf(size_t row) const;

  /// Turns one value for each point into one for each row.
  template <typename Value>
  std::vector<Value> byRow(std::vector<Value> byPoint, Value leftOut) const {
    if (size() == rowCount_) return byPoint;
    std::vector<Value> values(rowCount_, leftOut);
    for (size_t i = 0; i < byPoint.size(); ++i) values[rowOfPoint_[i]] = byPoint[i];
    return values;
  }

  /// Turns one value for each point of carriers() into one for each point here, and the reverse.
  std::vector<double> fromCarriers(std::vector<double> values) const;
  Labels toCarriers(Labels labels) const;

  /// Counts no further than `enough`.
  size_t distinctPoints(size_t enough) const;

  /// On the sphere, scales a center to length 1. Returns whether it can serve as a center.
  bool prepareCenter(std::span<double> center) const;

  /// Prepares every row, and throws if one cannot serve or the shape is wrong. `argument` names them.
  Matrix checkedCenters(const char* argument, Matrix centers) const;

  /// Built on first use.
  const PointTree& tree() const;
  const Screen& screen() const;

 private:
  void leaveOutUnusableRows();

  Metric metric_;
  size_t rowCount_;
  Matrix points_;
  Matrix originals_;
  std::vector<PointIndex> rowOfPoint_;
  Magnitudes magnitudes_{};
  Weights weights_;
  mutable std::unique_ptr<Dataset> carriers_;
  mutable std::unique_ptr<Dataset> unweighted_;
  mutable std::unique_ptr<PointTree> tree_;
  mutable std::unique_ptr<Screen> screen_;
};

}  // namespace kmeans
