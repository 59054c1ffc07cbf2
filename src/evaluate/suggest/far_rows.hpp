#pragma once

#include "cluster/dataset.hpp"
#include "data/ranking.hpp"

namespace kmeans {

/// Finds the few points, among all, that k-means would give a cluster at the price of joining two groups.
class FarRows : public Job {
 public:
  /// `labels` give the group of each of the `sampled` points, or kNoLabel. `data` and `sampled` must outlive
  /// this.
  FarRows(const Dataset& data, std::span<const PointIndex> sampled, const Labels& labels, size_t groups);

  bool done() const override { return done_; }
  double progress() const override { return 1.0 * visited_ / data_.size(); }

  /// Once done: their rows, ascending.
  const Labels& rows() const { return rows_; }

 private:
  enum class State : char { Free, Gathered, Taking };

  void work(Budget& budget) override;
  bool survey(Budget& budget);
  void search(Budget& budget);
  void gather(Budget& budget);

  const Dataset& data_;
  PointReader points_;
  std::span<const PointIndex> sampled_;
  Groups members_;
  Matrix centers_;
  double scale_;            ///< how many points each sampled one stands for
  size_t few_;              ///< this many points are a group
  double joiningCost_ = 0;  ///< the least that joining two groups adds to the inertia
  double usualCost_ = 0;
  double farCost_ = 0;
  Sweep averaged_;
  Sweep measured_;
  Sweep compared_;

  size_t visited_ = 0;
  std::vector<PointIndex> far_;
  std::vector<double>
      negatedCosts_;  ///< from each of those to its nearest center; negated to sort the farthest first
  Sorter sorter_;
  std::vector<State> states_;

  size_t bunches_ = 0;
  size_t head_ = 0;  ///< of the bunch in hand, as a place in the sorter's order
  std::vector<PointIndex> bunch_;
  double saved_ = 0;
  Sweep gathered_;

  Sweep listed_;
  Labels rows_;
  bool done_ = false;
};

}  // namespace kmeans
