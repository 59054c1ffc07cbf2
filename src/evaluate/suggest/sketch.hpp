#pragma once

#include "cluster/dataset.hpp"
#include "data/job.hpp"
#include "data/random.hpp"

namespace kmeans {

/// A small stand-in for the points that has the same groups: a sample of them, with the steps of rounded
/// columns smoothed away, and along its leading principal axes if it is wide.
class Sketch : public Job {
 public:
  static constexpr size_t kMostRows = 4000;
  static constexpr size_t kMostColumns = 32;

  Sketch(const Dataset& data, Random& random);

  bool done() const override { return rows_.columns() <= kMostColumns; }
  double progress() const override;

  /// Which point each row stands for.
  const std::vector<PointIndex>& points() const { return points_; }

  /// Once done.
  Matrix takeRows() { return std::move(rows_); }

 private:
  void work(Budget& budget) override;

  std::vector<PointIndex> points_;
  Matrix rows_;
  Matrix axes_;
  Matrix nextAxes_;
  Matrix projected_;
  size_t passes_ = 0;
  size_t visited_ = 0;
};

}  // namespace kmeans
