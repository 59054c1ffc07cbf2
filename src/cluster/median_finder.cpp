#include "cluster/median_finder.hpp"

#include "data/ranking.hpp"

namespace kmeans {
namespace {

constexpr size_t kManyMembers = 200'000;

// The median lies within this share of the middle of such a sample, to four standard deviations.
constexpr size_t kSampleSize = 10'000;
constexpr double kMargin = 0.02;

}  // namespace

bool MedianFinder::find(std::span<const PointIndex> members, std::span<double> result, Budget& budget) {
  do {
    const bool many = kWholeLibrary && members.size() >= kManyMembers;
    const std::optional<double> found = many ? ofMany(members, budget) : ofAll(members);
    if (!found) return false;
    budget.spend(20.0 * members.size());
    result[column_] = *found + 0.0;  // which of 0 and −0 is picked depends on the standard library
    column_ = (column_ + 1) % result.size();
  } while (column_ > 0 && !budget.spent());
  return column_ == 0;
}

double MedianFinder::ofAll(std::span<const PointIndex> members) {
  if (weights_.allOne()) {
    scratch_.resize(members.size());
    for (size_t i = 0; i < members.size(); ++i) scratch_[i] = points_.at(members[i], column_);
    return median(scratch_);
  }
  values_.clear();
  for (const PointIndex i : members) {
    if (weights_[i] > 0) values_.push_back({points_.at(i, column_), weights_[i]});
  }
  return weightedMedian(values_, scratch_);
}

/// Keeps only the values near the middle of a sample, and lumps the others together on either side.
std::optional<double> MedianFinder::ofMany(std::span<const PointIndex> members, Budget& budget) {
  if (!sifted_) bracket(members);
  const auto sift = [&](size_t member) {
    const double value = points_.at(members[member], column_);
    const double weight = weights_[members[member]];
    if (weight == 0) return;
    if (value < low_.value) {
      below_ = {std::max(below_.value, value), below_.weight + weight};
    } else if (value > high_.value) {
      above_ = {std::min(above_.value, value), above_.weight + weight};
    } else if (value == low_.value || value == high_.value) {
      (value == low_.value ? low_ : high_).weight += weight;
    } else {
      values_.push_back({value, weight});
    }
  };
  if (!sifted_->run(members.size(), 20, budget, sift)) return std::nullopt;
  sifted_.reset();

  for (const WeightedValue lump : {below_, low_, high_, above_}) {
    if (lump.weight > 0) values_.push_back(lump);
  }
  const double found = weightedMedian(values_, scratch_);
  return found > below_.value && found < above_.value ? found : ofAll(members);
}

void MedianFinder::bracket(std::span<const PointIndex> members) {
  const auto sampled = [&](size_t i) { return members[std::uint64_t{2654435761} * i % members.size()]; };
  scratch_.resize(kSampleSize);
  double total = 0;
  for (size_t i = 0; i < kSampleSize; ++i) {
    scratch_[i] = points_.at(sampled(i), column_);
    total += weights_[sampled(i)];
  }
  double passed = 0;
  for (const PointIndex i : ascendingOrder(scratch_)) {
    if (passed <= (0.5 - kMargin) * total) low_ = {scratch_[i], 0};
    if (passed <= (0.5 + kMargin) * total) high_ = {scratch_[i], 0};
    passed += weights_[sampled(i)];
  }
  below_ = {-HUGE_VAL, 0};
  above_ = {HUGE_VAL, 0};
  values_.clear();
  sifted_.emplace();
}

}  // namespace kmeans
