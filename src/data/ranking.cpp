#include "data/ranking.hpp"

#include <numeric>

namespace kmeans {

std::vector<PointIndex> ascendingOrder(std::span<const double> keys) {
  Sorter sorter;
  Budget unlimited;
  sorter.sort(keys, unlimited);
  return std::move(sorter.order);
}

std::vector<PointIndex> descendingOrder(std::vector<double> keys) {
  for (double& key : keys) key = -key;
  return ascendingOrder(keys);
}

bool Sorter::sort(std::span<const double> keys, Budget& budget) {
  const size_t count = keys.size();
  if (!fillUpTo(order, count, budget) || !fillUpTo(merged_, count, budget) ||
      !numbered_.run(count, 1, budget, [&](size_t i) { order[i] = i; })) {
    return false;
  }
  const auto place = [&](size_t position) {
    if (position == 0 || position == rightEnd_) {
      left_ = position;
      leftEnd_ = right_ = std::min(position + run_, count);
      rightEnd_ = std::min(right_ + run_, count);
    }
    const bool fromRight =
        left_ == leftEnd_ || (right_ < rightEnd_ && keys[order[right_]] < keys[order[left_]]);
    merged_[position] = order[fromRight ? right_++ : left_++];
  };
  for (; run_ < count; run_ *= 2) {
    if (!sweep_.run(count, 20, budget, place)) return false;
    sweep_ = {};
    order.swap(merged_);
  }
  return true;
}

Groups::Groups(std::span<const Label> labels, size_t count) : Groups(count) {
  Budget unlimited;
  fill(labels, unlimited);
}

bool Groups::fill(std::span<const Label> labels, Budget& budget) {
  size_t* const sizes = starts.data() + 1;
  if (!counted_.run(labels.size(), 2, budget, [&](size_t i) {
        if (labels[i] >= 0) ++sizes[labels[i]];
      }))
    return false;
  if (next_.empty()) {
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    next_ = starts;
  }
  return fillUpTo(points, starts.back(), budget) && placed_.run(labels.size(), 3, budget, [&](size_t i) {
    if (labels[i] >= 0) points[next_[labels[i]]++] = i;
  });
}

Labels closeGaps(Labels& labels) {
  GapCloser closer;
  Budget unlimited;
  closer.close(labels, unlimited);
  return std::move(closer.originals);
}

bool GapCloser::close(Labels& labels, Budget& budget) {
  const size_t count = labels.size();
  if (!sweeps_[0].run(count, 2, budget, [&](size_t i) { highest_ = std::max(highest_, labels[i]); }))
    return false;
  if (highest_ < 0) return true;
  if (static_cast<size_t>(highest_) > count) return closeBySorting(labels, budget);  // too sparse for a table

  if (!fillUpTo(renumbered_, highest_ + 1, budget, kNoLabel)) return false;
  const auto mark = [&](size_t i) {
    if (labels[i] >= 0) renumbered_[labels[i]] = 0;
  };
  const auto number = [&](size_t label) {
    if (renumbered_[label] == kNoLabel) return;
    renumbered_[label] = originals.size();
    originals.push_back(label);
  };
  const auto replace = [&](size_t i) {
    if (labels[i] >= 0) labels[i] = renumbered_[labels[i]];
  };
  return sweeps_[1].run(count, 2, budget, mark) && sweeps_[2].run(renumbered_.size(), 2, budget, number) &&
         sweeps_[3].run(count, 2, budget, replace);
}

bool GapCloser::closeBySorting(Labels& labels, Budget& budget) {
  keys_.reserve(labels.size());
  const auto replace = [&](size_t position) {
    Label& label = labels[sorter_.order[position]];
    if (label < 0) return;
    if (originals.empty() || originals.back() != label) originals.push_back(label);
    label = originals.size() - 1;
  };
  return sweeps_[1].run(labels.size(), 5, budget, [&](size_t i) { keys_.push_back(labels[i]); }) &&
         sorter_.sort(keys_, budget) && sweeps_[2].run(labels.size(), 10, budget, replace);
}

bool Clusters::find(Budget& budget) {
  if (!gaps_.close(labels_, budget)) return false;
  if (!members_) members_.emplace(count());
  return members_->fill(labels_, budget);
}

}  // namespace kmeans
