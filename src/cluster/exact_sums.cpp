#include "cluster/exact_sums.hpp"

#include <bit>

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

}  // namespace

ExactSums::ExactSums(Magnitudes magnitudes, size_t terms, size_t dimensions, size_t clusters)
    : cutters_(cuttersFor(magnitudes, terms)),
      limbs_(cutters_.size() + 1),
      pairs_(groupsOf(2, dimensions)),
      sums_((clusters + 1) * pairs_ * limbs_) {}

void ExactSums::addInFewLimbs(Row point, double sign, Label cluster) {
  F64x2* limb = limbsOf(cluster);
  const auto forEachPair = [&](auto add) __attribute__((always_inline)) {
    size_t j = 0;
    for (; j + 2 <= point.size(); j += 2) add(simd::load<F64x2>(&point[j]) * sign);
    if (j < point.size()) add(F64x2{point[j] * sign, 0});
  };
  if (cutters_.empty()) return forEachPair([&](F64x2 pair) { *limb++ += pair; });
  forEachPair([&, cutter = cutters_[0]](F64x2 pair) {
    const F64x2 high = (pair + cutter) - cutter;
    *limb++ += high;
    *limb++ += pair - high;
  });
}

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
