#include "cluster/point_store.hpp"

#include <limits>
#include <numeric>

#include "data/limits.hpp"
#include "data/unrolled.hpp"

namespace kmeans {
namespace {

using simd::F64x2;
using simd::I32x4;

/// Widens `magnitudes` to cover the values, unless one is not finite or is past the limit.
bool include(std::span<const double> values, Magnitudes& magnitudes) {
  const F64x2 limit = simd::splat(kMaxCoordinate);
  F64x2 smallest = simd::splat(magnitudes.smallest);
  F64x2 largest = simd::splat(magnitudes.largest);
  simd::Mask64x2 withinLimit = ~simd::Mask64x2{};
  const auto includePair = [&](F64x2 pair) {
    const F64x2 size = simd::abs(pair);
    withinLimit &= size <= limit;
    largest = simd::max(largest, size);
    smallest = simd::min(smallest, size + simd::keep(size == F64x2{}, limit));
  };
  for (size_t i = 0; i + 1 < values.size(); i += 2) includePair(simd::load<F64x2>(&values[i]));
  if (!values.empty()) includePair(simd::splat(values.back()));
  if (simd::any(~withinLimit)) return false;
  magnitudes.smallest = std::min(smallest[0], smallest[1]);
  magnitudes.largest = std::max(largest[0], largest[1]);
  return true;
}

/// Without their signs, the bits of floats are in the order of their sizes, with infinity and NaN last.
bool include(std::span<const float> values, Magnitudes& magnitudes) {
  constexpr std::int32_t kUnsigned = INT32_MAX;
  constexpr std::int32_t kInfinite = 0x7f800000;
  I32x4 belowSmallest = simd::splat(kUnsigned);
  I32x4 largest{};
  const auto includeFour = [&](I32x4 bits) {
    const I32x4 size = bits & kUnsigned;
    largest = simd::max(largest, size);
    belowSmallest = simd::min(belowSmallest, (size - 1) & kUnsigned);  // zero wraps around
  };
  size_t i = 0;
  for (; i + 4 <= values.size(); i += 4) includeFour(simd::load<I32x4>(&values[i]));
  for (; i < values.size(); ++i) includeFour(simd::splat(simd::load<std::int32_t>(&values[i])));
  if (simd::any(largest >= kInfinite)) return false;
  for (size_t lane = 0; lane < 4; ++lane) {
    if (largest[lane] == 0) continue;
    const std::int32_t bits[] = {belowSmallest[lane] + 1, largest[lane]};
    magnitudes.smallest = std::min<double>(magnitudes.smallest, simd::load<float>(&bits[0]));
    magnitudes.largest = std::max<double>(magnitudes.largest, simd::load<float>(&bits[1]));
  }
  return true;
}

constexpr Magnitudes kNoValues{kMaxCoordinate, 0};

}  // namespace

PointStore::PointStore(Matrix rows, Metric metric)
    : metric_(metric),
      rowCount_(rows.rows()),
      dimensions_(rows.columns()),
      magnitudes_(kNoValues),
      doubles_(std::move(rows)),
      originals_(0, dimensions_) {
  if (metric == Metric::Cosine) originals_.reserve(rowCount_);
}

PointStore::PointStore(FloatMatrix rows, Metric metric) : PointStore(Matrix(0, rows.columns()), metric) {
  rowCount_ = rows.rows();
  floats_ = std::move(rows);
  if (metric == Metric::Cosine) {
    divisors_ = Buffer<Divisors>(rowCount_);
    scratch_.resize(dimensions_);
  } else {
    magnitudes_.precision = std::numeric_limits<float>::digits;
  }
}

PointStore::PointStore(const PointStore& source, std::span<const PointIndex> chosen)
    : PointStore(Matrix(0, source.dimensions_), source.metric_) {
  source_ = &source;
  chosen_ = chosen;
  rowCount_ = chosen_.size();
  magnitudes_.precision = source.magnitudes_.precision;
  scratch_.resize(source.scratch_.size());
  if (source.holdsFloats()) {
    floats_ = FloatMatrix(rowCount_, dimensions_);
    if (metric_ == Metric::Cosine) divisors_ = Buffer<Divisors>(rowCount_);
  } else {
    doubles_.reserve(rowCount_);
    if (metric_ == Metric::Cosine) originals_.reserve(rowCount_);
  }
}

void PointStore::work(Budget& budget) {
  const bool rowByRow = onSphere(metric_) || size_ < nextRow_;
  const double workEach = (rowByRow || source_ != nullptr ? 8.0 : 1.0) * (1 + dimensions_);
  const size_t begin = nextRow_;
  const size_t end = begin + budget.take(rowCount_ - begin, workEach);
  if (source_ != nullptr) copyFromSource(begin, end);
  if (!rowByRow && includeRows(begin, end)) size_ = nextRow_ = end;

  for (; nextRow_ < end; ++nextRow_) {
    const bool noneLeftOut = size_ == nextRow_;
    if (holdsFloats() ? admitFloats(nextRow_) : admitDoubles(nextRow_)) {
      if (!noneLeftOut) rowOfPoint_.push_back(nextRow_);
      ++size_;
    } else if (noneLeftOut) {
      rowOfPoint_.reserve(rowCount_);
      rowOfPoint_.resize(size_);
      std::iota(rowOfPoint_.begin(), rowOfPoint_.end(), 0);
    }
  }
  if (done() && !holdsFloats()) doubles_.resize(size_);
}

void PointStore::copyFromSource(size_t begin, size_t end) {
  for (const PointIndex& point : chosen_.subspan(begin, end - begin)) {
    if (holdsFloats()) {
      std::memcpy(floats_[&point - chosen_.data()].data(), source_->floats(point).data(),
                  sizeof(float) * dimensions_);
    } else {
      doubles_.append(source_->originalDoubles()[point]);
    }
  }
}

bool PointStore::includeRows(size_t begin, size_t end) {
  if (holdsFloats()) return include(floats_.valuesOf(begin, end), magnitudes_);
  return include(doubles_.values().subspan(begin * dimensions_, (end - begin) * dimensions_), magnitudes_);
}

/// Makes the row the next point, if it is usable.
bool PointStore::admitDoubles(size_t row) {
  Magnitudes own = kNoValues;
  if (!include(doubles_[row], own)) {
    checkCoordinates("points", row, doubles_[row]);
    return false;
  }
  if (onSphere(metric_) && own.largest == 0) return false;
  if (size_ < row) doubles_.set(size_, doubles_[row]);
  if (metric_ == Metric::Cosine) originals_.append(doubles_[size_]);
  if (onSphere(metric_)) normalize(doubles_[size_]);
  return include(doubles_[size_], magnitudes_);
}

bool PointStore::admitFloats(size_t row) {
  const bool cosine = metric_ == Metric::Cosine;
  Magnitudes own = kNoValues;
  if (!include(floats_[row], cosine ? own : magnitudes_) || (cosine && own.largest == 0)) return false;
  if (size_ < row) std::memcpy(floats_[size_].data(), floats_[row].data(), floats_[row].size_bytes());
  if (!cosine) return true;

  widen(size_, false, scratch_);
  const Divisors divisors = divisors_[size_] = *divisorsOf(scratch_);
  const double extremes[] = {own.smallest / divisors.largest / divisors.length,
                             own.largest / divisors.largest / divisors.length};
  return include(extremes, magnitudes_);
}

void PointStore::widen(size_t point, bool scaled, std::span<double> result) const {
  const float* const values = floats_[point].data();
  size_t j = 0;
  for (; j + 8 <= result.size(); j += 8) {
#pragma GCC unroll 4
    for (size_t pair = 0; pair < 8; pair += 2)
      simd::store(&result[j + pair], simd::loadPair(values + j + pair));
  }
  for (; j < result.size(); ++j) result[j] = values[j];
  if (scaled && metric_ == Metric::Cosine) divide(result, divisors_[point]);
}

double PointStore::quickSquaredDistance(size_t point, Row center) const {
  const float* const values = floats_[point].data();
  F64x2 first{};
  F64x2 second{};
  const auto addFour = [&](auto own, auto other) __attribute__((always_inline)) {
    first += costTerms<false>(simd::loadPair(*own) - simd::loadPair(*other));
    second += costTerms<false>(simd::loadPair(*own + 2) - simd::loadPair(*other + 2));
  };
  const size_t fours = center.size() / 4;
  if (fours > 0) unrolled(fours, addFour, inGroups<4>(values), inGroups<4>(center.data()));
  for (size_t j = 4 * fours; j < center.size(); ++j)
    first += costTerms<false>(F64x2{values[j] - center[j], 0});
  return simd::sum(first + second);
}

std::optional<size_t> PointStore::pointOf(size_t row) const {
  const size_t point = size_ == rowCount_ ? row
                                          : std::lower_bound(rowOfPoint_.begin(), rowOfPoint_.end(), row) -
                                                rowOfPoint_.begin();
  return point < size_ && rowOf(point) == row ? std::optional(point) : std::nullopt;
}

}  // namespace kmeans
