#include "data/weights.hpp"

#include "data/errors.hpp"
#include "data/vectors.hpp"

namespace kmeans {

void Weights::Builder::add(double weight) {
  weights_.values_.push_back(weight);
  heaviest_ = std::max(heaviest_, weight);
  allOne_ &= weight == 1;
}

bool Weights::Builder::finish(Budget& budget) {
  if (allOne_) return true;
  if (heaviest_ == 0) throw RangeError("weights must be above 0 for at least one usable row");
  int exponent = 0;
  std::frexp(heaviest_, &exponent);
  weights_.unit_ = std::ldexp(1.0, exponent - 1);
  return scaled_.run(size(), 8, budget, [&](size_t i) {
    if (i == 0) weights_.lightest_ = 2;
    const double weight = weights_.values_[i] /= weights_.unit_;
    weights_.total_ += weight;
    weights_.zeros_ += weight == 0 ? 1 : 0;
    if (weight > 0) weights_.lightest_ = std::min(weights_.lightest_, weight);
  });
}

Weights Weights::Builder::take() {
  Budget unlimited;
  finish(unlimited);
  return allOne_ ? Weights() : std::move(weights_);
}

void checkWeight(size_t row, double weight) {
  if (weight >= 0 && std::isfinite(weight)) return;
  throw RangeError("weights: row " + std::to_string(row) + " must be a finite number of at least 0");
}

// Splits at the plain median and keeps the side that has most of the weight, until neither has.
double weightedMedian(std::vector<WeightedValue>& values, std::vector<double>& scratch) {
  double droppedBelow = 0;
  double droppedAbove = 0;
  for (;;) {
    scratch.resize(values.size());
    for (size_t i = 0; i < values.size(); ++i) scratch[i] = values[i].value;
    const double pivot = median(scratch);

    // Each side's weight, and its value that is nearest the pivot.
    WeightedValue below{-HUGE_VAL, droppedBelow};
    WeightedValue above{HUGE_VAL, droppedAbove};
    double level = 0;
    for (const auto [value, weight] : values) {
      if (value < pivot) below = {std::max(below.value, value), below.weight + weight};
      if (value > pivot) above = {std::min(above.value, value), above.weight + weight};
      if (value == pivot) level += weight;
    }
    const double downwards = std::isinf(below.value) ? -1 : below.weight - (level + above.weight);
    const double upwards = std::isinf(above.value) ? -1 : above.weight - (level + below.weight);
    if (downwards <= 0 && upwards <= 0) {
      return ((downwards == 0 ? below.value : pivot) + (upwards == 0 ? above.value : pivot)) / 2;
    }
    if (downwards > 0) {
      droppedAbove = level + above.weight;
    } else {
      droppedBelow = level + below.weight;
    }
    std::erase_if(values, [&](WeightedValue item) {
      return downwards > 0 ? item.value >= pivot : item.value <= pivot;
    });
  }
}

}  // namespace kmeans
