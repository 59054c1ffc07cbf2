#pragma once

// Exact dot products of rows on the screen. A width is a positive multiple of eight.

#include "data/simd.hpp"
#include "data/unrolled.hpp"

namespace kmeans {

using Coordinates = const std::int16_t*;

inline std::int32_t dotProduct(Coordinates a, Coordinates b, size_t width) {
  using simd::I16x8;
  simd::I32x4 sum{};
  for (size_t j = 0; j < width; j += 8)
    sum += simd::dotPairs(simd::load<I16x8>(a + j), simd::load<I16x8>(b + j));
  return simd::sums(sum, sum, sum, sum)[0];
}

/// Of `one` with the rows `four[0…3]` of `table`.
[[gnu::always_inline]] inline simd::I32x4 fourDotProducts(Coordinates one, Coordinates table,
                                                          const std::int32_t* four, size_t width) {
  using simd::I16x8;
  simd::I32x4 sums[4] = {};
  const auto addEight = [&](auto own, auto... others) __attribute__((always_inline)) {
    simd::I32x4* sum = sums;
    ((*sum++ += simd::dotPairs(simd::load<I16x8>(own), simd::load<I16x8>(others))), ...);
  };
  const auto row = [&](size_t r)
                       __attribute__((always_inline)) { return inGroups<8>(table + four[r] * width); };
  unrolled<8>(width / 8, addEight, inGroups<8>(one), row(0), row(1), row(2), row(3));
  return simd::sums(sums[0], sums[1], sums[2], sums[3]);
}

}  // namespace kmeans
