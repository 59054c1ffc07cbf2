#include "data/weights.hpp"

#include "data/errors.hpp"
#include "data/vectors.hpp"

namespace kmeans {

Weights::Weights(std::vector<double> values) {
  if (std::all_of(values.begin(), values.end(), [](double weight) { return weight == 1; })) return;
  const double heaviest = *std::max_element(values.begin(), values.end());
  if (heaviest == 0) throw RangeError("weights must be above 0 for at least one usable row");
  int exponent = 0;
  std::frexp(heaviest, &exponent);
  unit_ = std::ldexp(1.0, exponent - 1);
  lightest_ = 2;
  values_ = std::move(values);
  for (double& weight : values_) {
    weight /= unit_;
    anyZero_ |= weight == 0;
    if (weight > 0) lightest_ = std::min(lightest_, weight);
  }
}

void checkWeights(std::span<const double> weights, size_t rows) {
  if (weights.size() != rows) {
    throw RangeError("weights must have one entry for each of " + counted(rows, "row") + ", not " +
                     withCommas(weights.size()));
  }
  for (size_t i = 0; i < rows; ++i) {
    if (weights[i] >= 0 && std::isfinite(weights[i])) continue;
    throw RangeError("weights: row " + std::to_string(i) + " must be a finite number of at least 0");
  }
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
