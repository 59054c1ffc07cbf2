#include "cluster/refine/breathing.hpp"

#include <limits>

namespace kmeans {
namespace {

constexpr size_t kIterationsIn = 6;
constexpr size_t kIterationsOut = 30;
constexpr size_t kMaxBreaths = 40;
constexpr size_t kBriefBreaths = 10;

/// A breath must gain this share of the inertia for the next to be as deep.
constexpr double kWorthwhile = 5e-4;

/// Lloyd has settled when an update gains about this share of the inertia.
constexpr double kSettled = 2e-5;

/// A cluster's loss is estimated from this many of its points.
constexpr size_t kLossSample = 32;
constexpr size_t kBriefLossSample = 16;

struct Nearest {
  size_t center = 0;
  double cost = std::numeric_limits<double>::infinity();
};

Nearest nearestOther(Metric metric, Row point, const Matrix& centers, size_t excluded) {
  Nearest nearest;
  for (size_t c = 0; c < centers.rows(); ++c) {
    const double candidate = quickCost(metric, point, centers[c]);
    if (candidate < nearest.cost && c != excluded) nearest = {c, candidate};
  }
  return nearest;
}

}  // namespace

Breathing::Breathing(const Dataset& data, Solution start, size_t maxDepth, Random& random, bool brief)
    : data_(data),
      points_(data.reader()),
      random_(random),
      maxBreaths_(brief ? kBriefBreaths : kMaxBreaths),
      lossSample_(brief ? kBriefLossSample : kLossSample),
      best_(std::move(start)) {
  const size_t k = best_.centers.rows();
  depth_ = firstDepth_ = std::max(data.distinctPoints(k + std::min(k, maxDepth)), k) - k;
}

void Breathing::work(Budget& budget) {
  switch (stage_) {
    case Stage::Rest:
      if (!measureErrors(budget)) return;
      settle(splitWorstClusters(), kIterationsIn);
      budget.spend(data_.size());
      stage_ = Stage::In;
      return;
    case Stage::In:
      if (!run_->advance(budget)) return;
      enlarged_ = run_->lloyd().centers();
      members_.emplace(enlarged_.rows());
      losses_.clear();
      stage_ = Stage::Weigh;
      return;
    case Stage::Weigh:
      if (!members_->fill(run_->lloyd().labels(), budget)) return;
      weighNext(budget);
      if (losses_.size() < enlarged_.rows()) return;
      leastUsefulFirst_ = ascendingOrder(losses_);
      fates_.assign(enlarged_.rows(), Fate::Open);
      considered_ = removed_ = 0;
      stage_ = Stage::Prune;
      return;
    case Stage::Prune:
      budget.spend(enlarged_.values().size());
      if (pruneNext()) return;
      settle(keptCenters(), kIterationsOut);
      budget.spend(data_.size());
      stage_ = Stage::Out;
      return;
    case Stage::Out:
      if (!run_->conclude(budget)) return;
      budget.spend(data_.size());
      judge(run_->solution());
      run_.reset();
      stage_ = Stage::Rest;
      return;
  }
}

void Breathing::settle(Matrix centers, size_t maxIterations) {
  const double meanCost = best_.inertia / data_.inertiaUnit() / data_.totalWeight();
  const double squaredRadius = data_.metric() == Metric::Manhattan ? meanCost * meanCost : meanCost;
  LloydRules rules;
  rules.maxIterations = maxIterations;
  rules.maxShift = kSettled * squaredRadius * centers.rows();
  run_.emplace(data_, std::move(centers), rules);
}

/// Sums each cluster's error, and draws one of its points by their costs.
bool Breathing::measureErrors(Budget& budget) {
  const size_t k = best_.centers.rows();
  errors_.resize(k);
  loudest_.resize(k);
  drawn_.resize(k);
  return measured_.run(data_.size(), 3.0 + data_.dimensions(), budget, [&](size_t i) {
    const Label label = best_.labels[i];
    errors_[label] += data_.weights()[i] * quickCost(data_.metric(), points_[i], best_.centers[label]);
    if (errors_[label] <= loudest_[label]) return;
    // Weighted reservoir sampling, drawing the total at which the next point takes over.
    drawn_[label] = i;
    loudest_[label] = errors_[label] / (1 - random_.uniform());
  });
}

/// Each new center starts a little way from an old one, towards its drawn point. That tends to be the
/// direction in which the cluster is longest.
Matrix Breathing::splitWorstClusters() {
  // Some noise, so that a breath that failed is not simply repeated.
  for (double& error : errors_) error *= random_.between(0.7, 1);
  const std::vector<PointIndex> worstFirst = descendingOrder(std::exchange(errors_, {}));
  Matrix centers = Matrix::withRoomFor(worstFirst.size() + depth_, data_.dimensions());
  centers = best_.centers;  // keeps the room, so that appending does not copy them again
  std::vector<double> added(data_.dimensions());
  for (const PointIndex cluster : std::span(worstFirst).first(depth_)) {
    const Row center = best_.centers[cluster];
    const Row point = points_[drawn_[cluster]];
    for (size_t j = 0; j < added.size(); ++j) added[j] = center[j] + 0.1 * (point[j] - center[j]);
    centers.append(data_.prepareCenter(added) ? Row(added) : point);
  }
  loudest_.clear();
  drawn_.clear();
  measured_ = {};
  return centers;
}

/// Works on the next loss: how much the total cost would rise if a center's points went to their second
/// nearest.
void Breathing::weighNext(Budget& budget) {
  const size_t center = losses_.size();
  const std::span<const PointIndex> members = (*members_)[center];
  const size_t sampled = std::min(members.size(), lossSample_);
  const auto measure = [&](size_t i) {
    const PointIndex member = members[(2 * i + 1) * members.size() / (2 * sampled)];
    const Row point = points_[member];
    weighing_.loss += data_.weights()[member] * (nearestOther(data_.metric(), point, enlarged_, center).cost -
                                                 quickCost(data_.metric(), point, enlarged_[center]));
    weighing_.weight += data_.weights()[member];
  };
  if (!weighing_.sweep.run(sampled, enlarged_.values().size(), budget, measure)) return;
  double weight = 0;
  for (const PointIndex member : members) weight += data_.weights()[member];
  budget.spend(members.size());
  losses_.push_back(sampled == 0 ? 0 : weighing_.loss / weighing_.weight * weight);
  weighing_ = {};
}

/// Returns whether there are more to remove. Two centers that share a group each look useless, so removing
/// one protects its nearest neighbour.
bool Breathing::pruneNext() {
  const PointIndex center = leastUsefulFirst_[considered_++];
  if (fates_[center] != Fate::Protected) {
    fates_[center] = Fate::Removed;
    if (++removed_ == depth_) return false;
    Fate& neighbour = fates_[nearestOther(data_.metric(), enlarged_[center], enlarged_, center).center];
    if (neighbour == Fate::Open) neighbour = Fate::Protected;
  }
  return considered_ < fates_.size();
}

Matrix Breathing::keptCenters() const {
  Matrix kept = Matrix::withRoomFor(enlarged_.rows(), enlarged_.columns());
  for (size_t c = 0; c < fates_.size(); ++c) {
    if (fates_[c] != Fate::Removed) kept.append(enlarged_[c]);
  }
  return kept;
}

void Breathing::judge(Solution candidate) {
  if (!(candidate.inertia < best_.inertia * (1 - kWorthwhile))) depth_ = depth_ * 3 / 4;
  if (candidate.inertia < best_.inertia) best_ = std::move(candidate);
  if (++breaths_ == maxBreaths_) depth_ = 0;
}

}  // namespace kmeans
