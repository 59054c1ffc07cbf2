#pragma once

#include "cluster/dataset.hpp"
#include "data/columns.hpp"

namespace kmeans {

/// The mean over the columns of their weighted variance, which gives a tolerance its scale.
class MeanVariance {
 public:
  /// `data` must outlive this.
  explicit MeanVariance(const Dataset& data)
      : data_(data), points_(data.reader()), columns_(data.dimensions()), mean_(data.dimensions()) {}

  /// Nothing if the budget ran out first: call it again.
  std::optional<double> measure(Budget& budget) {
    if (!sweep_.run(data_.size(), 10 + 5.0 * mean_.size(), budget, [&](size_t i) { add(i); }))
      return std::nullopt;
    return data_.weights().allOne() ? meanVariance(columns_.summary()) : squares_ / weight_ / mean_.size();
  }

 private:
  void add(size_t i) {
    const Row point = points_[i];
    if (data_.weights().allOne()) return columns_.add(point);
    if (data_.weights()[i] == 0) return;
    const double before = std::exchange(weight_, weight_ + data_.weights()[i]);
    const double share = data_.weights()[i] / weight_;
    squares_ += before * share * squaredDistance(point, mean_);
    for (size_t j = 0; j < mean_.size(); ++j) mean_[j] += (point[j] - mean_[j]) * share;
  }

  const Dataset& data_;
  PointReader points_;
  Sweep sweep_;
  ColumnTally columns_;  ///< without weights
  std::vector<double> mean_;
  double weight_ = 0;
  double squares_ = 0;
};

}  // namespace kmeans
