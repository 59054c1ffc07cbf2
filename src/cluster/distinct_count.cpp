#include "cluster/distinct_count.hpp"

#include <bit>
#include <limits>

namespace kmeans {
namespace {

constexpr PointIndex kFree = std::numeric_limits<PointIndex>::max();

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

DistinctCount::DistinctCount(const PointStore& points, size_t enough)
    : points_(points),
      earlier_(points),
      size_(points.size()),
      enough_(enough),
      seen_(std::bit_ceil(2 * enough + 1), kFree) {}

void DistinctCount::work(Budget& budget) {
  const size_t mask = seen_.size() - 1;
  do {
    const Row point = points_[next_];
    size_t slot = hashOf(point) & mask;
    while (seen_[slot] != kFree && !sameRow(earlier_[seen_[slot]], point)) slot = (slot + 1) & mask;
    if (seen_[slot] == kFree) {
      seen_[slot] = next_;
      ++count_;
    }
    ++next_;
    budget.spend(5 + 3.0 * point.size());
  } while (!DistinctCount::done() && !budget.spent());
}

}  // namespace kmeans
