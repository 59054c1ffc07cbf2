#include "cluster/limits/costs.hpp"

#include "data/limits.hpp"

namespace kmeans {

using simd::F64x2;

static_assert(kMaxClusters <= 1 << 12, "a center's number must fit in an exact cost");

Costs::Costs(const Dataset& data)
    : data_(data), points_(data.reader()), leastWeight_(data.weights().lightest() * 0x1p-40) {}

bool Costs::prepare(Budget& budget) {
  return reached_.inRanges(data_.size(), 4.0 + data_.dimensions(), budget, [&](size_t begin, size_t end) {
    const PointReader other = data_.reader();
    const Row first = other[0];
    for (size_t i = begin; i < end; ++i)
      reach_ = std::max(reach_, quickCost(data_.metric(), first, points_[i]));
  });
}

void Costs::setCenters(const Matrix& centers) {
  centers_ = centers;
  const size_t d = centers.columns();
  measured_.resize(4 * groupsOf(4, centers.rows()));
  blocks_.resize(measured_.size() * d);
  double farthest = reach_;
  for (size_t c = 0; c < centers.rows(); ++c) {
    farthest = std::max(farthest, quickCost(data_.metric(), points_[0], centers[c]));
    for (size_t j = 0; j < d; ++j) blocks_[4 * (c / 4 * d + j) + c % 4] = centers[c][j];
  }
  // By way of the first point, no cost is over 4 times the farthest, and no weight is over 2.
  int exponent = 0;
  std::frexp(std::max(farthest, 0x1p-900), &exponent);
  scale_ = std::ldexp(1.0, 117 - exponent);
}

// Each lane sums one center's coordinates in order, just as cost() does.
template <bool Manhattan>
void Costs::measure(size_t point) {
  const Row row = points_[point];
  const double factor = factorOf(point);
  const double* block = blocks_.data();
  double* const end = measured_.data() + measured_.size();
  for (double* four = measured_.data(); four < end; four += 4) {
    F64x2 first{};
    F64x2 last{};
    for (const double value : row) {
      first += costTerms<Manhattan>(value - simd::load<F64x2>(block));
      last += costTerms<Manhattan>(value - simd::load<F64x2>(block + 2));
      block += 4;
    }
    simd::store(four, first * factor);
    simd::store(four + 2, last * factor);
  }
}

std::span<const double> Costs::ofPoint(size_t point) {
  if (data_.metric() == Metric::Manhattan) {
    measure<true>(point);
  } else {
    measure<false>(point);
  }
  const size_t k = centers_.rows();
  if (k % 2 == 1) measured_[k] = HUGE_VAL;
  return {measured_.data(), k + k % 2};
}

}  // namespace kmeans
