#pragma once

#include "cluster/dataset.hpp"

namespace kmeans {

/// The silhouette's inner loop: the distances from a batch of points to others, in double precision. The
/// batch lies across the vector lanes, so the others are read where they are, once for the whole batch.
class DistanceSums {
 public:
  static constexpr size_t kMaxBatch = 64;

  /// With `keepTies`, each distance is the plain one to the last bit. `data` must outlive this.
  DistanceSums(const Dataset& data, bool keepTies);

  /// Takes from 1 to kMaxBatch points.
  void setBatch(std::span<const PointIndex> points);

  /// Adds the distances to `others` to each member's totals. With `credits`, one for each of the others, it
  /// adds them there too, so that no pair need be measured twice, and does not look for the nearest.
  void measure(std::span<const PointIndex> others, double* credits);

  /// What measure() costs for each of the others.
  double workEach() const { return vectors_ * (2 + 0.4 * dimensions_); }

  double sum(size_t member) const { return sums_[member / 2][member % 2]; }
  double nearest(size_t member) const { return nearest_[member / 2][member % 2]; }
  void clearTotals();

 private:
  using F64x2 = simd::F64x2;
  static constexpr size_t kMaxVectors = kMaxBatch / 2;

  enum class Kernel { Squares, Absolutes, Products };

  template <Kernel Kind>
  void sweep(std::span<const PointIndex> others, double* credits);
  void sweepPlane(std::span<const PointIndex> others, double* credits);
  double shift(Row point, std::span<double> shifted) const;

  Metric metric_;
  size_t dimensions_;
  PointReader readers_[2];
  size_t vectors_ = 0;
  std::vector<F64x2> batch_;         ///< [eight members][coordinate][two members]
  F64x2 present_[kMaxVectors] = {};  ///< 1 for a member, and 0 for a lane that only repeats one
  F64x2 sums_[kMaxVectors] = {};
  F64x2 nearest_[kMaxVectors] = {};

  // For Kernel::Products.
  std::vector<double> origin_;
  std::vector<F64x2> shiftedBatch_;
  F64x2 squaredLengths_[kMaxVectors] = {};
  Matrix shiftedOthers_;
};

}  // namespace kmeans
