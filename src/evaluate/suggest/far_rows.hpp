#pragma once

#include "cluster/dataset.hpp"
#include "data/job.hpp"

namespace kmeans {

/// Finds the few points, among all, that k-means would give a cluster at the price of joining two groups.
class FarRows : public Job {
 public:
  /// `labels` give the group of each of the `sampled` points, or kNoLabel. `data` must outlive this.
  FarRows(const Dataset& data, std::span<const PointIndex> sampled, const Labels& labels, size_t groups);

  bool done() const override { return visited_ == data_.size(); }
  double progress() const override { return 1.0 * visited_ / data_.size(); }

  /// Once done: their rows, ascending.
  Labels rows() const;

 private:
  void work(Budget& budget) override;

  const Dataset& data_;
  PointReader points_;
  Matrix centers_;
  size_t few_;              ///< this many points are a group
  double joiningCost_ = 0;  ///< the least that joining two groups adds to the inertia
  double farCost_ = 0;
  size_t visited_ = 0;
  std::vector<PointIndex> far_;
  std::vector<double> costs_;  ///< from each of those to its nearest center
};

}  // namespace kmeans
