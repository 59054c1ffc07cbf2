#include "cluster/assign/subspace.hpp"

namespace kmeans {
namespace {

using simd::F32x4;
using Floats = std::span<float>;

/// Even unturned, axes that prove useful hold more than this.
constexpr double kHopelessShare = 0.3;

constexpr size_t kMostRows = 512;

/// An axis that orthogonalizing shrinks by more than this is mostly rounding error.
constexpr float kLeastKept = 1e-4F;

// The screen's rows are whole multiples of eight long.

float dotFloats(Floats a, Floats b) {
  F32x4 first{};
  F32x4 second{};
  for (size_t j = 0; j < a.size(); j += 8) {
    first += simd::load<F32x4>(&a[j]) * simd::load<F32x4>(&b[j]);
    second += simd::load<F32x4>(&a[j + 4]) * simd::load<F32x4>(&b[j + 4]);
  }
  return simd::sum(first + second);
}

void addScaledFloats(Floats target, float factor, Floats addend) {
  for (size_t j = 0; j < target.size(); j += 4) {
    simd::store(&target[j], simd::load<F32x4>(&target[j]) + simd::load<F32x4>(&addend[j]) * factor);
  }
}

}  // namespace

Subspace::Subspace(Screen& screen, size_t count)
    : screen_(screen),
      rows_(std::max(2 * count, std::min(kMostRows, screen.size() / 64))),
      axes_(count, screen.width()),
      turned_(count, screen.width()),
      rounded_(screen.width()),
      row_(screen.width()) {}

void Subspace::work(Budget& budget) {
  const size_t count = axes_.rows();
  const size_t rows = round_ == 0 ? count : round_ == 1 ? 2 * count : rows_;
  const double workEach = 0.5 * count * row_.size();
  if (!included_.run(rows, workEach, budget, [&](size_t turn) { include(turn, rows); }) ||
      !orthonormalized_.run(count, workEach, budget, [&](size_t axis) { orthonormalize(axis); })) {
    return;
  }
  std::swap(axes_, turned_);
  included_ = orthonormalized_ = {};
  // Where no axes lead, the first small sample shows it.
  round_ = round_ == 1 && share() < kHopelessShare ? kRounds : round_ + 1;
}

void Subspace::include(size_t turn, size_t rows) {
  const double place = (turn + (round_ + 0.5) / kRounds) / rows;
  const Screen::Point point = screen_.roundAgain(place * screen_.size(), rounded_.data());
  std::copy(rounded_.begin(), rounded_.end(), row_.begin());
  if (round_ == 0) {
    std::copy(row_.begin(), row_.end(), turned_[turn].begin());
    return;
  }
  if (turn == 0) {
    std::fill_n(turned_[0].data(), turned_.rows() * turned_.columns(), 0);
    along_ = total_ = 0;
  }
  total_ += point.squaredLength;
  for (size_t axis = 0; axis < axes_.rows(); ++axis) {
    const float along = dotFloats(axes_[axis], row_);
    addScaledFloats(turned_[axis], along, row_);
    along_ += along * along;
  }
}

/// Gram-Schmidt, twice over, as once loses precision on nearly parallel axes.
void Subspace::orthonormalize(size_t axis) {
  const Floats own = turned_[axis];
  const float before = std::sqrt(dotFloats(own, own));
  for (size_t turn = 0; turn < 2 * axis; ++turn) {
    const Floats earlier = turned_[turn % axis];
    addScaledFloats(own, -dotFloats(own, earlier), earlier);
  }
  const float length = std::sqrt(dotFloats(own, own));
  const float factor = length > kLeastKept * before ? 1 / length : 0;
  for (float& value : own) value *= factor;
}

}  // namespace kmeans
