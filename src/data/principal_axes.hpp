#pragma once

#include <functional>

#include "data/columns.hpp"
#include "data/job.hpp"

namespace kmeans {

struct PrincipalAxes {
  std::vector<double> mean;
  Matrix axes;                    ///< unit rows, by falling variance; each one's largest entry is positive
  std::vector<double> explained;  ///< each axis's share of the total variance
};

/// All the principal axes of the finite rows, by Jacobi rotations of their covariance matrix.
class PrincipalAxesJob : public Job {
 public:
  PrincipalAxesJob(size_t rows, size_t columns, std::function<Row(size_t)> rowAt);

  bool done() const override { return done_; }
  double progress() const override { return done_ ? 1 : 0.5 * nextPoint_ / (rows_ + 1); }
  PrincipalAxes result() const;

 private:
  void work(Budget& budget) override;
  bool prepare(Budget& budget);
  void accumulate(Budget& budget);
  void rotate(size_t p, size_t q);

  size_t rows_;
  std::function<Row(size_t)> rowAt_;
  ColumnTally tally_;
  Sweep tallied_;
  Sweep begun_;
  std::vector<double> mean_;
  Matrix scatter_;
  Matrix axes_;
  double trace_ = 0;
  size_t nextPoint_ = 0;
  size_t nextColumn_ = 0;
  Sweep paired_;
  bool rotated_ = false;
  bool done_ = false;
};

/// The first two axes, for drawing. Stays quick on thousands of columns.
PrincipalAxes leadingAxes(const Matrix& points);

/// Each point's coordinates along `axes`, measured from `origin`.
Matrix project(const Matrix& points, Row origin, const Matrix& axes);

}  // namespace kmeans
