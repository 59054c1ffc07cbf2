#include "cluster/dataset.hpp"

#include <bit>
#include <limits>

#include "cluster/assign/point_tree.hpp"
#include "cluster/assign/screen.hpp"
#include "data/errors.hpp"
#include "data/limits.hpp"

namespace kmeans {
namespace {

using simd::F64x2;

/// Nothing if some value is not finite or is past the limit.
std::optional<Magnitudes> measure(std::span<const double> values) {
  const F64x2 limit = simd::splat(kMaxCoordinate);
  F64x2 smallest = limit;
  F64x2 largest{};
  simd::Mask64x2 withinLimit = ~simd::Mask64x2{};
  const auto include = [&](F64x2 pair) {
    const F64x2 size = simd::abs(pair);
    withinLimit &= size <= limit;
    largest = simd::max(largest, size);
    smallest = simd::min(smallest, size + simd::keep(size == F64x2{}, limit));
  };
  for (size_t i = 0; i + 1 < values.size(); i += 2) include(simd::load<F64x2>(&values[i]));
  if (!values.empty()) include(simd::splat(values.back()));
  if (simd::any(~withinLimit)) return std::nullopt;
  return Magnitudes{std::min(smallest[0], smallest[1]), std::max(largest[0], largest[1])};
}

size_t hashOf(Row row) {
  std::uint64_t hash = 0;
  for (const double value : row) {
    const double unsignedZero = value + 0.0;
    hash = (hash ^ simd::load<std::uint64_t>(&unsignedZero)) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  }
  return (hash * 0x9e3779b97f4a7c15) >> 32;
}

}  // namespace

Dataset::Dataset(Matrix rows, Metric metric, std::optional<std::vector<double>> weights)
    : metric_(metric), rowCount_(rows.rows()), points_(std::move(rows)) {
  std::optional<Magnitudes> measured = measure(points_.values());
  if (!measured || onSphere(metric)) {
    checkCoordinates("points", points_);
    leaveOutUnusableRows();
    measured = measure(points_.values());
  }
  magnitudes_ = *measured;
  if (!weights) return;
  checkWeights(*weights, rowCount_);
  for (size_t i = 0; i < size(); ++i) (*weights)[i] = (*weights)[rowOf(i)];
  weights->resize(size());
  weights_ = Weights(std::move(*weights));
}

Dataset::~Dataset() = default;

void Dataset::leaveOutUnusableRows() {
  const bool sphere = onSphere(metric_);
  const auto isZero = [](Row row) {
    return std::all_of(row.begin(), row.end(), [](double x) { return x == 0; });
  };
  rowOfPoint_.reserve(rowCount_);
  for (size_t row = 0; row < rowCount_; ++row) {
    if (!isFinite(points_[row]) || (sphere && isZero(points_[row]))) continue;
    if (rowOfPoint_.size() < row) points_.set(rowOfPoint_.size(), points_[row]);
    rowOfPoint_.push_back(row);
  }
  points_.truncate(rowOfPoint_.size());
  if (!sphere) return;
  if (metric_ == Metric::Cosine) originals_ = points_;
  for (size_t i = 0; i < size(); ++i) normalize(points_[i]);
}

const Dataset& Dataset::carriers() const {
  if (!weights_.anyZero()) return *this;
  if (carriers_) return *carriers_;
  Matrix rows(0, dimensions());
  std::vector<double> weights;
  for (size_t i = 0; i < size(); ++i) {
    if (weights_[i] == 0) continue;
    rows.append(originals()[i]);
    weights.push_back(weights_[i] * weights_.unit());
  }
  carriers_ = std::make_unique<Dataset>(std::move(rows), metric_, std::move(weights));
  return *carriers_;
}

const Dataset& Dataset::unweighted() const {
  if (weights_.allOne()) return *this;
  if (!unweighted_) {
    unweighted_ = std::make_unique<Dataset>(originals(), metric_);
    unweighted_->rowCount_ = rowCount_;
    unweighted_->rowOfPoint_ = rowOfPoint_;
  }
  return *unweighted_;
}

std::vector<double> Dataset::fromCarriers(std::vector<double> values) const {
  if (!weights_.anyZero() || values.empty()) return values;
  size_t left = values.size();
  values.resize(size());
  for (size_t i = size(); i-- > 0;) values[i] = weights_[i] > 0 ? values[--left] : 0;
  return values;
}

Labels Dataset::toCarriers(Labels labels) const {
  size_t kept = 0;
  for (size_t i = 0; i < size(); ++i) {
    if (weights_[i] > 0) labels[kept++] = labels[i];
  }
  labels.resize(kept);
  return labels;
}

std::optional<size_t> Dataset::pointOf(size_t row) const {
  const size_t point = size() == rowCount_ ? row
                                           : std::lower_bound(rowOfPoint_.begin(), rowOfPoint_.end(), row) -
                                                 rowOfPoint_.begin();
  return point < size() && rowOf(point) == row ? std::optional(point) : std::nullopt;
}

size_t Dataset::distinctPoints(size_t enough) const {
  constexpr PointIndex kFree = std::numeric_limits<PointIndex>::max();
  std::vector<PointIndex> seen(std::bit_ceil(2 * enough + 1), kFree);
  const size_t mask = seen.size() - 1;
  size_t count = 0;
  for (size_t i = 0; i < size() && count < enough; ++i) {
    size_t slot = hashOf(points_[i]) & mask;
    while (seen[slot] != kFree && !sameRow(points_[seen[slot]], points_[i])) slot = (slot + 1) & mask;
    if (seen[slot] != kFree) continue;
    seen[slot] = i;
    ++count;
  }
  return count;
}

bool Dataset::prepareCenter(std::span<double> center) const {
  if (!isFinite(center) || (onSphere(metric_) && !normalize(center))) return false;
  if (metric_ == Metric::GreatCircle) snapToPlace(center);
  return true;
}

Matrix Dataset::checkedCenters(const char* argument, Matrix centers) const {
  const std::string name = argument;
  if (centers.rows() > kMaxClusters) {
    throw RangeError(name + " is past the limit of " + counted(kMaxClusters, "center"));
  }
  if (!centers.empty() && rowCount_ > 0 && centers.columns() != dimensions()) {
    throw RangeError(name + " must have " + counted(dimensions(), "coordinate") +
                     " in each row, as the points do, not " + std::to_string(centers.columns()));
  }
  checkCoordinates(argument, centers);
  for (size_t c = 0; c < centers.rows(); ++c) {
    if (prepareCenter(centers[c])) continue;
    throw RangeError(name + ": row " + std::to_string(c) + " must be finite" +
                     (metric_ == Metric::Cosine ? " and not zero" : ""));
  }
  return centers;
}

const PointTree& Dataset::tree() const {
  if (!tree_) tree_ = std::make_unique<PointTree>(points_);
  return *tree_;
}

const Screen& Dataset::screen() const {
  if (!screen_) screen_ = std::make_unique<Screen>(points_);
  return *screen_;
}

}  // namespace kmeans
