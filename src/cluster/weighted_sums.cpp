#include "cluster/weighted_sums.hpp"

#include <limits>

namespace kmeans {
namespace {

double highHalf(double value) {
  const double shifted = value * (0x1p27 + 1);
  return shifted - (shifted - value);
}

/// What rounding takes from a · b (Dekker).
double productError(double a, double b) {
  const double aHigh = highHalf(a), aLow = a - aHigh;
  const double bHigh = highHalf(b), bLow = b - bHigh;
  return ((aHigh * bHigh - a * b) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
}

Magnitudes magnitudesOfTerms(const Dataset& data) {
  const double smallest = std::min(data.magnitudes().smallest, 1.0) * data.weights().lightest() * 0x1p-54;
  return {std::max(smallest, std::numeric_limits<double>::denorm_min()),
          2 * std::max(data.magnitudes().largest, 1.0)};
}

}  // namespace

WeightedSums::WeightedSums(const Dataset& data, size_t clusters)
    : sums_(magnitudesOfTerms(data), 2 * data.size(), 1 + data.dimensions(), clusters),
      terms_(2, 1 + data.dimensions()) {}

void WeightedSums::move(Row point, double weight, Label from, Label to) {
  terms_[0][0] = weight;
  bool inexact = false;
  for (size_t j = 0; j < point.size(); ++j) {
    terms_[0][1 + j] = weight * point[j];
    terms_[1][1 + j] = productError(weight, point[j]);
    inexact |= terms_[1][1 + j] != 0;
  }
  for (size_t part = 0; part < (inexact ? 2 : 1); ++part) sums_.move(terms_[part], from, to);
}

void WeightedSums::mean(size_t cluster, std::span<double> result) const {
  const ExactSums::Total first = sums_.total(cluster, 0);
  const double weight = first.rounded[0];
  for (size_t j = 1; j <= result.size(); ++j) {
    const ExactSums::Total pair = sums_.total(cluster, j / 2);
    const double sum = pair.rounded[j % 2];
    const double quotient = sum / weight;
    const double remainder = ((sum - quotient * weight) - productError(quotient, weight)) +
                             (pair.error[j % 2] - quotient * first.error[0]);
    result[j - 1] = quotient + remainder / weight;
  }
}

}  // namespace kmeans
