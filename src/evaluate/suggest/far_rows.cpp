#include "evaluate/suggest/far_rows.hpp"

#include "evaluate/suggest/level.hpp"

namespace kmeans {
namespace {

/// A far point is at least this many times as far from every center as is usual.
constexpr double kFar = 4;

/// Only so many of the farthest gather others around them.
constexpr size_t kMostBunches = 20;

}  // namespace

FarRows::FarRows(const Dataset& data, std::span<const PointIndex> sampled, const Labels& labels,
                 size_t groups)
    : data_(data), points_(data.reader()), centers_(groups, data.dimensions()) {
  const double scale = 1.0 * data.size() / sampled.size();
  // A sample can hold too few of a bunch that is somewhat larger than its smallest group.
  few_ = smallestGroup(sampled.size()) * (2 * scale - 1);
  const Groups members(labels, groups);
  double usual = 0;
  for (size_t g = 0; g < groups; ++g) {
    for (const PointIndex i : members[g])
      addScaled(centers_[g], 1.0 / members[g].size(), points_[sampled[i]]);
    for (const PointIndex i : members[g]) {
      usual += quickCost(data.metric(), points_[sampled[i]], centers_[g]) / members.points.size();
    }
    for (size_t other = 0; other < g; ++other) {
      const double size = scale / (1.0 / members[g].size() + 1.0 / members[other].size());
      const double rise = size * cost(data.metric(), centers_[g], centers_[other]);
      if (g == 1 || rise < joiningCost_) joiningCost_ = rise;
    }
  }
  farCost_ = std::max(usual * (data.metric() == Metric::Manhattan ? kFar : kFar * kFar), joiningCost_ / few_);
}

void FarRows::work(Budget& budget) {
  for (; visited_ < data_.size() && !budget.spent(); ++visited_) {
    double lowest = HUGE_VAL;
    for (size_t c = 0; c < centers_.rows() && lowest > farCost_; ++c) {
      lowest = std::min(lowest, quickCost(data_.metric(), points_[visited_], centers_[c]));
      budget.spend(4.0 + data_.dimensions());
    }
    if (lowest <= farCost_) continue;
    far_.push_back(visited_);
    costs_.push_back(lowest);
  }
}

// The farthest point that is left is tried as a center, and gathers those that are nearer to it than to
// theirs.
Labels FarRows::rows() const {
  enum : char { Free, Gathered, Taking };
  std::vector<char> states(far_.size(), Free);
  size_t bunches = 0;
  for (const PointIndex head : descendingOrder(costs_)) {
    if (states[head] != Free) continue;
    std::vector<PointIndex> bunch;
    double saved = 0;
    for (size_t f = 0; f < far_.size() && bunches < kMostBunches; ++f) {
      const double saving = costs_[f] - cost(data_.metric(), points_[far_[f]], data_.reader()[far_[head]]);
      if (states[f] != Free || saving <= 0) continue;
      bunch.push_back(f);
      saved += saving;
    }
    ++bunches;
    for (const PointIndex f : bunch)
      states[f] = saved > joiningCost_ && bunch.size() < few_ ? Taking : Gathered;
  }
  Labels rows;
  for (size_t f = 0; f < far_.size(); ++f) {
    if (states[f] == Taking) rows.push_back(data_.rowOf(far_[f]));
  }
  return rows;
}

}  // namespace kmeans
