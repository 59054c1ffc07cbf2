#pragma once

// 128-bit vectors, as the compiler's vector extension. Arithmetic and comparisons are the built-in operators;
// what has no operator is a WASM intrinsic, with a portable twin so that the kernels also run under
// sanitizers.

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

#endif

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

inline F32x4 toFloat(I32x4 a) {
  return __builtin_convertvector(a, F32x4);
}

inline F32x4 gather(const float* values, I32x4 at) {
  return F32x4{values[at[0]], values[at[1]], values[at[2]], values[at[3]]};
}

}  // namespace kmeans::simd
