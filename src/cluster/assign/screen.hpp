#pragma once

// A cheap first look at Euclidean distances. Points and centers are scaled into a ball of radius 16,000 and
// rounded to 16-bit integers, where one instruction multiplies and adds eight coordinates without error.
//
// What a screened distance s proves about the true distance t, in the screen's units:
//   t ≥ s − slack                 rounding moves each end by at most √d / 2, and pulling an outlier onto the
//                                 ball never lengthens a distance
//   t ≤ s + slack + overhangs     an overhang being how far that end was pulled
// Where those intervals cannot separate two centers, the caller falls back on cost().

#include <array>

#include "cluster/point_reader.hpp"

namespace kmeans {

class Screen {
 public:
  /// −2 × a coordinate fits 16 bits, and the square of the diameter fits 30.
  static constexpr double kRadius = 16000;

  /// Lengths are cut off here, far beyond the ball, so that they fit a float.
  static constexpr double kFar = 1e9;

  struct Rounded {
    std::int32_t squaredLength;
    float overhang;
  };

  struct Point : Rounded {
    const std::int16_t* coordinates;
  };

  /// Only places the ball. `points` must outlive this.
  explicit Screen(const PointStore& points);

  /// False where the points (nearly) coincide, and there is no scale to speak of.
  bool usable() const { return unitsPerLength_ > 0; }

  /// Rounded coordinates go in pairs, padded with zeros to a multiple of four pairs.
  size_t pairs() const { return pairs_; }
  size_t width() const { return 2 * pairs_; }
  size_t dimensions() const { return dimensions_; }
  const PointStore& store() const { return store_; }
  size_t size() const { return store_.size(); }

  /// In many dimensions this grows to cover each row as it is rounded, so ask after rounding both ends.
  float slack() const { return slack_; }
  float toUnits(double length) const { return std::min(length * unitsPerLength_, kFar); }
  double toLength(double units) const { return units / unitsPerLength_; }

  /// Makes sure that the rounded copy holds the points before `end`, as the next three need.
  void copyUpTo(size_t end);

  const std::int16_t* point(size_t i) const { return &coordinates_[2 * pairs_ * i]; }
  std::int32_t squaredLength(size_t i) const { return squaredLengths_[i]; }

  /// Of the four points from `i` on; 0 past the last that is copied.
  simd::F32x4 fourOverhangs(size_t i) const { return simd::load<simd::F32x4>(&overhangs_[i]); }

  /// Writes width() coordinates.
  Rounded round(Row row, std::int16_t* coordinates);

  /// Copies as far as it needs.
  Point fromCopy(size_t i);

  /// The same without the copy, which spares its memory. It writes to `coordinates` as round() does.
  Point roundAgain(size_t i, std::int16_t* coordinates);
  void dropCopy();

 private:
  Rounded roundPoint(size_t i, std::int16_t* coordinates);
  template <bool Check>
  bool roundFloats(size_t i, std::int16_t* coordinates);
  double squaredError(Row row, double factor) const;
  void allowFor(double squaredError);
  double roundScaled(Row row, double factor, std::int16_t* coordinates) const;
  std::int32_t squaredLengthOf(const std::int16_t* coordinates) const;

  const PointStore& store_;
  PointReader points_;
  size_t dimensions_;
  size_t pairs_;
  float slack_;
  std::vector<double> origin_;
  std::vector<float> floatOrigin_;  ///< empty unless single precision is enough to round the points
  double unitsPerLength_ = 0;
  std::vector<std::int32_t> quickLengths_;  ///< squared, of the first points; −1 where roundFloats() failed

  size_t copied_ = 0;
  Buffer<std::int16_t> coordinates_;
  Buffer<std::int32_t> squaredLengths_;
  Buffer<float> overhangs_;
};

/// Centers on the screen, laid out in blocks of eight to be measured against four points at a time.
class ScreenedCenters {
 public:
  static constexpr size_t kBlock = 8;

  /// Squared distances to the eight centers of a block. Places without a center are farther than any center.
  struct Squares {
    simd::I32x4 first;
    simd::I32x4 last;
  };

  struct FourPoints {
    const std::int16_t* coordinates[4];
    std::int32_t squaredLengths[4];
  };

  ScreenedCenters(Screen& screen, size_t count);

  /// Returns the rounded row, which lasts until the next call.
  const std::int16_t* set(size_t center, Row row);
  void setRounded(size_t center, const Screen::Point& rounded);
  size_t blocks() const { return squaredLengths_.size() / kBlock; }
  const std::int32_t* squaredLengths() const { return squaredLengths_.data(); }
  const float* overhangs() const { return overhangs_.data(); }

  /// The points at `first + offsets[0…3]`.
  [[gnu::always_inline]] FourPoints gather(size_t first, const PointIndex* offsets) const {
    FourPoints points;
#pragma GCC unroll 4
    for (size_t p = 0; p < 4; ++p) {
      points.coordinates[p] = screen_.point(first + offsets[p]);
      points.squaredLengths[p] = screen_.squaredLength(first + offsets[p]);
    }
    return points;
  }

  /// |p − c|² = |p|² + |c|² + p · (−2c). Eight sums stay in registers, so each load feeds several multiplies.
  [[gnu::always_inline]] std::array<Squares, 4> measure(const FourPoints& points, size_t block) const {
    std::array<Squares, 4> squares = sumsOfLengths(points, block);
    const simd::I16x8* centers = &doubledNegatives_[2 * pairs_ * block];
    size_t j = 0;
    do {
#pragma GCC unroll 4
      for (size_t p = 0; p < 4; ++p) addProducts(squares[p], points.coordinates[p] + j, centers);
      centers += 2;
      j += 2;
    } while (j != usedCoordinates_);
    return squares;
  }

  /// The same for long rows, which repay a call and an unrolled loop.
  std::array<Squares, 4> measureWide(const FourPoints& points, size_t block) const;

 private:
  [[gnu::always_inline]] std::array<Squares, 4> sumsOfLengths(const FourPoints& points, size_t block) const {
    const auto lengths = simd::load<Squares>(&squaredLengths_[kBlock * block]);
    std::array<Squares, 4> squares;
#pragma GCC unroll 4
    for (size_t p = 0; p < 4; ++p) {
      squares[p] = {lengths.first + points.squaredLengths[p], lengths.last + points.squaredLengths[p]};
    }
    return squares;
  }

  [[gnu::always_inline]] static void addProducts(Squares& squares, const std::int16_t* pair,
                                                 const simd::I16x8* centers) {
    const auto repeated = (simd::I16x8)simd::splat(simd::load<std::int32_t>(pair));
    squares.first += simd::dotPairs(repeated, centers[0]);
    squares.last += simd::dotPairs(repeated, centers[1]);
  }

  Screen& screen_;
  size_t pairs_;
  size_t usedCoordinates_;                     ///< the dimensions, rounded up to whole pairs
  std::vector<simd::I16x8> doubledNegatives_;  ///< [block][pair][half of the block]
  std::vector<std::int32_t> squaredLengths_;
  std::vector<float> overhangs_;
  std::vector<std::int16_t> scratch_;
};

}  // namespace kmeans
