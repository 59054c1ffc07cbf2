#pragma once

#include "cluster/median_finder.hpp"
#include "cluster/weighted_sums.hpp"
#include "data/ranking.hpp"

namespace kmeans {

/// Which point is in which cluster, and the best center for each. Work is done only for what changed.
class Partition {
 public:
  Partition(const Dataset& data, size_t clusters);

  /// Puts each point in no cluster, ahead of the first move(). Returns false if the budget ran out first.
  bool prepare(Budget& budget);

  const Labels& labels() const { return labels_; }
  const std::vector<size_t>& sizes() const { return sizes_; }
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
    if (kWholeLibrary && movesFloats_) {
      sums_.moveInFewLimbs(data_.store().floats(point), from, to);
    } else if (plainMeans_) {
      sums_.move(points_[point], from, to);
    } else if (!data_.weights().allOne()) {
      moveWeight(point, from, to);
    }
  }

  /// Moves every point to the given cluster, and returns how many were elsewhere. This and the next return
  /// nothing if the budget ran out first: call them again, with the same arguments.
  std::optional<size_t> adopt(std::span<const Label> labels, Budget& budget);

  /// Moves each center to its cluster's mean, median or mean direction. Where there is none (the cluster has
  /// no weight, or its directions cancel) the center stays. Returns the summed squared shift.
  std::optional<double> recenter(Matrix& centers, Budget& budget);

 private:
  enum class Center { Stale, Known, None };

  void moveWeight(size_t point, Label from, Label to);
  bool findCenter(size_t cluster, Budget& budget);

  const Dataset& data_;
  PointReader points_;
  Labels labels_;
  std::vector<size_t> sizes_;
  std::vector<size_t> weightless_;  ///< by label + 1
  bool plainMeans_;
  ExactSums sums_;
  bool movesFloats_;
  std::unique_ptr<WeightedSums> weightedSums_;
  Matrix centers_;
  std::vector<Center> states_;

  // Where a paused call has come to.
  size_t next_ = 0;
  size_t moved_ = 0;
  double shift_ = 0;
  std::optional<Groups> members_;
  std::optional<MedianFinder> medians_;
};

}  // namespace kmeans
