#pragma once

#include "data/simd.hpp"
#include "data/sphere.hpp"
#include "data/vectors.hpp"

namespace kmeans {

/// Under GreatCircle, points and centers are the unit vectors of places: see data/sphere.hpp.
enum class Metric { Euclidean, Manhattan, Cosine, GreatCircle };

/// Whether points and centers have length 1.
inline bool onSphere(Metric metric) {
  return metric == Metric::Cosine || metric == Metric::GreatCircle;
}

/// What assignment minimises: the L1 distance under Manhattan, else the squared Euclidean distance. That
/// serves on the sphere too, where |a − b|² = 2 (1 − cos) is the squared chord.
///
/// This sum, in this order, defines "nearest". Every fast path must agree with it to the last tie.
inline double cost(Metric metric, Row a, Row b) {
  return metric == Metric::Manhattan ? manhattanDistance(a, b) : squaredDistance(a, b);
}

inline double inertiaOfCost(Metric metric, double cost) {
  if (metric == Metric::GreatCircle) return cost * (kEarthRadius * kEarthRadius);
  return metric == Metric::Cosine ? cost / 2 : cost;
}

/// The distance as users know it: Euclidean, L1, 1 − cos, or km along the surface.
inline double distanceOfCost(Metric metric, double cost) {
  if (metric == Metric::GreatCircle) return surfaceDistance(cost);
  return metric == Metric::Euclidean ? std::sqrt(cost) : inertiaOfCost(metric, cost);
}

/// By the triangle inequality, a point that costs less than this at one of two centers is nearer to that one.
inline double halfwayCost(Metric metric, double costBetweenCenters) {
  return costBetweenCenters / (metric == Metric::Manhattan ? 2 : 4);
}

/// Two terms of cost(), for kernels that are compiled once for each kind.
template <bool Manhattan>
simd::F64x2 costTerms(simd::F64x2 differences) {
  return Manhattan ? simd::abs(differences) : differences * differences;
}

template <bool Manhattan>
[[gnu::always_inline]] inline double unorderedSumInline(Row a, Row b) {
  using simd::F64x2;
  const auto terms = [&](size_t j) {
    return costTerms<Manhattan>(simd::load<F64x2>(&a[j]) - simd::load<F64x2>(&b[j]));
  };

  F64x2 first{};
  F64x2 second{};
  size_t j = 0;
  for (; j + 4 <= a.size(); j += 4) {
    first += terms(j);
    second += terms(j + 2);
  }
  for (; j < a.size(); ++j) first += costTerms<Manhattan>(F64x2{a[j] - b[j], 0});
  return simd::sum(first + second);
}

template <bool Manhattan>
double unorderedSum(Row a, Row b) {
  return unorderedSumInline<Manhattan>(a, b);
}

template <bool Manhattan>
[[gnu::always_inline]] inline double unorderedCost(Row a, Row b) {
  if (a.size() != 2) return unorderedSum<Manhattan>(a, b);
  return simd::sum(
      costTerms<Manhattan>(simd::load<simd::F64x2>(a.data()) - simd::load<simd::F64x2>(b.data())));
}

/// cost() summed in a quicker order, so it may differ in the last bits. Never decides a label.
[[gnu::always_inline]] inline double quickCost(Metric metric, Row a, Row b) {
  return metric == Metric::Manhattan ? unorderedCost<true>(a, b) : unorderedCost<false>(a, b);
}

}  // namespace kmeans
