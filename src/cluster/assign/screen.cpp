#include "cluster/assign/screen.hpp"

#include "cluster/assign/dot_products.hpp"
#include "data/vectors.hpp"

namespace kmeans {
namespace {

using simd::F32x4;
using simd::F64x2;
using simd::I16x8;
using simd::I32x4;

constexpr std::int32_t kNoCenter = 3 << 29;

constexpr size_t kSampleSize = 101;

/// Covers the rounding of floats.
constexpr float kSlackPadding = 0.1F;

/// In many dimensions rounding errors are measured. They add up to little more than half of what they might.
bool measuresErrors(size_t dimensions) {
  return kWholeLibrary && dimensions >= 64;
}

}  // namespace

Screen::Screen(const PointStore& points)
    : store_(points),
      points_(points),
      dimensions_(points.dimensions()),
      pairs_(4 * groupsOf(8, dimensions_)),
      slack_(kSlackPadding + (measuresErrors(dimensions_) ? 0 : std::sqrt(static_cast<float>(dimensions_)))),
      origin_(2 * pairs_) {
  if (points.size() == 0) return;

  // Medians of a sample place the ball, so that a few outliers cannot squeeze everyone else into one cell.
  std::vector<double> sample(std::min(points.size(), kSampleSize));
  const auto sampled = [&](size_t i) { return points_[(2 * i + 1.0) * points.size() / (2 * sample.size())]; };
  Matrix columns(dimensions_, sample.size());
  for (size_t i = 0; i < sample.size(); ++i) {
    const Row point = sampled(i);
    for (size_t j = 0; j < dimensions_; ++j) columns[j][i] = point[j];
  }
  for (size_t j = 0; j < dimensions_; ++j) {
    const double middle = median(columns[j]);
    origin_[j] = points.holdsFloats() ? static_cast<float>(middle) : middle;
  }
  for (size_t i = 0; i < sample.size(); ++i) sample[i] = std::sqrt(squaredDistance(sampled(i), origin_));
  const double generous =
      (measuresErrors(dimensions_) ? 1.15 : 1.3) * *std::max_element(sample.begin(), sample.end());
  const double typical = median(sample);
  const double radius = typical > 0 ? std::min(generous, 30 * typical) : generous;
  if (radius < 1e-100) return;  // cost() would underflow into ties that the screen cannot see

  unitsPerLength_ = kRadius / radius;

  // Scaling a float to length 1 moves it by up to 2^-23, which must stay within the slack.
  const double mostUnits = points.metric() == Metric::Cosine ? 3e5 : 1e30;
  if (points.holdsFloats() && unitsPerLength_ < mostUnits && unitsPerLength_ > 1e-30) {
    floatOrigin_.assign(origin_.begin(), origin_.end());
    quickLengths_.reserve(points.size());
  }
}

void Screen::copyUpTo(size_t end) {
  if (copied_ >= end) return;
  if (copied_ == 0) {
    coordinates_ = Buffer<std::int16_t>(2 * pairs_ * store_.size());
    squaredLengths_ = Buffer<std::int32_t>(store_.size());
    overhangs_ = Buffer<float>(store_.size() + 4);
  }
  for (; copied_ < end; ++copied_) {
    const Rounded rounded = roundPoint(copied_, &coordinates_[2 * pairs_ * copied_]);
    squaredLengths_[copied_] = rounded.squaredLength;
    overhangs_[copied_] = rounded.overhang;
  }
  simd::store(&overhangs_[end], F32x4{});
}

void Screen::dropCopy() {
  copied_ = 0;
  coordinates_ = {};
}

Screen::Point Screen::fromCopy(size_t i) {
  copyUpTo(i + 1);
  return {{squaredLengths_[i], overhangs_[i]}, point(i)};
}

Screen::Point Screen::roundAgain(size_t i, std::int16_t* coordinates) {
  if (i >= quickLengths_.size() || quickLengths_[i] < 0) return {roundPoint(i, coordinates), coordinates};
  roundFloats<false>(i, coordinates);
  return {{quickLengths_[i], 0}, coordinates};
}

Screen::Rounded Screen::roundPoint(size_t i, std::int16_t* coordinates) {
  if (!store_.holdsFloats() || floatOrigin_.empty()) return round(points_[i], coordinates);
  const double scale = store_.scaleOf(i);
  const bool quick = scale > 1e-30 && scale < 1e30 && roundFloats<true>(i, coordinates);
  const Rounded rounded = quick ? Rounded{squaredLengthOf(coordinates), 0} : round(points_[i], coordinates);
  if (i == quickLengths_.size()) quickLengths_.push_back(quick ? rounded.squaredLength : -1);
  return rounded;
}

/// Twice as fast as round(). If it is to check, it returns false for a point that may lie outside the ball.
template <bool Check>
bool Screen::roundFloats(size_t i, std::int16_t* coordinates) {
  const F32x4 scale = simd::splat(static_cast<float>(store_.scaleOf(i)));
  const F32x4 factor = simd::splat(static_cast<float>(unitsPerLength_));
  F32x4 squares{};
  F32x4 errors{};
  const auto roundEight = [&](auto values, auto origin, auto rounded) __attribute__((always_inline)) {
    const auto roundFour = [&](size_t j) __attribute__((always_inline)) {
      const F32x4 exact = (simd::load<F32x4>(*values + j) * scale - simd::load<F32x4>(*origin + j)) * factor;
      const I32x4 whole = simd::nearestIntegers(exact);
      if constexpr (Check) {
        const F32x4 error = exact - simd::toFloat(whole);
        squares += exact * exact;
        errors += error * error;
      }
      return whole;
    };
    simd::store(*rounded, simd::narrow(roundFour(0), roundFour(4)));
  };
  const std::span<const float> row = store_.floats(i);
  const size_t full = row.size() / 8;
  const auto* const origin = inGroups<8>(floatOrigin_.data());
  if (full > 0) unrolled(full, roundEight, inGroups<8>(row.data()), origin, inGroups<8>(coordinates));
  if (8 * full < row.size()) {
    float padded[8];
    for (size_t lane = 0; lane < 8; ++lane)
      padded[lane] = 8 * full + lane < row.size() ? row[8 * full + lane] : 0;
    roundEight(&padded, origin + full, inGroups<8>(coordinates) + full);
  }
  if (!Check || !(simd::sum(squares) < 0.999 * kRadius * kRadius)) return false;
  allowFor(simd::sum(errors));
  return true;
}

void Screen::allowFor(double squaredError) {
  slack_ = std::max<float>(slack_, 2 * std::sqrt(squaredError) + kSlackPadding);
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

double Screen::squaredError(Row row, double factor) const {
  const double* const origin = origin_.data();
  F64x2 errors{};
  size_t j = 0;
  for (; j + 2 <= row.size(); j += 2) {
    const F64x2 exact = (simd::load<F64x2>(&row[j]) - simd::load<F64x2>(origin + j)) * factor;
    const F64x2 error = exact - ((exact + 0x1.8p52) - 0x1.8p52);
    errors += error * error;
  }
  return simd::sum(errors) + (j < row.size() ? 0.25 : 0);
}

Screen::Rounded Screen::round(Row row, std::int16_t* coordinates) {
  const double length = std::sqrt(roundScaled(row, unitsPerLength_, coordinates));
  const double overhang = std::max(0.0, toUnits(length) - kRadius);
  const double factor = overhang > 0 ? kRadius / length : unitsPerLength_;
  if (overhang > 0) roundScaled(row, factor, coordinates);
  if (measuresErrors(dimensions_)) allowFor(squaredError(row, factor));

  return {squaredLengthOf(coordinates), static_cast<float>(overhang)};
}

std::int32_t Screen::squaredLengthOf(const std::int16_t* coordinates) const {
  return dotProduct(coordinates, coordinates, width());
}

ScreenedCenters::ScreenedCenters(Screen& screen, size_t count)
    : screen_(screen),
      pairs_(screen.pairs()),
      usedCoordinates_(2 * groupsOf(2, screen.dimensions())),
      doubledNegatives_(2 * pairs_ * groupsOf(kBlock, count)),
      squaredLengths_(kBlock * groupsOf(kBlock, count), kNoCenter),
      overhangs_(count),
      scratch_(2 * pairs_) {}

const std::int16_t* ScreenedCenters::set(size_t center, Row row) {
  setRounded(center, {screen_.round(row, scratch_.data()), scratch_.data()});
  return scratch_.data();
}

void ScreenedCenters::setRounded(size_t center, const Screen::Point& rounded) {
  squaredLengths_[center] = rounded.squaredLength;
  overhangs_[center] = rounded.overhang;
  I16x8* const half = &doubledNegatives_[2 * pairs_ * (center / kBlock) + center % kBlock / 4];
  for (size_t pair = 0; pair < pairs_; ++pair) {
    const std::int16_t values[] = {static_cast<std::int16_t>(-2 * rounded.coordinates[2 * pair]),
                                   static_cast<std::int16_t>(-2 * rounded.coordinates[2 * pair + 1])};
    std::memcpy(reinterpret_cast<char*>(half + 2 * pair) + sizeof values * (center % 4), values,
                sizeof values);
  }
}

[[gnu::noinline]] std::array<ScreenedCenters::Squares, 4> ScreenedCenters::measureWide(
    const FourPoints& points, size_t block) const {
  std::array<Squares, 4> squares = sumsOfLengths(points, block);
  const auto addPair = [&](auto centers, auto... pairs) __attribute__((always_inline)) {
    Squares* square = squares.data();
    (addProducts(*square++, *pairs, *centers), ...);
  };
  const auto row = [&](size_t p)
                       __attribute__((always_inline)) { return inGroups<2>(points.coordinates[p]); };
  unrolled<8>(usedCoordinates_ / 2, addPair, inGroups<2>(&doubledNegatives_[2 * pairs_ * block]), row(0),
              row(1), row(2), row(3));
  // A copy, or the sums would live in the caller's memory and be stored at every step.
  return {squares[0], squares[1], squares[2], squares[3]};
}

}  // namespace kmeans
