#pragma once

#include "cluster/dataset.hpp"

namespace kmeans {

/// Finds the weighted median of each coordinate of some points, and can pause even within a coordinate.
class MedianFinder {
 public:
  /// `data` must outlive this.
  explicit MedianFinder(const Dataset& data) : points_(data.reader()), weights_(data.weights()) {}

  /// Returns false if the budget ran out first: call it again, with the same arguments.
  bool find(std::span<const PointIndex> members, std::span<double> result, Budget& budget);

 private:
  double ofAll(std::span<const PointIndex> members);
  std::optional<double> ofMany(std::span<const PointIndex> members, Budget& budget);
  void bracket(std::span<const PointIndex> members);

  PointReader points_;
  const Weights& weights_;
  size_t column_ = 0;
  std::vector<double> scratch_;
  std::vector<WeightedValue> values_;

  /// Stand in for all the values below the bracket, at its ends, and above it.
  WeightedValue below_{}, low_{}, high_{}, above_{};
  std::optional<Sweep> sifted_;
};

}  // namespace kmeans
