#pragma once

#include "data/job.hpp"
#include "data/matrix.hpp"

namespace kmeans {

/// How many copies each point counts as. They are held in units of a power of two that puts the heaviest in
/// [1, 2), so that no product with one overflows.
class Weights {
 public:
  /// Every point weighs 1.
  Weights() = default;

  class Builder;

  bool allOne() const { return values_.empty(); }
  double operator[](size_t point) const { return allOne() ? 1 : values_[point]; }

  /// Empty if all are 1.
  std::span<const double> values() const { return values_; }

  /// The caller's weight is this times ours.
  double unit() const { return unit_; }

  /// Zeros aside.
  double lightest() const { return lightest_; }
  size_t zeros() const { return zeros_; }
  bool anyZero() const { return zeros_ > 0; }

  /// Unless all are 1.
  double total() const { return total_; }

 private:
  std::vector<double> values_;
  double unit_ = 1;
  double lightest_ = 1;
  size_t zeros_ = 0;
  double total_ = 0;
};

class Weights::Builder {
 public:
  explicit Builder(size_t count) { weights_.values_.reserve(count); }

  size_t size() const { return weights_.values_.size(); }

  /// The next point's, which has passed checkWeight().
  void add(double weight);

  /// Returns false if the budget ran out first: call it again. Throws a RangeError if all are 0.
  bool finish(Budget& budget);

  /// Finishes first, if need be.
  Weights take();

 private:
  Weights weights_;
  double heaviest_ = 0;
  bool allOne_ = true;
  Sweep scaled_;
};

/// Throws a RangeError unless it is finite and not negative.
void checkWeight(size_t row, double weight);

struct WeightedValue {
  double value;
  double weight;
};

/// What median() gives for that many copies of each value. The weights are positive. Uses up `values`, which
/// must not be empty; `scratch` saves allocations.
double weightedMedian(std::vector<WeightedValue>& values, std::vector<double>& scratch);

}  // namespace kmeans
