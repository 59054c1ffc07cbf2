#pragma once

#include "cluster/exact_sums.hpp"

namespace kmeans {

/// ExactSums for weighted points. A product of a weight and a coordinate is added as its rounded value and
/// its rounding error, so these sums are exact too.
class WeightedSums {
 public:
  WeightedSums(const Dataset& data, size_t clusters);

  /// As in ExactSums.
  bool prepare(Budget& budget) { return sums_.prepare(budget); }

  /// `from` is kNoLabel for a point that is in no cluster yet.
  void move(Row point, double weight, Label from, Label to);

  /// The cluster must have some weight.
  void mean(size_t cluster, std::span<double> result) const;

 private:
  ExactSums sums_;  ///< of the weight, and then of each weighted coordinate
  Matrix terms_;    ///< one point's products, and their errors
};

}  // namespace kmeans
