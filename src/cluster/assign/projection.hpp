#pragma once

// A cheaper look still, ahead of the screen. A row x on the screen is kept as its parts p along a few axes,
// and the length r of what is left. For another row with q and s, Cauchy-Schwarz gives
//   x · y = p · q ± r s,
// which bounds |x − y|² = |x|² + |y|² − 2 x · y on both sides. Centers are means, so their s is small.
//
// The axes are rounded to integers too. If their Gram matrix is within ε of the identity, and rounding moves
// p by at most h, then 2 p · q is off by at most m(x) + m(y), where m(x) = ε |x|² + 2 h (1 + ε) |x| + h².
// Each row carries its own m in its squared length.

#include "cluster/assign/dot_products.hpp"
#include "cluster/assign/rounded_rows.hpp"
#include "cluster/assign/subspace.hpp"

namespace kmeans {

/// Projected points or centers.
class ProjectedRows {
 public:
  ProjectedRows() = default;

  /// `width` is a multiple of eight.
  ProjectedRows(size_t count, size_t width)
      : width_(width), coordinates_(count * width), lows_(count), highs_(count) {}

  /// At most the squared screened distances from `row` here to the rows `four[0…3]` of `others`.
  [[gnu::always_inline]] simd::I32x4 leastSquares(size_t row, const ProjectedRows& others,
                                                  const Label* four) const {
    const simd::I32x4 dots = fourDotProducts(coordinatesOf(row), others.coordinatesOf(0), four, width_);
    return simd::max(simd::gather(others.lows_.data(), four) + lows_[row] - dots - dots, simd::I32x4{});
  }

  /// At least the squared screened distance, and infinite if either end has an overhang.
  double mostSquare(size_t row, const ProjectedRows& others, size_t other) const {
    const Coordinates a = coordinatesOf(row);
    const Coordinates b = others.coordinatesOf(other);
    const double rests = a[width_ - 1] * b[width_ - 1];
    return 4 * rests - 2.0 * dotProduct(a, b, width_) + highs_[row] + others.highs_[other];
  }

 private:
  friend class Projection;

  std::int16_t* coordinatesOf(size_t row) const { return &coordinates_[row * width_]; }

  size_t width_ = 0;
  Buffer<std::int16_t> coordinates_;  ///< p, and then r rounded up
  Buffer<std::int32_t> lows_;         ///< |x|² − m(x)
  Buffer<float> highs_;               ///< |x|² + m(x)
};

/// The axes for a set of points, which this job finds, and the points' projections on them.
class Projection : public Job {
 public:
  /// A projected row takes `width` coordinates, a multiple of eight. `screen` must outlive this.
  Projection(Screen& screen, size_t width);

  bool done() const override { return !subspace_; }
  double progress() const override { return done() ? 1 : 0; }

  /// Once done: whether the axes hold enough of the spread to rule centers out. The rest needs this.
  bool useful() const { return useful_; }
  size_t width() const { return width_; }

  /// Makes sure that points() holds those before `end`.
  void coverUpTo(size_t end, RoundedRows& source, Budget& budget);
  const ProjectedRows& points() const { return points_; }

  /// Projects one to four rows into `target`, from `first` on.
  void project(std::span<const Screen::Point> rows, ProjectedRows& target, size_t first) const;

 private:
  void work(Budget& budget) override;
  void adoptAxis(size_t axis);
  void measureRest(const Screen::Point& row, float squaresAlong, ProjectedRows& target, size_t place) const;

  Screen& screen_;
  size_t width_;
  std::unique_ptr<Subspace> subspace_;
  Sweep adopted_;
  Buffer<std::int16_t> roundedAxes_;
  ScreenedCenters axes_;  ///< the last is zero
  double squaredSkew_ = 0;
  double skew_ = 0;  ///< ε
  bool useful_ = false;

  size_t covered_ = 0;
  ProjectedRows points_;
};

}  // namespace kmeans
