#include "data/columns.hpp"

#include "data/vectors.hpp"

namespace kmeans {

ColumnTally::ColumnTally(size_t columns) {
  const std::vector<double> zeros(columns);
  totals_ = {zeros, zeros, zeros, zeros};
}

// Welford's update holds its precision far from the origin, and gives a constant column exactly 0.
void ColumnTally::add(Row row) {
  auto& [means, squares, minima, maxima] = totals_;
  const double share = 1.0 / ++count_;
  for (size_t j = 0; j < row.size(); ++j) {
    const double offset = row[j] - means[j];
    means[j] += offset * share;
    squares[j] += offset * (row[j] - means[j]);
    minima[j] = count_ == 1 ? row[j] : std::min(minima[j], row[j]);
    maxima[j] = count_ == 1 ? row[j] : std::max(maxima[j], row[j]);
  }
}

ColumnSummary ColumnTally::summary() const {
  ColumnSummary summary = totals_;
  for (double& deviation : summary.deviations) deviation = count_ == 0 ? 0 : std::sqrt(deviation / count_);
  return summary;
}

ColumnSummary summarize(const Matrix& points) {
  ColumnTally tally(points.columns());
  for (size_t i = 0; i < points.rows(); ++i) {
    if (isFinite(points[i])) tally.add(points[i]);
  }
  return tally.summary();
}

double meanVariance(const ColumnSummary& summary) {
  return dot(summary.deviations, summary.deviations) / summary.deviations.size();
}

Scaling standardize(Matrix& points) {
  ColumnSummary summary = summarize(points);
  Scaling scaling{std::move(summary.means), std::move(summary.deviations)};
  std::replace(scaling.scales.begin(), scaling.scales.end(), 0.0, 1.0);
  for (size_t i = 0; i < points.rows(); ++i) {
    for (size_t j = 0; j < points.columns(); ++j) {
      points[i][j] = (points[i][j] - scaling.means[j]) / scaling.scales[j];
    }
  }
  return scaling;
}

}  // namespace kmeans
