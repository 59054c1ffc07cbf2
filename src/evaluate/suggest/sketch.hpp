#pragma once

#include "cluster/dataset.hpp"
#include "data/columns.hpp"
#include "data/job.hpp"
#include "data/random.hpp"

namespace kmeans {

/// A small stand-in for the points that has the same groups: a sample of them, with the steps of rounded
/// columns smoothed away, and along its leading principal axes if it is wide.
class Sketch : public Job {
 public:
  static constexpr size_t kMostRows = 4000;
  static constexpr size_t kMostColumns = 32;

  /// `data` and `random` must outlive this.
  Sketch(const Dataset& data, Random& random);

  bool done() const override { return done_; }
  double progress() const override;

  /// Which point each row stands for.
  const std::vector<PointIndex>& points() const { return draw_.chosen; }

  /// Once done.
  Matrix takeRows() { return std::move(rows_); }

 private:
  void work(Budget& budget) override;
  void gather(Budget& budget);
  void centerAndScale(Budget& budget);
  void turnAxes(Budget& budget);

  const Dataset& data_;
  Random& random_;
  SampleDraw draw_;
  Matrix rows_;
  std::optional<ColumnTally> tally_;
  Sweep copied_;
  Sweep tallied_;
  Sweep scaled_;
  bool done_ = false;

  Matrix axes_;
  Matrix nextAxes_;
  Matrix projected_;
  size_t passes_ = 0;
  size_t visited_ = 0;
};

}  // namespace kmeans
