#pragma once

#include "data/matrix.hpp"

namespace kmeans {

/// One entry for each column, over the rows that are wholly finite. All zero if there is no such row.
struct ColumnSummary {
  std::vector<double> means;
  std::vector<double> deviations;  ///< dividing by n
  std::vector<double> minima;
  std::vector<double> maxima;
};

ColumnSummary summarize(const Matrix& points);

/// summarize(), one finite row at a time.
class ColumnTally {
 public:
  explicit ColumnTally(size_t columns);

  void add(Row row);
  ColumnSummary summary() const;

 private:
  ColumnSummary totals_;  ///< with sums of squares in place of the deviations
  size_t count_ = 0;
};

double meanVariance(const ColumnSummary& summary);

/// original = scaled · scale + mean
struct Scaling {
  std::vector<double> means;
  std::vector<double> scales;
};

/// Gives each column mean 0 and variance 1, in place. A constant column becomes 0.
Scaling standardize(Matrix& points);

}  // namespace kmeans
