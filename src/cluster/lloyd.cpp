#include "cluster/lloyd.hpp"

namespace kmeans {

Lloyd::Lloyd(const Dataset& data, Matrix centers, EmptyCluster emptyCluster, AssignMethod method,
             SizeLimits limits)
    : data_(data),
      points_(data.reader()),
      centers_(std::move(centers)),
      emptyCluster_(emptyCluster),
      limits_(limits),
      assigner_(limits.restrict(data.size()) ? makeLimitedAssigner(data, centers_.rows(), limits)
                                             : makeAssigner(data, centers_.rows(), method)),
      partition_(data, centers_.rows()) {}

bool Lloyd::assign(Budget& budget) {
  halfway_ = halfway_ || assigner_->assign(centers_, budget);
  const std::optional<size_t> moved = halfway_ ? partition_.adopt(assigner_->labels(), budget) : std::nullopt;
  if (!moved) return false;
  halfway_ = false;
  changed_ = *moved;
  if (changed_ > 0) forgetInertia();
  return true;
}

bool Lloyd::update(Budget& budget) {
  halfway_ = halfway_ || emptyCluster_ == EmptyCluster::Keep || refillEmptyClusters(budget);
  const std::optional<double> shift = halfway_ ? partition_.recenter(centers_, budget) : std::nullopt;
  if (!shift) return false;
  halfway_ = false;
  shift_ = *shift;
  changed_ = std::exchange(refilled_, 0);
  costs_ = std::vector<double>();
  costed_ = {};
  forgetInertia();
  return true;
}

void Lloyd::update() {
  Budget unlimited;
  update(unlimited);
}

void Lloyd::setCenters(Matrix centers) {
  centers_ = std::move(centers);
  forgetInertia();
}

void Lloyd::forgetInertia() {
  summed_ = {};
  totalCost_ = 0;
}

bool Lloyd::measureInertia(Budget& budget) const {
  return summed_.inRanges(data_.size(), 2.0 + data_.dimensions(), budget, [&](size_t begin, size_t end) {
    double total = totalCost_;
    if (points_.plainFloats() && data_.metric() == Metric::Euclidean) {
      for (; begin < end; ++begin) {
        total += data_.weights()[begin] * points_.quickSquaredDistance(begin, centers_[labels()[begin]]);
      }
    }
    for (size_t i = begin; i < end; ++i) {
      total += data_.weights()[i] * quickCost(data_.metric(), points_[i], centers_[labels()[i]]);
    }
    totalCost_ = total;
  });
}

double Lloyd::inertia() const {
  Budget unlimited;
  measureInertia(unlimited);
  return inertiaOfCost(data_.metric(), totalCost_) * data_.weights().unit();
}

/// Each empty cluster takes the point farthest from its own center, unless that would empty another or
/// break a limit. Points of weight 0 do not count.
bool Lloyd::refillEmptyClusters(Budget& budget) {
  const auto measure = [&](size_t i) {
    costs_.push_back(cost(data_.metric(), points_[i], centers_[labels()[i]]));
  };
  for (size_t empty = 0; empty < centers_.rows(); ++empty) {
    if (partition_.carriersOf(empty) > 0 || sizeOf(empty) >= limits_.max) continue;
    costs_.reserve(data_.size());
    if (!costed_.run(data_.size(), 5.0 + data_.dimensions(), budget, measure)) return false;
    size_t farthest = 0;
    double highest = 0;
    for (size_t i = 0; i < costs_.size(); ++i) {
      if (costs_[i] <= highest || data_.weights()[i] == 0) continue;
      if (partition_.carriersOf(labels()[i]) < 2 || sizeOf(labels()[i]) <= limits_.min) continue;
      highest = costs_[i];
      farthest = i;
    }
    if (highest == 0) return true;
    partition_.move(farthest, empty);
    ++refilled_;
    budget.spend(costs_.size());
    if (budget.spent()) return false;
  }
  return true;
}

}  // namespace kmeans
