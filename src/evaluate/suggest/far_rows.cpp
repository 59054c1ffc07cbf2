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
    : data_(data),
      points_(data.reader()),
      sampled_(sampled),
      members_(labels, groups),
      centers_(groups, data.dimensions()),
      scale_(1.0 * data.size() / sampled.size()),
      // A sample can hold too few of a bunch that is somewhat larger than its smallest group.
      few_(smallestGroup(sampled.size()) * (2 * scale_ - 1)) {}

/// Finds the groups' centers, and from them how far is far.
bool FarRows::survey(Budget& budget) {
  const auto forEachMember = [&](Sweep& sweep, auto body) {
    return sweep.run(members_.points.size(), 10 + 5.0 * centers_.columns(), budget, [&](size_t position) {
      const auto next = std::upper_bound(members_.starts.begin(), members_.starts.end(), position);
      body(next - members_.starts.begin() - 1, points_[sampled_[members_.points[position]]]);
    });
  };
  const auto average = [&](size_t g, Row point) { addScaled(centers_[g], 1.0 / members_[g].size(), point); };
  const auto measure = [&](size_t g, Row point) {
    usualCost_ += quickCost(data_.metric(), point, centers_[g]) / members_.points.size();
  };
  const auto compare = [&](size_t g) {
    for (size_t other = 0; other < g; ++other) {
      const double size = scale_ / (1.0 / members_[g].size() + 1.0 / members_[other].size());
      const double rise = size * cost(data_.metric(), centers_[g], centers_[other]);
      if (g == 1 || rise < joiningCost_) joiningCost_ = rise;
    }
  };
  if (!forEachMember(averaged_, average) || !forEachMember(measured_, measure) ||
      !compared_.run(centers_.rows(), centers_.values().size(), budget, compare)) {
    return false;
  }
  farCost_ =
      std::max(usualCost_ * (data_.metric() == Metric::Manhattan ? kFar : kFar * kFar), joiningCost_ / few_);
  return true;
}

void FarRows::work(Budget& budget) {
  if (!survey(budget)) return;
  if (visited_ < data_.size()) return search(budget);
  if (!sorter_.sort(negatedCosts_, budget) || !fillUpTo(states_, far_.size(), budget)) return;
  while (head_ < far_.size() && states_[sorter_.order[head_]] != State::Free) ++head_;
  if (head_ < far_.size() && bunches_ < kMostBunches) return gather(budget);
  done_ = listed_.run(far_.size(), 2, budget, [&](size_t f) {
    if (states_[f] == State::Taking) rows_.push_back(data_.rowOf(far_[f]));
  });
}

void FarRows::search(Budget& budget) {
  for (; visited_ < data_.size() && !budget.spent(); ++visited_) {
    double lowest = HUGE_VAL;
    for (size_t c = 0; c < centers_.rows() && lowest > farCost_; ++c) {
      lowest = std::min(lowest, quickCost(data_.metric(), points_[visited_], centers_[c]));
      budget.spend(4.0 + data_.dimensions());
    }
    if (lowest <= farCost_) continue;
    far_.push_back(visited_);
    negatedCosts_.push_back(-lowest);
  }
}

// The farthest point that is left is tried as a center, and gathers those that are nearer to it than to
// theirs.
void FarRows::gather(Budget& budget) {
  const PointReader other = data_.reader();
  const Row head = other[far_[sorter_.order[head_]]];
  const auto consider = [&](size_t f) {
    const double saving = -negatedCosts_[f] - cost(data_.metric(), points_[far_[f]], head);
    if (states_[f] != State::Free || saving <= 0) return;
    bunch_.push_back(f);
    saved_ += saving;
  };
  if (!gathered_.run(far_.size(), 10 + 2.0 * head.size(), budget, consider)) return;
  const bool taking = saved_ > joiningCost_ && bunch_.size() < few_;
  for (const PointIndex f : bunch_) states_[f] = taking ? State::Taking : State::Gathered;
  bunch_.clear();
  saved_ = 0;
  gathered_ = {};
  ++head_;
  ++bunches_;
}

}  // namespace kmeans
