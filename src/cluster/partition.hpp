#pragma once

#include "cluster/weighted_sums.hpp"

namespace kmeans {

/// Which point is in which cluster, and the best center for each. Work is done only for what changed.
class Partition {
 public:
  /// Starts with no point in any cluster.
  Partition(const Dataset& data, size_t clusters);

  const Labels& labels() const { return labels_; }
  size_t sizeOf(size_t cluster) const { return sizes_[cluster]; }

  /// How many of its points weigh more than 0.
  size_t carriersOf(size_t cluster) const { return sizes_[cluster] - weightless_[cluster + 1]; }

  [[gnu::always_inline]] void move(size_t point, Label to) {
    const Label from = std::exchange(labels_[point], to);
    if (from != kNoLabel) {
      --sizes_[from];
      states_[from] = Center::Stale;
    }
    ++sizes_[to];
    states_[to] = Center::Stale;
    if (plainMeans_) {
      sums_.move(data_.points()[point], from, to);
    } else if (!data_.weights().allOne()) {
      moveWeight(point, from, to);
    }
  }

  /// Moves every point to the given cluster, and returns how many were elsewhere.
  size_t adopt(std::span<const Label> labels);

  /// Moves each center to its cluster's mean, median or mean direction. Where there is none (the cluster has
  /// no weight, or its directions cancel) the center stays. Returns the summed squared shift.
  double recenter(Matrix& centers);

 private:
  enum class Center { Stale, Known, None };

  void moveWeight(size_t point, Label from, Label to);
  void findMedians();

  const Dataset& data_;
  Labels labels_;
  std::vector<size_t> sizes_;
  std::vector<size_t> weightless_;  ///< by label + 1
  bool plainMeans_;
  ExactSums sums_;
  std::unique_ptr<WeightedSums> weightedSums_;
  Matrix centers_;
  std::vector<Center> states_;
};

/// Writes the weighted median of each coordinate of these points. `scratch` saves allocations.
void findMedian(const Dataset& data, std::span<const PointIndex> members, std::span<double> result,
                std::vector<double>& scratch);

}  // namespace kmeans
