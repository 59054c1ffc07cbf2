#pragma once

#include <bit>

#include "data/buffer.hpp"
#include "data/matrix.hpp"
#include "data/simd.hpp"
#include "data/unrolled.hpp"

namespace kmeans {

/// A distance in the screen's units, rounded outwards.
using Bound = std::int16_t;

/// Stands for a point's own center, and in the places past the last center, so that they raise no doubt.
constexpr Bound kNever = INT16_MAX;

/// As an upper bound this may be any distance. No lower bound is above it.
constexpr Bound kUnbounded = kNever - 1;

inline Bound roundedUp(float distance) {
  return static_cast<Bound>(std::min<float>(distance + 1.01F, kUnbounded));
}

inline Bound roundedDown(float distance) {
  return static_cast<Bound>(std::clamp<float>(distance - 0.01F, 0, kUnbounded));
}

inline Bound raised(Bound bound, int by) {
  return static_cast<Bound>(std::min<int>(bound + by, kUnbounded));
}

/// For each point, a lower bound on its distance to each center. They start with no values.
class CenterBounds {
 public:
  CenterBounds(size_t points, size_t k)
      : k_(k), places_(kAtOnce * groupsOf(kAtOnce, k)), lowers_(points * places_) {}

  /// k, rounded up to whole pairs of vectors.
  size_t places() const { return places_; }
  Bound* operator[](size_t point) const { return &lowers_[point * places_]; }

  void forget(size_t point) {
    std::memset((*this)[point], 0, sizeof(Bound) * k_);
    closeFrom(point, k_);
  }

  void closeFrom(size_t point, size_t place) {
    std::fill((*this)[point] + place, (*this)[point] + places_, kNever);
  }

  /// Takes each center's drift off its bound. Returns whether one is then at most `reach`.
  [[gnu::always_inline]] bool loosen(size_t point, const Bound* drifts, Bound reach) {
    I16x8 lowest = simd::splat(kNever);
    const auto loosenSixteen = [&](auto lowers, auto by) __attribute__((always_inline)) {
      const I16x8 first = simd::subtractDownToZero(simd::load<I16x8>(*lowers), simd::load<I16x8>(*by));
      const I16x8 last = simd::subtractDownToZero(simd::load<I16x8>(*lowers + 8), simd::load<I16x8>(*by + 8));
      simd::store(*lowers, first);
      simd::store(*lowers + 8, last);
      lowest = simd::min(lowest, simd::min(first, last));
    };
    unrolled(places_ / kAtOnce, loosenSixteen, groupsAt(point), inGroups<kAtOnce>(drifts));
    return simd::eightBits(lowest > reach) != 0xff;
  }

  [[gnu::always_inline]] bool anyWithin(size_t point, Bound reach) const {
    I16x8 lowest = simd::splat(kNever);
    const auto include = [&](auto lowers) __attribute__((always_inline)) {
      lowest = simd::min(lowest, simd::min(simd::load<I16x8>(*lowers), simd::load<I16x8>(*lowers + 8)));
    };
    unrolled(places_ / kAtOnce, include, groupsAt(point));
    return simd::eightBits(lowest > reach) != 0xff;
  }

  /// Writes the centers with a bound of at most `reach` to `list`, ascending.
  std::span<Label> within(size_t point, Bound reach, Label* list) const {
    const I16x8 beyond = simd::splat(static_cast<Bound>(reach + 1));
    Label* next = list;
    for (size_t first = 0, end = places_; first < end; first += 64) {
      const Bound* const lowers = (*this)[point] + first;
      std::uint64_t found = 0;
#pragma GCC unroll 4
      for (size_t c = 0; c < 64; c += kAtOnce) {
        const std::uint64_t bits = simd::sixteenBits(simd::load<I16x8>(lowers + c) < beyond,
                                                     simd::load<I16x8>(lowers + c + 8) < beyond);
        found |= bits << c;
        if (end - first == c + kAtOnce) break;
      }
      for (; found != 0; found &= found - 1) *next++ = first + std::countr_zero(found);
    }
    return {list, next};
  }

  /// Cuts `list` down to those.
  std::span<Label> keepWithin(size_t point, Bound reach, std::span<Label> list) const {
    const Bound* const lowers = (*this)[point];
    Label* next = list.data();
    for (const Label c : list) {
      *next = c;
      next += lowers[c] <= reach ? 1 : 0;
    }
    return {list.data(), next};
  }

 private:
  using I16x8 = simd::I16x8;
  static constexpr size_t kAtOnce = 16;
  using Group = Bound[kAtOnce];

  Group* groupsAt(size_t point) const { return inGroups<kAtOnce>((*this)[point]); }

  size_t k_;
  size_t places_;
  Buffer<Bound> lowers_;  ///< [point][place]
};

}  // namespace kmeans
