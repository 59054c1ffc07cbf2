#include "cluster/assign/screen.hpp"

#include "data/vectors.hpp"

namespace kmeans {
namespace {

using simd::F64x2;
using simd::I16x8;
using simd::I32x4;

// −2 × a coordinate fits 16 bits, and the square of the diameter fits 30.
constexpr double kRadius = 16000;
constexpr std::int32_t kNoCenter = 3 << 29;

constexpr size_t kSampleSize = 101;

}  // namespace

Screen::Screen(const Matrix& points)
    : dimensions_(points.columns()),
      pairs_(4 * groupsOf(8, points.columns())),
      slack_(std::sqrt(static_cast<float>(points.columns())) + 0.05F),  // the rest covers float rounding
      origin_(2 * pairs_) {
  if (points.empty()) return;

  // Medians of a sample place the ball, so that a few outliers cannot squeeze everyone else into one cell.
  std::vector<double> sample(std::min(points.rows(), kSampleSize));
  const auto sampled = [&](size_t i) { return points[(2 * i + 1.0) * points.rows() / (2 * sample.size())]; };
  for (size_t j = 0; j < points.columns(); ++j) {
    for (size_t i = 0; i < sample.size(); ++i) sample[i] = sampled(i)[j];
    origin_[j] = median(sample);
  }
  for (size_t i = 0; i < sample.size(); ++i) sample[i] = std::sqrt(squaredDistance(sampled(i), origin_));
  const double generous = 1.3 * *std::max_element(sample.begin(), sample.end());
  const double typical = median(sample);
  const double radius = typical > 0 ? std::min(generous, 30 * typical) : generous;
  if (radius < 1e-100) return;  // cost() would underflow into ties that the screen cannot see

  unitsPerLength_ = kRadius / radius;
  coordinates_.resize(2 * pairs_ * points.rows());
  squaredLengths_.resize(points.rows());
  overhangs_.resize(points.rows() + 3);
  for (size_t i = 0; i < points.rows(); ++i) {
    const Rounded rounded = round(points[i], &coordinates_[2 * pairs_ * i]);
    squaredLengths_[i] = rounded.squaredLength;
    overhangs_[i] = rounded.overhang;
  }
}

/// Writes (row − origin) · factor, rounded, and returns |row − origin|².
double Screen::roundScaled(Row row, double factor, std::int16_t* coordinates) const {
  const double* const origin = origin_.data();
  F64x2 squares{};
  const auto roundEight = [&](const double* values, size_t first) __attribute__((always_inline)) {
    const auto offset = [&](size_t j) {
      return simd::load<F64x2>(values + j) - simd::load<F64x2>(origin + first + j);
    };
    const F64x2 a = offset(0), b = offset(2), c = offset(4), d = offset(6);
    squares += (a * a + b * b) + (c * c + d * d);
    // Adding 1.5 · 2^52 leaves the nearest integer in the low bits.
    const auto whole = [&](F64x2 pair) { return (I32x4)(pair * factor + 0x1.8p52); };
    const auto low = (I16x8)simd::evens(whole(a), whole(b));
    const auto high = (I16x8)simd::evens(whole(c), whole(d));
    simd::store(coordinates + first, simd::shuffle<0, 2, 4, 6, 8, 10, 12, 14>(low, high));
  };
  size_t j = 0;
  for (; j + 8 <= row.size(); j += 8) roundEight(&row[j], j);
  if (j < row.size()) {
    double padded[8];
    for (size_t lane = 0; lane < 8; ++lane) padded[lane] = j + lane < row.size() ? row[j + lane] : 0;
    roundEight(padded, j);
  }
  return simd::sum(squares);
}

Screen::Rounded Screen::round(Row row, std::int16_t* coordinates) const {
  const double length = std::sqrt(roundScaled(row, unitsPerLength_, coordinates));
  const double overhang = std::max(0.0, toUnits(length) - kRadius);
  if (overhang > 0) roundScaled(row, kRadius / length, coordinates);

  I32x4 squares{};
  for (size_t j = 0; j < 2 * pairs_; j += 8) {
    const auto eight = simd::load<I16x8>(coordinates + j);
    squares += simd::dotPairs(eight, eight);
  }
  return {squares[0] + squares[1] + squares[2] + squares[3], static_cast<float>(overhang)};
}

ScreenedCenters::ScreenedCenters(const Screen& screen, size_t count)
    : screen_(screen),
      pairs_(screen.pairs()),
      usedCoordinates_(2 * groupsOf(2, screen.dimensions())),
      doubledNegatives_(2 * pairs_ * groupsOf(kBlock, count)),
      squaredLengths_(kBlock * groupsOf(kBlock, count), kNoCenter),
      overhangs_(count),
      scratch_(2 * pairs_) {}

void ScreenedCenters::set(size_t center, Row row) {
  const Screen::Rounded rounded = screen_.round(row, scratch_.data());
  squaredLengths_[center] = rounded.squaredLength;
  overhangs_[center] = rounded.overhang;
  I16x8* const half = &doubledNegatives_[2 * pairs_ * (center / kBlock) + center % kBlock / 4];
  for (size_t pair = 0; pair < pairs_; ++pair) {
    const std::int16_t values[] = {static_cast<std::int16_t>(-2 * scratch_[2 * pair]),
                                   static_cast<std::int16_t>(-2 * scratch_[2 * pair + 1])};
    std::memcpy(reinterpret_cast<char*>(half + 2 * pair) + sizeof values * (center % 4), values,
                sizeof values);
  }
}

}  // namespace kmeans
