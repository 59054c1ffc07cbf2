#pragma once

#include "data/matrix.hpp"

namespace kmeans {

/// How many copies each point counts as. They are held in units of a power of two that puts the heaviest in
/// [1, 2), so that no product with one overflows.
class Weights {
 public:
  /// Every point weighs 1.
  Weights() = default;

  /// `values` have passed checkWeights(). Throws a RangeError if all are 0.
  explicit Weights(std::vector<double> values);

  bool allOne() const { return values_.empty(); }
  double operator[](size_t point) const { return allOne() ? 1 : values_[point]; }

  /// Empty if all are 1.
  std::span<const double> values() const { return values_; }

  /// The caller's weight is this times ours.
  double unit() const { return unit_; }

  /// Zeros aside.
  double lightest() const { return lightest_; }
  bool anyZero() const { return anyZero_; }

 private:
  std::vector<double> values_;
  double unit_ = 1;
  double lightest_ = 1;
  bool anyZero_ = false;
};

/// Throws a RangeError unless there is one for each of `rows`, finite and not negative.
void checkWeights(std::span<const double> weights, size_t rows);

struct WeightedValue {
  double value;
  double weight;
};

/// What median() gives for that many copies of each value. The weights are positive. Uses up `values`, which
/// must not be empty; `scratch` saves allocations.
double weightedMedian(std::vector<WeightedValue>& values, std::vector<double>& scratch);

}  // namespace kmeans
