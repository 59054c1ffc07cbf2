#include "evaluate/suggest/sketch.hpp"

#include "data/columns.hpp"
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
Matrix anglesOf(const Matrix& directions) {
  Matrix vectors(directions.rows(), 3);
  for (size_t i = 0; i < vectors.rows(); ++i) vectors.set(i, directions[i]);
  const Matrix places = placesOfVectors(vectors);
  std::vector<double> angles(places.rows());
  for (size_t i = 0; i < angles.size(); ++i) angles[i] = places[i][0];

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

/// Puts the mean at 0 and the widest column's range at 1, so that no later product overflows.
void centerAndScale(Matrix& rows) {
  const ColumnSummary summary = summarize(rows);
  double range = 0;
  for (size_t j = 0; j < rows.columns(); ++j) range = std::max(range, summary.maxima[j] - summary.minima[j]);
  for (size_t i = 0; i < rows.rows() && range > 0; ++i) {
    for (size_t j = 0; j < rows.columns(); ++j) rows[i][j] = (rows[i][j] - summary.means[j]) / range;
  }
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
    : points_(random.sample(std::min(kMostRows, data.size()), data.size())),
      rows_(points_.size(), data.dimensions()) {
  const bool cosine = data.metric() == Metric::Cosine;
  const PointReader originals = data.originalsReader();
  for (size_t i = 0; i < points_.size(); ++i) rows_.set(i, originals[points_[i]]);
  // Projecting wide rows blurs their steps already.
  if (rows_.columns() <= kMostColumns && data.distinctPoints(kFewKinds + 1) > kFewKinds)
    smoothSteps(rows_, random);
  for (size_t i = 0; i < points_.size() && cosine; ++i) normalize(rows_[i]);
  if (cosine && rows_.columns() == 2 && !rows_.empty()) rows_ = anglesOf(rows_);
  centerAndScale(rows_);
  if (rows_.columns() <= kMostColumns) return;
  axes_ = nextAxes_ = Matrix(kMostColumns, rows_.columns());
  for (double& value : axes_.values()) value = random.uniform() - 0.5;
  projected_ = Matrix(rows_.rows(), kMostColumns);
}

void Sketch::work(Budget& budget) {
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
}

double Sketch::progress() const {
  return done() ? 1 : (passes_ + visited_ / (rows_.rows() + 1.0)) / kPasses;
}

}  // namespace kmeans
