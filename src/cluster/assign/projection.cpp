#include "cluster/assign/projection.hpp"

#include <limits>

namespace kmeans {
namespace {

using simd::F32x4;
using simd::I32x4;

/// The length of a rounded axis, which like a center must lie in the screen's ball.
constexpr float kAxisLength = Screen::kRadius;

/// Below this share of the spread, too few centers are ruled out to pay for projecting.
constexpr double kLeastShare = 0.55;

/// Added to ε, this covers the rounding of floats.
constexpr double kSkewPadding = 2e-5;
constexpr double kMostSkew = 0.01;

}  // namespace

Projection::Projection(Screen& screen, size_t width)
    : screen_(screen),
      width_(width),
      subspace_(std::make_unique<Subspace>(screen, width - 1)),
      roundedAxes_(width * screen.width()),
      axes_(screen, width) {}

void Projection::work(Budget& budget) {
  if (!subspace_->advance(budget)) return;
  if (subspace_->share() >= kLeastShare) {
    if (!adopted_.run(width_, 20.0 * screen_.width(), budget, [&](size_t axis) { adoptAxis(axis); })) return;
    skew_ = std::sqrt(squaredSkew_) + kSkewPadding;
    useful_ = skew_ < kMostSkew;
  }
  if (useful_) points_ = ProjectedRows(screen_.size(), width_);
  subspace_.reset();
  roundedAxes_ = {};
}

/// The Frobenius norm of the Gram matrix's error bounds ε. A zero axis adds nothing to a projection.
void Projection::adoptAxis(size_t axis) {
  const size_t length = screen_.width();
  std::int16_t* const rounded = &roundedAxes_[axis * length];
  for (size_t j = 0; j < length; ++j) {
    rounded[j] = axis + 1 < width_ ? std::nearbyint(subspace_->axes()[axis][j] * kAxisLength) : 0;
  }
  axes_.setRounded(axis, {{0, 0}, rounded});
  for (size_t other = 0; other <= axis; ++other) {
    const double product =
        dotProduct(rounded, &roundedAxes_[other * length], length) / (1.0 * kAxisLength * kAxisLength);
    const double error = other == axis && product > 0 ? product - 1 : product;
    squaredSkew_ += (other == axis ? 1 : 2) * error * error;
  }
}

void Projection::coverUpTo(size_t end, RoundedRows& source, Budget& budget) {
  while (covered_ < end) {
    Screen::Point rows[4];
    const size_t count = std::min(std::size(rows), screen_.size() - covered_);
    for (size_t r = 0; r < count; ++r) rows[r] = source.get(covered_ + r, r, false);
    project({rows, count}, points_, covered_);
    covered_ += count;
    budget.spend(count * screen_.width() * (1 + width_ / 24.0));
  }
}

void Projection::project(std::span<const Screen::Point> rows, ProjectedRows& target, size_t first) const {
  // With no squared lengths, what is measured is −2 x · axis.
  ScreenedCenters::FourPoints four{};
  for (size_t r = 0; r < 4; ++r) four.coordinates[r] = rows[std::min(r, rows.size() - 1)].coordinates;
  const F32x4 factor = simd::splat(-0.5F / kAxisLength);
  F32x4 squares[4] = {};
  for (size_t block = 0; block < axes_.blocks(); ++block) {
    const std::array<ScreenedCenters::Squares, 4> measured = axes_.measureWide(four, block);
    for (size_t r = 0; r < rows.size(); ++r) {
      const F32x4 low = simd::toFloat(measured[r].first) * factor;
      const F32x4 high = simd::toFloat(measured[r].last) * factor;
      squares[r] += low * low + high * high;
      simd::store(target.coordinatesOf(first + r) + ScreenedCenters::kBlock * block,
                  simd::narrow(simd::nearestIntegers(low), simd::nearestIntegers(high)));
    }
  }
  for (size_t r = 0; r < rows.size(); ++r) measureRest(rows[r], simd::sum(squares[r]), target, first + r);
}

void Projection::measureRest(const Screen::Point& row, float squaresAlong, ProjectedRows& target,
                             size_t place) const {
  const double square = row.squaredLength;
  const double rest = std::sqrt(std::max(0.0, square - (1 - skew_) * squaresAlong));
  target.coordinatesOf(place)[width_ - 1] = static_cast<std::int16_t>(rest + 1);

  const double shift = 0.51 * std::sqrt(width_);
  const double margin = skew_ * square + 2 * shift * (1 + skew_) * std::sqrt(square) + shift * shift + 1;
  target.lows_[place] = square - margin;
  target.highs_[place] = row.overhang > 0 ? std::numeric_limits<float>::infinity() : square + margin;
}

}  // namespace kmeans
