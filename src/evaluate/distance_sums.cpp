// In many dimensions a squared distance is |a|² + |b|² − 2 a · b, which takes two operations a coordinate and
// not three. That cancels where two points are much nearer to each other than to the origin. So the origin is
// put in the middle of the batch, and pairs that would still lose over six bits are measured directly.

#include "evaluate/distance_sums.hpp"

#include <limits>

#include "data/unrolled.hpp"

namespace kmeans {
namespace {

using simd::F64x2;

constexpr size_t kProductsFromDimensions = 24;
constexpr double kCancelled = 1.0 / 64;
constexpr double kUnderflowing = 1e-280;

/// One value for each of eight members and two others: as many sums as the registers hold.
struct Tile {
  F64x2 values[4][2];
};

template <typename Term>
[[gnu::always_inline]] inline Tile sumTerms(const F64x2* members, Row a, Row b, Term term) {
  Tile tile{};
  size_t j = 0;
  do {
#pragma GCC unroll 4
    for (size_t v = 0; v < 4; ++v) {
      tile.values[v][0] += term(members[v], a[j]);
      tile.values[v][1] += term(members[v], b[j]);
    }
    members += 4;
  } while (++j != a.size());
  return tile;
}

template <bool Manhattan>
[[gnu::always_inline]] inline Tile costs(const F64x2* members, Row a, Row b) {
  return sumTerms(members, a, b, [](F64x2 two, double other) { return costTerms<Manhattan>(two - other); });
}

[[gnu::noinline]] F64x2 surfaceDistances(F64x2 squaredChords) {
  return F64x2{surfaceDistance(squaredChords[0]), surfaceDistance(squaredChords[1])};
}

[[gnu::noinline]] Tile dotProducts(const F64x2* members, Row a, Row b) {
  return sumTerms(members, a, b, [](F64x2 two, double other) { return two * other; });
}

}  // namespace

DistanceSums::DistanceSums(const Dataset& data, bool keepTies)
    : metric_(data.metric()),
      dimensions_(data.dimensions()),
      readers_{data.reader(), data.reader()},
      batch_(kMaxVectors * dimensions_) {
  if (!kWholeLibrary || keepTies || dimensions_ < kProductsFromDimensions || metric_ == Metric::Manhattan)
    return;
  origin_.resize(dimensions_);
  shiftedBatch_.resize(batch_.size());
  shiftedOthers_ = Matrix(2, dimensions_);
}

void DistanceSums::setBatch(std::span<const PointIndex> points) {
  vectors_ = 4 * groupsOf(8, points.size());
  std::fill(origin_.begin(), origin_.end(), 0);
  if (kWholeLibrary && !origin_.empty()) {
    for (const PointIndex point : points) addScaled(origin_, 1.0 / points.size(), readers_[0][point]);
  }

  for (size_t member = 0; member < 2 * vectors_; ++member) {
    const auto place = [&](std::vector<F64x2>& batch, Row row) {
      F64x2* const first = &batch[member / 8 * 4 * dimensions_ + member % 8 / 2];
      for (size_t j = 0; j < dimensions_; ++j) first[4 * j][member % 2] = row[j];
    };
    const Row point = readers_[0][points[std::min(member, points.size() - 1)]];
    place(batch_, point);
    present_[member / 2][member % 2] = member < points.size() ? 1 : 0;
    if (!kWholeLibrary || origin_.empty()) continue;
    squaredLengths_[member / 2][member % 2] = shift(point, shiftedOthers_[0]);
    place(shiftedBatch_, shiftedOthers_[0]);
  }
  clearTotals();
}

void DistanceSums::clearTotals() {
  for (size_t v = 0; v < vectors_; ++v) {
    sums_[v] = F64x2{};
    nearest_[v] = simd::splat(std::numeric_limits<double>::infinity());
  }
}

/// Writes point − origin, and returns its squared length.
double DistanceSums::shift(Row point, std::span<double> shifted) const {
  const double* const origin = origin_.data();
  F64x2 squares{};
  size_t j = 0;
  for (; j + 2 <= point.size(); j += 2) {
    const F64x2 two = simd::load<F64x2>(&point[j]) - simd::load<F64x2>(origin + j);
    simd::store(&shifted[j], two);
    squares += two * two;
  }
  if (j == point.size()) return simd::sum(squares);
  shifted[j] = point[j] - origin[j];
  return simd::sum(squares) + shifted[j] * shifted[j];
}

template <DistanceSums::Kernel Kind>
void DistanceSums::sweep(std::span<const PointIndex> others, double* credits) {
  const Metric metric = metric_;
  for (size_t i = 0; i < others.size(); i += 2) {
    const bool hasSecond = i + 1 < others.size();
    const F64x2 secondShare = simd::splat(hasSecond ? 1.0 : 0.0);
    const Row a = readers_[0][others[i]];
    const Row b = hasSecond ? readers_[1][others[i + 1]] : a;
    double otherLengths[2] = {};
    if constexpr (Kind == Kernel::Products) {
      otherLengths[0] = shift(a, shiftedOthers_[0]);
      otherLengths[1] = shift(b, shiftedOthers_[1]);
    }

    F64x2 credited[2] = {};
    for (size_t first = 0; first < vectors_; first += 4) {
      Tile tile;
      bool direct = true;
      if constexpr (Kind == Kernel::Products) {
        tile = dotProducts(&shiftedBatch_[first * dimensions_], shiftedOthers_[0], shiftedOthers_[1]);
        simd::Mask64x2 cancelled{};
        for (size_t place = 0; place < 8; ++place) {
          F64x2& value = tile.values[place / 2][place % 2];
          const F64x2 lengths = squaredLengths_[first + place / 2] + otherLengths[place % 2];
          value = lengths - (value + value);
          cancelled |= value < lengths * kCancelled + kUnderflowing;
        }
        direct = simd::any(cancelled);
      }
      if (direct) tile = costs<Kind == Kernel::Absolutes>(&batch_[first * dimensions_], a, b);

#pragma GCC unroll 4
      for (size_t v = 0; v < 4; ++v) {
        const auto distances = [metric](F64x2 two) __attribute__((always_inline)) {
          if (Kind == Kernel::Absolutes) return two;
          if (metric == Metric::Euclidean) return simd::sqrt(two);
          if (metric == Metric::Cosine) return two * 0.5;
          return surfaceDistances(two);
        };
        const F64x2 toA = distances(tile.values[v][0]);
        const F64x2 toB = distances(tile.values[v][1]);
        sums_[first + v] += toA + toB * secondShare;
        credited[0] += toA * present_[first + v];
        credited[1] += toB * present_[first + v];
        if (credits == nullptr) nearest_[first + v] = simd::min(nearest_[first + v], simd::min(toA, toB));
      }
    }
    if (credits == nullptr) continue;
    credits[i] += simd::sum(credited[0]);
    if (hasSecond) credits[i + 1] += simd::sum(credited[1]);
  }
}

/// For a batch with no spare lanes. Square roots bound the speed here, so the loop does little else. It sums
/// in the order of sweep(), as the embed script has only that and must agree to the last bit.
void DistanceSums::sweepPlane(std::span<const PointIndex> others, double* credits) {
  for (; others.size() >= 2; others = others.subspan(2)) {
    const auto a = simd::load<F64x2>(readers_[0][others[0]].data());
    const auto b = simd::load<F64x2>(readers_[0][others[1]].data());
    F64x2 credited[2] = {};
    const auto measureEight = [&](auto members, auto sums) __attribute__((always_inline)) {
#pragma GCC unroll 4
      for (size_t v = 0; v < 4; ++v) {
        const auto distancesTo = [&](F64x2 other) __attribute__((always_inline)) {
          return simd::sqrt(costTerms<false>((*members)[v] - other[0]) +
                            costTerms<false>((*members)[4 + v] - other[1]));
        };
        const F64x2 toA = distancesTo(a);
        const F64x2 toB = distancesTo(b);
        (*sums)[v] += toA + toB;
        credited[0] += toA;
        credited[1] += toB;
      }
    };
    unrolled(vectors_ / 4, measureEight, inGroups<8>(batch_.data()), inGroups<4>(sums_));
    *credits++ += simd::sum(credited[0]);
    *credits++ += simd::sum(credited[1]);
  }
  if (!others.empty()) sweep<Kernel::Squares>(others, credits);
}

void DistanceSums::measure(std::span<const PointIndex> others, double* credits) {
  if (metric_ == Metric::Manhattan) return sweep<Kernel::Absolutes>(others, credits);
  if (kWholeLibrary && !origin_.empty()) return sweep<Kernel::Products>(others, credits);
  const bool plane = dimensions_ == 2 && metric_ == Metric::Euclidean && credits != nullptr;
  if (kWholeLibrary && plane && present_[vectors_ - 1][1] == 1) return sweepPlane(others, credits);
  sweep<Kernel::Squares>(others, credits);
}

}  // namespace kmeans
