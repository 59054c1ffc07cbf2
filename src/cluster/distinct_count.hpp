#pragma once

#include "cluster/point_reader.hpp"

namespace kmeans {

/// Counts different points, and stops at `enough`.
class DistinctCount : public Job {
 public:
  /// `points` must outlive this.
  DistinctCount(const PointStore& points, size_t enough);

  bool done() const override { return count_ == enough_ || next_ == size_; }
  double progress() const override { return done() ? 1 : 1.0 * next_ / size_; }

  size_t count() const { return count_; }
  size_t enough() const { return enough_; }

 private:
  void work(Budget& budget) override;

  PointReader points_;
  PointReader earlier_;
  size_t size_;
  size_t enough_;
  std::vector<PointIndex> seen_;  ///< a hash table
  size_t next_ = 0;
  size_t count_ = 0;
};

}  // namespace kmeans
