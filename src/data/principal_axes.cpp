#include "data/principal_axes.hpp"

#include "data/random.hpp"
#include "data/ranking.hpp"
#include "data/vectors.hpp"

namespace kmeans {
namespace {

constexpr size_t kKrylovSize = 32;

void subtract(Row point, Row origin, std::span<double> offset) {
  for (size_t j = 0; j < point.size(); ++j) offset[j] = point[j] - origin[j];
}

void makeLargestEntryPositive(std::span<double> axis) {
  const double largest = *std::max_element(axis.begin(), axis.end(),
                                           [](double a, double b) { return std::abs(a) < std::abs(b); });
  for (double& value : axis) value = largest < 0 ? -value : value;
}

/// An orthonormal basis of v, w, Cv, Cw, C²v… for the covariance C and random v and w. The leading two axes
/// lie in it, very nearly, even if their variances are equal.
Matrix krylovBasis(const Matrix& points, Row mean) {
  Random random(0);
  Matrix basis(kKrylovSize, points.columns());
  std::vector<double> offset(points.columns());
  for (size_t b = 0; b < kKrylovSize; ++b) {
    const std::span<double> vector = basis[b];
    for (size_t i = 0; i < points.rows() && b >= 2; ++i) {
      subtract(points[i], mean, offset);
      const double along = dot(offset, basis[b - 2]);
      if (std::isfinite(along)) addScaled(vector, along / points.rows(), offset);
    }
    for (;;) {
      normalize(vector);
      for (size_t pass = 0; pass < 2 * b; ++pass)
        addScaled(vector, -dot(vector, basis[pass % b]), basis[pass % b]);
      if (dot(vector, vector) > 1e-20) break;
      for (double& value : vector) value = random.normal();
    }
    normalize(vector);
  }
  return basis;
}

PrincipalAxes allAxes(const Matrix& points) {
  PrincipalAxesJob job(points.rows(), points.columns(), [&](size_t i) { return points[i]; });
  job.finish();
  return job.result();
}

}  // namespace

PrincipalAxesJob::PrincipalAxesJob(size_t rows, size_t columns, std::function<Row(size_t)> rowAt)
    : rows_(rows), rowAt_(std::move(rowAt)), tally_(columns), scatter_(0, columns), axes_(0, columns) {
  scatter_.reserve(columns);
  axes_.reserve(columns);
}

bool PrincipalAxesJob::prepare(Budget& budget) {
  const size_t d = axes_.columns();
  const auto tally = [&](size_t i) {
    if (const Row row = rowAt_(i); isFinite(row)) tally_.add(row);
  };
  const auto addAxis = [&](size_t j) {
    scatter_.resize(j + 1);
    axes_.resize(j + 1);
    axes_[j][j] = 1;
  };
  if (!tallied_.run(rows_, 10 + 5.0 * d, budget, tally) || !begun_.run(d, 16.0 * d, budget, addAxis))
    return false;
  if (mean_.empty()) mean_ = tally_.summary().means;
  return true;
}

void PrincipalAxesJob::work(Budget& budget) {
  if (!prepare(budget)) return;
  if (nextPoint_ < rows_) return accumulate(budget);

  const size_t d = axes_.columns();
  const auto rotateWith = [&](size_t later) { rotate(nextColumn_, nextColumn_ + 1 + later); };
  if (d > 0 && !paired_.run(d - 1 - nextColumn_, 12.0 * d, budget, rotateWith)) return;
  paired_ = {};
  if (++nextColumn_ < d) return;
  done_ = !rotated_;
  rotated_ = false;
  nextColumn_ = 0;
}

void PrincipalAxesJob::accumulate(Budget& budget) {
  const size_t d = axes_.columns();
  std::vector<double> offset(d);
  for (size_t left = budget.take(rows_ - nextPoint_, d * d); left > 0; --left) {
    const Row point = rowAt_(nextPoint_++);
    if (!isFinite(point)) continue;
    subtract(point, mean_, offset);
    for (size_t j = 0; j < d; ++j) addScaled(scatter_[j], offset[j] / rows_, offset);
  }
  trace_ = 0;
  for (size_t j = 0; j < d; ++j) trace_ += scatter_[j][j];
}

/// Turns axes p and q in their plane until they are uncorrelated.
void PrincipalAxesJob::rotate(size_t p, size_t q) {
  if (std::abs(scatter_[p][q]) <= 1e-14 * trace_) return;
  rotated_ = true;
  const double theta = (scatter_[q][q] - scatter_[p][p]) / (2 * scatter_[p][q]);
  const double tangent = (theta < 0 ? -1 : 1) / (std::abs(theta) + std::sqrt(theta * theta + 1));
  const double cosine = 1 / std::sqrt(tangent * tangent + 1);
  const double sine = tangent * cosine;
  const auto turn = [&](double& a, double& b) {
    const double first = cosine * a - sine * b;
    b = sine * a + cosine * b;
    a = first;
  };
  for (size_t j = 0; j < axes_.rows(); ++j) turn(scatter_[j][p], scatter_[j][q]);
  for (size_t j = 0; j < axes_.rows(); ++j) {
    turn(scatter_[p][j], scatter_[q][j]);
    turn(axes_[p][j], axes_[q][j]);
  }
  scatter_[p][q] = scatter_[q][p] = 0;
}

PrincipalAxes PrincipalAxesJob::result() const {
  std::vector<double> variances(axes_.rows());
  for (size_t j = 0; j < axes_.rows(); ++j) variances[j] = std::max(0.0, scatter_[j][j]);
  PrincipalAxes found{mean_, Matrix(0, axes_.columns()), {}};
  for (const PointIndex j : descendingOrder(variances)) {
    found.axes.append(axes_[j]);
    makeLargestEntryPositive(found.axes[found.axes.rows() - 1]);
    found.explained.push_back(trace_ > 0 ? variances[j] / trace_ : 0);
  }
  return found;
}

PrincipalAxes leadingAxes(const Matrix& points) {
  const size_t wanted = std::min<size_t>(2, points.columns());
  if (points.columns() <= 2 * kKrylovSize) {
    PrincipalAxes found = allAxes(points);
    found.axes.resize(wanted);
    found.explained.resize(wanted);
    return found;
  }

  const ColumnSummary summary = summarize(points);
  const Matrix basis = krylovBasis(points, summary.means);
  const Matrix reduced = project(points, summary.means, basis);
  const PrincipalAxes inBasis = allAxes(reduced);
  const double total = meanVariance(summary) * points.columns();
  const double shareInBasis = total > 0 ? meanVariance(summarize(reduced)) * kKrylovSize / total : 0;

  PrincipalAxes found{summary.means, Matrix(wanted, points.columns()), {}};
  for (size_t a = 0; a < wanted; ++a) {
    for (size_t b = 0; b < kKrylovSize; ++b) addScaled(found.axes[a], inBasis.axes[a][b], basis[b]);
    makeLargestEntryPositive(found.axes[a]);
    found.explained.push_back(inBasis.explained[a] * shareInBasis);
  }
  return found;
}

Matrix project(const Matrix& points, Row origin, const Matrix& axes) {
  Matrix projected(points.rows(), axes.rows());
  std::vector<double> offset(points.columns());
  for (size_t i = 0; i < points.rows(); ++i) {
    subtract(points[i], origin, offset);
    for (size_t a = 0; a < axes.rows(); ++a) projected[i][a] = dot(offset, axes[a]);
  }
  return projected;
}

}  // namespace kmeans
