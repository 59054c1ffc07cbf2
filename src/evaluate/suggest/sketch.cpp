#include "evaluate/suggest/sketch.hpp"

#include "data/ranking.hpp"

namespace kmeans {
namespace {

/// Two turns of subspace iteration, and the projection.
constexpr size_t kPasses = 3;

/// A column's step is sought in this many of its values.
constexpr size_t kStepSample = 200;

/// So few different rows are groups as they stand.
constexpr size_t kFewKinds = 4;

/// The steps between the values of a column that repeats them, such as a count or a rating. Otherwise none.
std::vector<double> stepsOf(const Matrix& rows, size_t column) {
  std::vector<double> values(std::min(rows.rows(), kStepSample));
  for (size_t i = 0; i < values.size(); ++i) values[i] = rows[i * rows.rows() / values.size()][column];
  const std::vector<PointIndex> order = ascendingOrder(values);
  std::vector<double> steps;
  for (size_t i = 1; i < order.size(); ++i) {
    const double step = values[order[i]] - values[order[i - 1]];
    if (step > 0) steps.push_back(step);
  }
  if (2 * steps.size() > values.size()) steps.clear();
  return steps;
}

/// Undoes rounding, or the emptiness between 3 and 4 stars would pass for a gap between groups. A yes-or-no
/// column or two do divide the rows, but more would make a group of every combination.
void smoothSteps(Matrix& rows, Random& random) {
  size_t twoValued = 0;
  for (size_t j = 0; j < rows.columns(); ++j) twoValued += stepsOf(rows, j).size() == 1 ? 1 : 0;
  for (size_t j = 0; j < rows.columns(); ++j) {
    const std::vector<double> steps = stepsOf(rows, j);
    if (steps.size() < (twoValued > 2 ? 1 : 2)) continue;
    const double usual = steps[ascendingOrder(steps)[(steps.size() - 1) / 2]];
    for (size_t i = 0; i < rows.rows(); ++i) rows[i][j] += usual * (random.uniform() - 0.5);
  }
}

/// Directions in a plane as angles, from the end of the widest empty arc. Seen along a chord, a circle's own
/// curve would look like a gap.
Matrix anglesOf(Matrix directions) {
  std::vector<double> angles(directions.rows());
  for (size_t i = 0; i < angles.size(); ++i) {
    normalize(directions[i]);
    angles[i] = longitudeOf(directions[i]);
  }

  const std::vector<PointIndex> order = ascendingOrder(angles);
  double previous = angles[order.back()] - 360;
  double widest = 0;
  double start = 0;
  for (const PointIndex i : order) {
    const double arc = angles[i] - std::exchange(previous, angles[i]);
    if (arc <= widest) continue;
    widest = arc;
    start = angles[i];
  }
  for (double& angle : angles) angle += angle < start ? 360 : 0;
  return {std::move(angles), 1};
}

/// An axis that lies in the span of the earlier ones becomes zero.
void orthonormalize(Matrix& axes) {
  for (size_t a = 0; a < axes.rows(); ++a) {
    normalize(axes[a]);
    for (size_t pass = 0; pass < 2 * a; ++pass)
      addScaled(axes[a], -dot(axes[a], axes[pass % a]), axes[pass % a]);
    if (dot(axes[a], axes[a]) < 1e-28) addScaled(axes[a], -1, axes[a]);
    normalize(axes[a]);
  }
}

}  // namespace

Sketch::Sketch(const Dataset& data, Random& random)
    : data_(data),
      random_(random),
      draw_(std::min(kMostRows, data.size()), data.size()),
      rows_(0, data.dimensions()) {}

void Sketch::work(Budget& budget) {
  if (!tally_) {
    gather(budget);
  } else if (axes_.empty()) {
    centerAndScale(budget);
  } else {
    turnAxes(budget);
  }
}

void Sketch::gather(Budget& budget) {
  if (!draw_.advance(random_, budget) || !data_.countDistinctPoints(kFewKinds + 1, budget)) return;
  const PointReader originals = data_.originalsReader();
  rows_.reserve(points().size());
  const auto copy = [&](size_t i) { rows_.append(originals[points()[i]]); };
  if (!copied_.run(points().size(), 8.0 * rows_.columns(), budget, copy)) return;
  // Projecting wide rows blurs their steps already.
  if (rows_.columns() <= kMostColumns && data_.distinctPoints(kFewKinds + 1) > kFewKinds)
    smoothSteps(rows_, random_);
  if (data_.metric() == Metric::Cosine && rows_.columns() == 2 && !rows_.empty())
    rows_ = anglesOf(std::move(rows_));
  tally_.emplace(rows_.columns());
}

/// Puts the mean at 0 and the widest column's range at 1, so that no later product overflows.
void Sketch::centerAndScale(Budget& budget) {
  const bool directions = data_.metric() == Metric::Cosine && data_.dimensions() != 2;
  const auto tally = [&](size_t i) {
    if (directions) normalize(rows_[i]);
    tally_->add(rows_[i]);
  };
  const double workEach = 8.0 * rows_.columns();
  if (!tallied_.run(rows_.rows(), workEach, budget, tally)) return;
  const ColumnSummary summary = tally_->summary();
  double range = 0;
  for (size_t j = 0; j < rows_.columns(); ++j) range = std::max(range, summary.maxima[j] - summary.minima[j]);
  const auto scale = [&](size_t i) {
    for (size_t j = 0; j < rows_.columns(); ++j) rows_[i][j] = (rows_[i][j] - summary.means[j]) / range;
  };
  if (range > 0 && !scaled_.run(rows_.rows(), workEach, budget, scale)) return;
  done_ = rows_.columns() <= kMostColumns;
  if (done_) return;
  axes_ = nextAxes_ = Matrix(kMostColumns, rows_.columns());
  for (double& value : axes_.values()) value = random_.uniform() - 0.5;
  projected_ = Matrix(rows_.rows(), kMostColumns);
}

void Sketch::turnAxes(Budget& budget) {
  const bool last = passes_ + 1 == kPasses;
  for (size_t left = budget.take(rows_.rows() - visited_, 2.0 * axes_.values().size()); left > 0; --left) {
    const Row row = rows_[visited_];
    const std::span<double> along = projected_[visited_++];
    for (size_t a = 0; a < kMostColumns; ++a) {
      along[a] = dot(row, axes_[a]);
      if (!last) addScaled(nextAxes_[a], along[a], row);
    }
  }
  if (visited_ < rows_.rows()) return;
  visited_ = 0;
  ++passes_;
  axes_ = std::exchange(nextAxes_, Matrix(kMostColumns, rows_.columns()));
  orthonormalize(axes_);
  if (last) rows_ = std::move(projected_);
  done_ = last;
}

double Sketch::progress() const {
  return done() ? 1 : (passes_ + visited_ / (rows_.rows() + 1.0)) / kPasses;
}

}  // namespace kmeans
