#include "evaluate/distance_sums.hpp"

#include <limits>

namespace kmeans {

using simd::F64x2;

DistanceSums::DistanceSums(const Matrix& points, std::span<const PointIndex> order, Metric metric)
    : metric_(metric),
      dimensions_(points.columns()),
      blocks_(4 * groupsOf(4, order.size()) * dimensions_),
      credits_(4 * groupsOf(4, order.size())) {
  for (size_t i = 0; i < order.size(); ++i) {
    for (size_t j = 0; j < dimensions_; ++j)
      blocks_[4 * (i / 4 * dimensions_ + j) + i % 4] = points[order[i]][j];
  }
}

template <Metric M, bool Credit>
DistanceSums::Totals DistanceSums::sweep(size_t first, size_t second, size_t begin, size_t end,
                                         double* credits) const {
  constexpr bool kManhattan = M == Metric::Manhattan;
  const size_t d = dimensions_;
  const double* const a = &blocks_[first / 4 * 4 * d + first % 4];
  const double* const b = &blocks_[second / 4 * 4 * d + second % 4];
  const F64x2 infinity = simd::splat(std::numeric_limits<double>::infinity());
  const F64x2 creditShare = simd::splat(first == second ? 0.5 : 1.0);
  F64x2 sumA{}, sumB{};
  F64x2 nearestA = infinity, nearestB = infinity;

  for (size_t at = begin / 4 * 4; at < end; at += 4) {
    const double* const block = &blocks_[at * d];
    F64x2 toA[2] = {}, toB[2] = {};
    for (size_t j = 0; j < 4 * d; j += 4) {
#pragma GCC unroll 2
      for (size_t half = 0; half < 2; ++half) {
        const auto others = simd::load<F64x2>(block + j + 2 * half);
        toA[half] += costTerms<kManhattan>(others - a[j]);
        toB[half] += costTerms<kManhattan>(others - b[j]);
      }
    }
    const bool ragged = at < begin || at + 4 > end;
#pragma GCC unroll 2
    for (size_t half = 0; half < 2; ++half) {
      F64x2 fromA = M == Metric::Euclidean ? simd::sqrt(toA[half]) : toA[half] * inertiaOfCost(M, 1);
      F64x2 fromB = M == Metric::Euclidean ? simd::sqrt(toB[half]) : toB[half] * inertiaOfCost(M, 1);
      for (size_t lane = 0; lane < 2 && M == Metric::Cosine && metric_ == Metric::GreatCircle; ++lane) {
        fromA[lane] = surfaceDistance(toA[half][lane]);
        fromB[lane] = surfaceDistance(toB[half][lane]);
      }
      F64x2 outside{};
      if (ragged) {
        const F64x2 positions = F64x2{0, 1} + static_cast<double>(at + 2 * half);
        const simd::Mask64x2 inside =
            (positions >= static_cast<double>(begin)) & (positions < static_cast<double>(end));
        fromA = simd::keep(inside, fromA);
        fromB = simd::keep(inside, fromB);
        outside = simd::keep(~inside, infinity);
      }
      sumA += fromA;
      sumB += fromB;
      if constexpr (Credit) {
        double* const credit = credits + at + 2 * half;
        simd::store(credit, simd::load<F64x2>(credit) + (fromA + fromB) * creditShare);
      } else {
        nearestA = simd::min(nearestA, fromA + outside);
        nearestB = simd::min(nearestB, fromB + outside);
      }
    }
  }
  return {{simd::sum(sumA), simd::sum(sumB)},
          {std::min(nearestA[0], nearestA[1]), std::min(nearestB[0], nearestB[1])}};
}

template <bool Credit>
DistanceSums::Totals DistanceSums::sweepByMetric(size_t first, size_t second, size_t begin, size_t end,
                                                 double* credits) const {
  if (metric_ == Metric::Euclidean)
    return sweep<Metric::Euclidean, Credit>(first, second, begin, end, credits);
  if (metric_ == Metric::Manhattan)
    return sweep<Metric::Manhattan, Credit>(first, second, begin, end, credits);
  return sweep<Metric::Cosine, Credit>(first, second, begin, end, credits);
}

DistanceSums::Totals DistanceSums::measure(size_t first, size_t second, size_t begin, size_t end) const {
  return sweepByMetric<false>(first, second, begin, end, nullptr);
}

std::array<double, 2> DistanceSums::measureAndCredit(size_t first, size_t second, size_t begin, size_t end) {
  return sweepByMetric<true>(first, second, begin, end, credits_.data()).sum;
}

}  // namespace kmeans
