#include "cluster/exact_sums.hpp"

#include <bit>

#include "data/unrolled.hpp"

namespace kmeans {
namespace {

using simd::F64x2;

constexpr int kPrecision = 53;

std::vector<F64x2> cuttersFor(Magnitudes magnitudes, size_t terms) {
  int top = 0;
  int bottom = 0;
  std::frexp(magnitudes.largest, &top);
  std::frexp(magnitudes.smallest, &bottom);
  const int lowestPlace = std::max(bottom - magnitudes.precision, -1074);
  const int limbWidth = kPrecision - std::max<int>(2, std::bit_width(terms));

  const size_t fewest = magnitudes.precision < kPrecision ? 0 : 2;
  std::vector<F64x2> cutters;
  for (int place = top - limbWidth; place > lowestPlace || cutters.size() < fewest; place -= limbWidth) {
    cutters.push_back(simd::splat(std::ldexp(1.5, place + kPrecision - 1)));
  }
  return cutters;
}

template <size_t Limbs, bool Loses, typename Value>
void transfer(std::span<const Value> point, F64x2 cutter, F64x2* gaining, F64x2* losing) {
  const auto transferPair = [&](F64x2 pair, F64x2* gains, F64x2* losses) __attribute__((always_inline)) {
    const F64x2 high = Limbs == 1 ? pair : (pair + cutter) - cutter;
    const F64x2 parts[] = {high, pair - high};
#pragma GCC unroll 2
    for (size_t limb = 0; limb < Limbs; ++limb) {
      gains[limb] += parts[limb];
      if constexpr (Loses) losses[limb] -= parts[limb];
    }
  };
  const auto transferNext = [&](auto two, auto gains, auto losses) __attribute__((always_inline)) {
    transferPair(simd::loadPair(*two), *gains, *losses);
  };
  const size_t pairs = point.size() / 2;
  if (pairs > 0)
    unrolled<8>(pairs, transferNext, inGroups<2>(point.data()), inGroups<Limbs>(gaining),
                inGroups<Limbs>(losing));
  if (point.size() % 2 == 1)
    transferPair(F64x2{point.back(), 0}, gaining + Limbs * pairs, losing + Limbs * pairs);
}

}  // namespace

ExactSums::ExactSums(Magnitudes magnitudes, size_t terms, size_t dimensions, size_t clusters)
    : cutters_(cuttersFor(magnitudes, terms)),
      limbs_(cutters_.size() + 1),
      pairs_(groupsOf(2, dimensions)),
      sumCount_((clusters + 1) * pairs_ * limbs_) {}

template <typename Value>
void ExactSums::moveInFewLimbs(std::span<const Value> point, Label from, Label to) {
  F64x2* const gaining = limbsOf(to);
  F64x2* const losing = limbsOf(from);
  const F64x2 cutter = cutters_.empty() ? F64x2{} : cutters_[0];
  if (from == kNoLabel) {
    (limbs_ == 1 ? transfer<1, false, Value> : transfer<2, false, Value>)(point, cutter, gaining, losing);
  } else {
    (limbs_ == 1 ? transfer<1, true, Value> : transfer<2, true, Value>)(point, cutter, gaining, losing);
  }
}

template void ExactSums::moveInFewLimbs(std::span<const float>, Label, Label);
template void ExactSums::moveInFewLimbs(std::span<const double>, Label, Label);

// Knuth's two-sum gathers the limbs.
ExactSums::Total ExactSums::total(size_t cluster, size_t pair) const {
  const F64x2* limb = &sums_[((cluster + 1) * pairs_ + pair) * limbs_];
  F64x2 rounded{};
  F64x2 error{};
  for (size_t i = 0; i < limbs_; ++i, ++limb) {
    const F64x2 next = rounded + *limb;
    const F64x2 added = next - rounded;
    error += (rounded - (next - added)) + (*limb - added);
    rounded = next;
  }
  return {rounded, error};
}

void ExactSums::mean(size_t cluster, size_t count, std::span<double> result) const {
  const auto n = static_cast<double>(count);
  for (size_t j = 0; j < result.size(); j += 2) {
    const auto [sum, error] = total(cluster, j / 2);
    // Dekker's split makes quotient · n exact, which gives the division's remainder.
    const F64x2 quotient = sum / n;
    const F64x2 shifted = quotient * (0x1p27 + 1);
    const F64x2 high = shifted - (shifted - quotient);
    const F64x2 remainder = ((sum - high * n) - (quotient - high) * n) + error;
    const F64x2 pair = quotient + remainder / n;
    result[j] = pair[0];
    if (j + 1 < result.size()) result[j + 1] = pair[1];
  }
}

}  // namespace kmeans
