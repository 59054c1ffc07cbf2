#include "cluster/partition.hpp"

#include "cluster/assign/lane_queue.hpp"

namespace kmeans {

Partition::Partition(const Dataset& data, size_t clusters)
    : data_(data),
      points_(data.reader()),
      sizes_(clusters),
      weightless_(clusters + 1),
      plainMeans_(data.metric() != Metric::Manhattan && data.weights().allOne()),
      sums_(data, plainMeans_ ? clusters : 0),
      movesFloats_(plainMeans_ && points_.plainFloats() && sums_.fewLimbs()),
      centers_(Matrix::withRoomFor(clusters, data.dimensions())),
      states_(clusters, Center::None) {
  if (!plainMeans_ && data.metric() != Metric::Manhattan)
    weightedSums_ = std::make_unique<WeightedSums>(data, clusters);
}

bool Partition::prepare(Budget& budget) {
  return fillUpTo(labels_, data_.size(), budget, kNoLabel) && sums_.prepare(budget) &&
         (!weightedSums_ || weightedSums_->prepare(budget));
}

void Partition::moveWeight(size_t point, Label from, Label to) {
  const double weight = data_.weights()[point];
  if (weight == 0) {
    --weightless_[from + 1];
    ++weightless_[to + 1];
  } else if (weightedSums_) {
    weightedSums_->move(points_[point], weight, from, to);
  }
}

std::optional<size_t> Partition::adopt(std::span<const Label> labels, Budget& budget) {
  using simd::I32x4;
  if (!prepare(budget)) return std::nullopt;
  const size_t count = labels.size();
  const Label* const next = labels.data();
  const Label* const current = labels_.data();
  const auto differing = [&](size_t i) {
    return simd::load<I32x4>(next + i) != simd::load<I32x4>(current + i);
  };

  // Which points move is unpredictable, so they are listed first and then moved in one go. Late in a run
  // almost none do, so sixteen labels are compared at a time.
  LaneQueue movers;
  const auto moveListed = [&] {
    points_.prefetch(0, movers.items());
    for (const PointIndex i : movers) move(i, next[i]);
    moved_ += movers.size();
    budget.spend(movers.size() * (10.0 + 2 * data_.dimensions()));
    movers.clear();
  };
  size_t first = std::exchange(next_, 0);
  for (; first + 16 <= count; first += 16) {
    const I32x4 a = differing(first), b = differing(first + 4), c = differing(first + 8),
                d = differing(first + 12);
    if (!simd::any(a | b | c | d)) continue;
    movers.push(first, simd::bits(a));
    movers.push(first + 4, simd::bits(b));
    movers.push(first + 8, simd::bits(c));
    movers.push(first + 12, simd::bits(d));
    if (movers.size() < kRowsAtOnce) continue;
    moveListed();
    if (!budget.spent()) continue;
    next_ = first + 16;
    return std::nullopt;
  }
  for (size_t i = first; i < count; ++i) movers.push(i, next[i] != current[i] ? 1 : 0);
  moveListed();
  budget.spend(count / 4.0);
  return std::exchange(moved_, 0);
}

std::optional<double> Partition::recenter(Matrix& centers, Budget& budget) {
  while (next_ < centers.rows()) {
    const size_t c = next_;
    centers_.growTo(c + 1);
    if (carriersOf(c) > 0 && states_[c] == Center::Stale && !findCenter(c, budget)) return std::nullopt;
    if (carriersOf(c) > 0 && states_[c] == Center::Known) {
      shift_ += unorderedCost<false>(centers[c], centers_[c]);
      centers.set(c, centers_[c]);
    }
    budget.spend(5.0 * centers.columns());
    if (++next_ < centers.rows() && budget.spent()) return std::nullopt;
  }
  next_ = 0;
  members_.reset();
  return std::exchange(shift_, 0);
}

bool Partition::findCenter(size_t cluster, Budget& budget) {
  const std::span<double> center = centers_[cluster];
  if (data_.metric() == Metric::Manhattan) {
    if (!members_) members_.emplace(sizes_.size());
    if (!medians_) medians_.emplace(data_);
    if (!members_->fill(labels_, budget) || !medians_->find((*members_)[cluster], center, budget))
      return false;
  } else if (weightedSums_) {
    weightedSums_->mean(cluster, center);
  } else {
    sums_.mean(cluster, sizes_[cluster], center);
  }
  states_[cluster] = !onSphere(data_.metric()) || data_.prepareCenter(center) ? Center::Known : Center::None;
  return true;
}

}  // namespace kmeans
