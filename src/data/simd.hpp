#pragma once

// 128-bit vectors, as the compiler's vector extension. Arithmetic and comparisons are the built-in operators;
// what has no operator is a WASM intrinsic, with a portable twin so that the kernels also run under
// sanitizers.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <type_traits>

#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

namespace kmeans::simd {

using F64x2 = double __attribute__((vector_size(16)));
using F32x4 = float __attribute__((vector_size(16)));
using I32x4 = std::int32_t __attribute__((vector_size(16)));
using I16x8 = std::int16_t __attribute__((vector_size(16)));
using Mask64x2 = decltype(F64x2{} < F64x2{});

template <typename Vector>
Vector load(const void* from) {
  Vector vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

template <typename Vector>
void store(void* to, Vector vector) {
  std::memcpy(to, &vector, sizeof vector);
}

inline F64x2 splat(double value) {
  return F64x2{value, value};
}
inline F32x4 splat(float value) {
  return F32x4{value, value, value, value};
}
inline I32x4 splat(std::int32_t value) {
  return I32x4{value, value, value, value};
}
inline I16x8 splat(std::int16_t value) {
  return I16x8{value, value, value, value, value, value, value, value};
}

/// The lanes of `vector` that `mask` selects, and zero in the others.
template <typename Mask, typename Vector>
Vector keep(Mask mask, Vector vector) {
  return (Vector)(mask & (Mask)vector);
}

template <typename Mask, typename Vector>
Vector select(Mask mask, Vector ifSet, Vector otherwise) {
  return (Vector)((mask & (Mask)ifSet) | (~mask & (Mask)otherwise));
}

inline double sum(F64x2 vector) {
  return vector[0] + vector[1];
}

inline float sum(F32x4 vector) {
  return (vector[0] + vector[1]) + (vector[2] + vector[3]);
}

#ifdef __wasm_simd128__

// The "pseudo" minimum and maximum are single instructions on x86; the NaN-aware ones are eight.
inline F64x2 min(F64x2 a, F64x2 b) {
  return (F64x2)wasm_f64x2_pmin((v128_t)a, (v128_t)b);
}
inline F64x2 max(F64x2 a, F64x2 b) {
  return (F64x2)wasm_f64x2_pmax((v128_t)a, (v128_t)b);
}
inline I32x4 min(I32x4 a, I32x4 b) {
  return (I32x4)wasm_i32x4_min((v128_t)a, (v128_t)b);
}
inline I32x4 max(I32x4 a, I32x4 b) {
  return (I32x4)wasm_i32x4_max((v128_t)a, (v128_t)b);
}
inline I16x8 min(I16x8 a, I16x8 b) {
  return (I16x8)wasm_i16x8_min((v128_t)a, (v128_t)b);
}
inline F64x2 abs(F64x2 a) {
  return (F64x2)wasm_f64x2_abs((v128_t)a);
}
inline F64x2 sqrt(F64x2 a) {
  return (F64x2)wasm_f64x2_sqrt((v128_t)a);
}
inline F32x4 sqrt(F32x4 a) {
  return (F32x4)wasm_f32x4_sqrt((v128_t)a);
}

/// Lane i is a[2i] · b[2i] + a[2i + 1] · b[2i + 1].
inline I32x4 dotPairs(I16x8 a, I16x8 b) {
  return (I32x4)wasm_i32x4_dot_i16x8((v128_t)a, (v128_t)b);
}

/// Bit i is set where lane i of the mask is.
inline unsigned bits(I32x4 mask) {
  return wasm_i32x4_bitmask((v128_t)mask);
}
inline unsigned eightBits(I16x8 mask) {
  return wasm_i16x8_bitmask((v128_t)mask);
}
inline unsigned sixteenBits(I16x8 low, I16x8 high) {
  return wasm_i8x16_bitmask(wasm_i8x16_narrow_i16x8((v128_t)low, (v128_t)high));
}

/// a − b, or 0 where b is the larger. Neither is negative.
inline I16x8 subtractDownToZero(I16x8 a, I16x8 b) {
  return (I16x8)wasm_u16x8_sub_sat((v128_t)a, (v128_t)b);
}

/// The lanes of `a` and then of `b`, each cut off at the limits of 16 bits.
inline I16x8 narrow(I32x4 a, I32x4 b) {
  return (I16x8)wasm_i16x8_narrow_i32x4((v128_t)a, (v128_t)b);
}

inline F64x2 loadPair(const float* two) {
  return (F64x2)wasm_f64x2_promote_low_f32x4(wasm_v128_load64_zero(two));
}

#else

template <typename Vector>
Vector min(Vector a, Vector b) {
  return select(b < a, b, a);
}
template <typename Vector>
Vector max(Vector a, Vector b) {
  return select(a < b, b, a);
}
inline F64x2 abs(F64x2 a) {
  return F64x2{std::abs(a[0]), std::abs(a[1])};
}
inline F64x2 sqrt(F64x2 a) {
  return F64x2{std::sqrt(a[0]), std::sqrt(a[1])};
}
inline F32x4 sqrt(F32x4 a) {
  return F32x4{std::sqrt(a[0]), std::sqrt(a[1]), std::sqrt(a[2]), std::sqrt(a[3])};
}

inline I32x4 dotPairs(I16x8 a, I16x8 b) {
  I32x4 products{};
  for (int i = 0; i < 8; ++i) products[i / 2] += a[i] * b[i];
  return products;
}

inline unsigned bits(I32x4 mask) {
  return (mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8);
}
inline unsigned eightBits(I16x8 mask) {
  unsigned set = 0;
  for (int i = 0; i < 8; ++i) set |= mask[i] & 1 << i;
  return set;
}
inline unsigned sixteenBits(I16x8 low, I16x8 high) {
  return eightBits(low) | eightBits(high) << 8;
}

inline I16x8 subtractDownToZero(I16x8 a, I16x8 b) {
  return max(a, b) - b;
}

inline I16x8 narrow(I32x4 a, I32x4 b) {
  I16x8 narrowed{};
  for (int i = 0; i < 8; ++i) narrowed[i] = std::clamp(i < 4 ? a[i] : b[i - 4], INT16_MIN, INT16_MAX);
  return narrowed;
}

inline F64x2 loadPair(const float* two) {
  return F64x2{two[0], two[1]};
}

#endif

inline F64x2 loadPair(const double* two) {
  return load<F64x2>(two);
}

template <typename Mask>
bool any(Mask mask) {
  return bits((I32x4)mask) != 0;
}

/// The given lanes of `a` followed by `b`, as a vector of the same type.
template <int... kLanes, typename Vector>
Vector shuffle(Vector a, Vector b) {
#ifdef __clang__
  return __builtin_shufflevector(a, b, kLanes...);
#else
  // GCC has the other builtin only from version 12.
  return __builtin_shuffle(a, b, decltype(a < b){kLanes...});
#endif
}

inline I32x4 evens(I32x4 a, I32x4 b) {
  return shuffle<0, 2, 4, 6>(a, b);
}
inline I32x4 odds(I32x4 a, I32x4 b) {
  return shuffle<1, 3, 5, 7>(a, b);
}

/// Lane i is the sum of the lanes of the i-th argument.
inline I32x4 sums(I32x4 a, I32x4 b, I32x4 c, I32x4 d) {
  const I32x4 ab = evens(a, b) + odds(a, b);
  const I32x4 cd = evens(c, d) + odds(c, d);
  return evens(ab, cd) + odds(ab, cd);
}

/// The nearest integers, for lanes below 2^22 in size. Quicker in WASM than a conversion, which checks for
/// overflow.
inline I32x4 nearestIntegers(F32x4 a) {
  using Wrapping = std::uint32_t __attribute__((vector_size(16)));
  const F32x4 shift = splat(0x1.8p23F);
  return (I32x4)((Wrapping)(a + shift) - (Wrapping)shift);
}

inline F32x4 toFloat(I32x4 a) {
  return __builtin_convertvector(a, F32x4);
}

template <typename Integer>
I32x4 gather(const Integer* values, const std::int32_t* four) {
  return I32x4{values[four[0]], values[four[1]], values[four[2]], values[four[3]]};
}

inline F32x4 gather(const float* values, I32x4 at) {
  return F32x4{values[at[0]], values[at[1]], values[at[2]], values[at[3]]};
}

}  // namespace kmeans::simd
