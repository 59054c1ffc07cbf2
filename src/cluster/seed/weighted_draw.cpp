#include "cluster/seed/weighted_draw.hpp"

#include "data/simd.hpp"

namespace kmeans {
namespace {

constexpr size_t kBlock = 128;

/// Walks along `weights` until they have used up `left`, which keeps the remainder.
std::optional<size_t> walk(std::span<const double> weights, double& left) {
  std::optional<size_t> lastPositive;
  for (size_t i = 0; i < weights.size(); ++i) {
    if (left < weights[i]) return i;
    left -= weights[i];
    if (weights[i] > 0) lastPositive = i;
  }
  left = HUGE_VAL;
  return lastPositive;
}

}  // namespace

WeightedDraw::WeightedDraw(std::span<const double> weights) : weights_(weights) {
  using simd::F64x2;
  blockTotals_.reserve(groupsOf(kBlock, weights.size()));
  for (size_t i = 0; i < weights.size();) {
    const size_t end = std::min(i + kBlock, weights.size());
    F64x2 first{};
    F64x2 second{};
    for (; i + 4 <= end; i += 4) {
      first += simd::load<F64x2>(&weights[i]);
      second += simd::load<F64x2>(&weights[i + 2]);
    }
    double blockTotal = simd::sum(first + second);
    for (; i < end; ++i) blockTotal += weights[i];
    blockTotals_.push_back(blockTotal);
    total_ += blockTotal;
  }
}

std::optional<size_t> WeightedDraw::at(double uniform) const {
  double left = uniform * total_;
  const std::optional<size_t> block = walk(blockTotals_, left);
  if (!block) return std::nullopt;
  const size_t first = *block * kBlock;
  return first + *walk(weights_.subspan(first, std::min(kBlock, weights_.size() - first)), left);
}

}  // namespace kmeans
