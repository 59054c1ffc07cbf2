#include "cluster/lloyd.hpp"

namespace kmeans {

Lloyd::Lloyd(const Dataset& data, Matrix centers, EmptyCluster emptyCluster, AssignMethod method,
             SizeLimits limits)
    : data_(data),
      centers_(std::move(centers)),
      emptyCluster_(emptyCluster),
      limits_(limits),
      assigner_(limits.restrict(data.size()) ? makeLimitedAssigner(data, centers_.rows(), limits)
                                             : makeAssigner(data, centers_.rows(), method)),
      partition_(data, centers_.rows()) {}

bool Lloyd::assign(Budget& budget) {
  if (!assigner_->assign(centers_, budget)) return false;
  changed_ = partition_.adopt(assigner_->labels());
  budget.spend(data_.size() / 4.0 + 8.0 * changed_ * data_.dimensions());
  if (changed_ > 0) inertia_.reset();
  return true;
}

void Lloyd::update() {
  changed_ = 0;
  if (emptyCluster_ == EmptyCluster::Relocate) refillEmptyClusters();
  shift_ = partition_.recenter(centers_);
  inertia_.reset();
}

void Lloyd::setCenters(Matrix centers) {
  centers_ = std::move(centers);
  inertia_.reset();
}

double Lloyd::inertia() const {
  if (!inertia_) {
    double total = 0;
    for (size_t i = 0; i < data_.size(); ++i) {
      total += data_.weights()[i] * quickCost(data_.metric(), data_.points()[i], centers_[labels()[i]]);
    }
    inertia_ = inertiaOfCost(data_.metric(), total) * data_.weights().unit();
  }
  return *inertia_;
}

/// Each empty cluster takes the point farthest from its own center, unless that would empty another or
/// break a limit. Points of weight 0 do not count.
void Lloyd::refillEmptyClusters() {
  std::vector<double> costs;
  for (size_t empty = 0; empty < centers_.rows(); ++empty) {
    if (partition_.carriersOf(empty) > 0 || sizeOf(empty) >= limits_.max) continue;
    costs.reserve(data_.size());
    for (size_t i = costs.size(); i < data_.size(); ++i) {
      costs.push_back(cost(data_.metric(), data_.points()[i], centers_[labels()[i]]));
    }
    size_t farthest = 0;
    double highest = 0;
    for (size_t i = 0; i < costs.size(); ++i) {
      if (costs[i] <= highest || data_.weights()[i] == 0) continue;
      if (partition_.carriersOf(labels()[i]) < 2 || sizeOf(labels()[i]) <= limits_.min) continue;
      highest = costs[i];
      farthest = i;
    }
    if (highest == 0) return;
    partition_.move(farthest, empty);
    ++changed_;
  }
}

}  // namespace kmeans
