#include "cluster/partition.hpp"

#include "cluster/assign/lane_queue.hpp"
#include "data/prefetch.hpp"
#include "data/ranking.hpp"

namespace kmeans {

Partition::Partition(const Dataset& data, size_t clusters)
    : data_(data),
      labels_(data.size(), kNoLabel),
      sizes_(clusters),
      weightless_(clusters + 1),
      plainMeans_(data.metric() != Metric::Manhattan && data.weights().allOne()),
      sums_(data, plainMeans_ ? clusters : 0),
      centers_(clusters, data.dimensions()),
      states_(clusters, Center::None) {
  if (!plainMeans_ && data.metric() != Metric::Manhattan)
    weightedSums_ = std::make_unique<WeightedSums>(data, clusters);
}

void Partition::moveWeight(size_t point, Label from, Label to) {
  const double weight = data_.weights()[point];
  if (weight == 0) {
    --weightless_[from + 1];
    ++weightless_[to + 1];
  } else if (weightedSums_) {
    weightedSums_->move(data_.points()[point], weight, from, to);
  }
}

size_t Partition::adopt(std::span<const Label> labels) {
  using simd::I32x4;
  const size_t count = labels.size();
  const Label* const next = labels.data();
  const Label* const current = labels_.data();
  const auto differing = [&](size_t i) {
    return simd::load<I32x4>(next + i) != simd::load<I32x4>(current + i);
  };

  // Which points move is unpredictable, so they are listed first and then moved in one go. Late in a run
  // almost none do, so sixteen labels are compared at a time.
  size_t moved = 0;
  LaneQueue movers;
  const auto moveListed = [&] {
    prefetchRows(data_.points(), 0, movers.items());
    for (const PointIndex i : movers) move(i, next[i]);
    moved += movers.size();
    movers.clear();
  };
  size_t first = 0;
  for (; first + 16 <= count; first += 16) {
    const I32x4 a = differing(first), b = differing(first + 4), c = differing(first + 8),
                d = differing(first + 12);
    if (!simd::any(a | b | c | d)) continue;
    movers.push(first, simd::bits(a));
    movers.push(first + 4, simd::bits(b));
    movers.push(first + 8, simd::bits(c));
    movers.push(first + 12, simd::bits(d));
    if (movers.size() >= kRowsAtOnce) moveListed();
  }
  for (size_t i = first; i < count; ++i) movers.push(i, next[i] != current[i] ? 1 : 0);
  moveListed();
  return moved;
}

double Partition::recenter(Matrix& centers) {
  if (data_.metric() == Metric::Manhattan) findMedians();
  double shift = 0;
  for (size_t c = 0; c < centers.rows(); ++c) {
    if (carriersOf(c) == 0) continue;
    if (states_[c] == Center::Stale) {
      if (weightedSums_) {
        weightedSums_->mean(c, centers_[c]);
      } else {
        sums_.mean(c, sizes_[c], centers_[c]);
      }
      states_[c] =
          !onSphere(data_.metric()) || data_.prepareCenter(centers_[c]) ? Center::Known : Center::None;
    }
    if (states_[c] == Center::None) continue;
    shift += unorderedCost<false>(centers[c], centers_[c]);
    centers.set(c, centers_[c]);
  }
  return shift;
}

void Partition::findMedians() {
  const Groups members(labels_, sizes_.size());
  std::vector<double> scratch;
  for (size_t c = 0; c < sizes_.size(); ++c) {
    if (states_[c] != Center::Stale || carriersOf(c) == 0) continue;
    findMedian(data_, members[c], centers_[c], scratch);
    states_[c] = Center::Known;
  }
}

void findMedian(const Dataset& data, std::span<const PointIndex> members, std::span<double> result,
                std::vector<double>& scratch) {
  const Matrix& points = data.points();
  const Weights& weights = data.weights();
  std::vector<WeightedValue> weighted;
  scratch.resize(members.size());
  for (size_t j = 0; j < result.size(); ++j) {
    if (weights.allOne()) {
      for (size_t i = 0; i < members.size(); ++i) scratch[i] = points[members[i]][j];
      result[j] = median(scratch);
    } else {
      weighted.clear();
      for (const PointIndex i : members) {
        if (weights[i] > 0) weighted.push_back({points[i][j], weights[i]});
      }
      result[j] = weightedMedian(weighted, scratch);
    }
    result[j] += 0.0;  // which of 0 and −0 is picked depends on the standard library
  }
}

}  // namespace kmeans
