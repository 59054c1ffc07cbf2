#include "evaluate/scores.hpp"

#include "data/vectors.hpp"

namespace kmeans {
namespace {

double pairsAmong(size_t count) {
  return count * (count - 1.0) / 2;
}

}  // namespace

Separation::Separation(const Dataset& data, Labels labels, size_t population)
    : points_(data.reader()),
      anchors_(data.reader()),
      clusters_(std::move(labels)),
      population_(population),
      overall_(data.dimensions()),
      means_(0, data.dimensions()) {}

void Separation::work(Budget& budget) {
  if (!clusters_.find(budget)) return;
  const size_t n = clusters_.labels().size();
  const size_t k = clusters_.count();
  done_ = k < 2 || k >= n;
  if (done_) return;
  means_.resize(k);
  radii_.resize(k);
  const double workEach = 10 + 5.0 * means_.columns();
  const std::span<const PointIndex> order = clusters_.members().points;
  done_ = tallied_.run(n, workEach, budget, [&](size_t i) { overall_.add(points_[i]); }) &&
          averaged_.run(n, workEach, budget, [&](size_t i) { addToMean(order[i]); }) &&
          measured_.run(n, workEach, budget, [&](size_t i) { measure(order[i]); }) &&
          compared_.run(k, k * workEach, budget, [&](size_t c) { compare(c); });
  if (!done_) return;
  scores_.daviesBouldin = worstRatios_ / k;
  if (within_ > 0) scores_.calinskiHarabasz = between_ / within_ * (population_ - k) / (k - 1);
}

/// Taken as offsets from one member, so that equal points give exactly that point.
void Separation::addToMean(PointIndex point) {
  const Label cluster = clusters_.labels()[point];
  const std::span<const PointIndex> members = clusters_.members()[cluster];
  const std::span<double> mean = means_[cluster];
  const Row anchor = anchors_[members.front()];
  const Row row = points_[point];
  for (size_t j = 0; j < mean.size(); ++j) mean[j] += row[j] - anchor[j];
  if (point != members.back()) return;
  for (size_t j = 0; j < mean.size(); ++j) mean[j] = anchor[j] + mean[j] / members.size();
  between_ += members.size() * squaredDistance(mean, overall_.summary().means);
}

void Separation::measure(PointIndex point) {
  const Label cluster = clusters_.labels()[point];
  const double square = squaredDistance(points_[point], means_[cluster]);
  within_ += square;
  radii_[cluster] += std::sqrt(square) / clusters_.members()[cluster].size();
}

void Separation::compare(size_t cluster) {
  double worst = 0;
  for (size_t other = 0; other < means_.rows(); ++other) {
    const double apart = std::sqrt(squaredDistance(means_[cluster], means_[other]));
    if (apart > 0) worst = std::max(worst, (radii_[cluster] + radii_[other]) / apart);
  }
  worstRatios_ += worst;
}

double adjustedRandIndex(Labels first, Labels second) {
  for (size_t i = 0; i < first.size(); ++i) {
    if (first[i] < 0 || second[i] < 0) first[i] = second[i] = kNoLabel;
  }
  const size_t firstCount = closeGaps(first).size();
  const Groups rows(first, firstCount);
  std::vector<size_t> columnSizes(closeGaps(second).size());
  std::vector<size_t> cellSizes(columnSizes.size());

  double inBoth = 0;
  double inFirst = 0;
  double inSecond = 0;
  for (size_t row = 0; row < rows.count(); ++row) {
    inFirst += pairsAmong(rows[row].size());
    for (const PointIndex i : rows[row]) {
      inBoth += cellSizes[second[i]]++;
      inSecond += columnSizes[second[i]]++;
    }
    for (const PointIndex i : rows[row]) cellSizes[second[i]] = 0;
  }
  if (inBoth == inFirst && inBoth == inSecond) return 1;
  const double expected = inFirst * inSecond / pairsAmong(rows.points.size());
  return (inBoth - expected) / ((inFirst + inSecond) / 2 - expected);
}

std::optional<size_t> elbow(std::span<const double> curve) {
  if (curve.size() < 3) return std::nullopt;
  const auto [lowest, highest] = std::minmax_element(curve.begin(), curve.end());
  const double top = *highest;
  const double fall = top - *lowest;
  if (fall == 0) return std::nullopt;

  // With both axes scaled to [0, 1], a knee is a peak in the depth below the diagonal, confirmed when the
  // depth then drops by more than one x step before the next peak.
  const double step = 1.0 / (curve.size() - 1);
  const auto depth = [&](size_t i) { return (top - curve[i]) / fall - i * step; };
  std::optional<size_t> peak;
  for (size_t i = 1; i < curve.size(); ++i) {
    if (peak && depth(i) < depth(*peak) - step) return peak;
    if (i + 1 < curve.size() && depth(i) > depth(i - 1) && depth(i) >= depth(i + 1)) peak = i;
  }
  return std::nullopt;
}

}  // namespace kmeans
