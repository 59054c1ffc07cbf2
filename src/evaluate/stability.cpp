#include "evaluate/stability.hpp"

#include "data/limits.hpp"

namespace kmeans {
namespace {

/// A resample of larger data has about this many rows, and at least kDrawsPerCluster of each cluster that has
/// so many.
constexpr size_t kMostDraws = 5000;
constexpr size_t kDrawsPerCluster = 50;

/// Enough that a poor local minimum is not mistaken for an unstable cluster.
constexpr double kRefineEffort = 0.1;

}  // namespace

Stability::Stability(const Dataset& data, Labels labels, const StabilityOptions& options)
    : data_(data), clusters_(std::move(labels)), resamples_(options.resamples), random_(options.seed) {
  Budget enoughForSmallData(1e6);
  prepare(enoughForSmallData);
}

void Stability::prepare(Budget& budget) {
  if (!clusters_.find(budget)) return;
  k_ = clusters_.count();
  if (k_ > kMaxClusters) throw RangeError("labels is past the limit of " + counted(kMaxClusters, "cluster"));
  if (k_ == 0) resamples_ = 0;
  overlaps_.resize(k_);
  appearances_.resize(k_);
}

void Stability::work(Budget& budget) {
  if (k_ == 0) return prepare(budget);
  if (!fit_) {
    if (drawn_.empty()) resample();
    if (copyDrawn(budget)) startFit();
  } else if (fit_->advance(budget)) {
    compare(fit_->solution().labels);
    fit_.reset();
    drawn_.clear();
    ++finished_;
  }
}

/// With replacement. Each draw is weighted by the number of points that it stands for.
void Stability::draw(std::span<const PointIndex> from, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    drawn_.push_back(from[random_.below(from.size())]);
    weights_.push_back(data_.weights()[drawn_.back()] * (1.0 * from.size() / count));
  }
}

void Stability::resample() {
  const Groups& members = clusters_.members();
  const size_t labelled = members.points.size();
  weights_.clear();
  if (labelled <= kMostDraws) draw(members.points, labelled);
  // A plain sample would mostly miss a small cluster, and its center would then split one of the others.
  for (size_t c = 0; c < k_ && labelled > kMostDraws; ++c) {
    const size_t size = members[c].size();
    const auto share = static_cast<size_t>(1.0 * size / labelled * kMostDraws);
    draw(members[c], std::max(share, std::min(size, kDrawsPerCluster)));
  }
  if (*std::max_element(weights_.begin(), weights_.end()) == 0) weights_.assign(weights_.size(), 1);
  rows_ = Matrix::withRoomFor(drawn_.size(), data_.dimensions());
  copied_ = {};
}

bool Stability::copyDrawn(Budget& budget) {
  const PointReader points = data_.reader();
  const auto copy = [&](size_t i) { rows_.append(points[drawn_[i]]); };
  if (!copied_.run(drawn_.size(), 20 + 4.0 * data_.dimensions(), budget, copy)) return false;
  if (!store_) store_ = std::make_shared<PointStore>(std::move(rows_), data_.metric());
  return store_->advance(budget);
}

void Stability::startFit() {
  FitOptions options;
  options.k = k_;
  options.refine = true;
  options.refineEffort = kRefineEffort;
  options.seed = random_.uniform() * 0x1p53;
  Weights weights = weightsOfPoints(*store_, weights_);
  fit_.emplace(resample_.emplace(std::move(store_), std::move(weights)), std::move(options));
}

void Stability::compare(const Labels& found) {
  // A row that was drawn again counts once.
  std::vector<char> seen(data_.size());
  Labels original(drawn_.size(), kNoLabel);
  std::vector<double> foundSizes(k_);
  for (size_t i = 0; i < drawn_.size(); ++i) {
    if (std::exchange(seen[drawn_[i]], 1) != 0) continue;
    original[i] = clusters_.labels()[drawn_[i]];
    ++foundSizes[found[i]];
  }

  const Groups clusters(original, k_);
  for (size_t c = 0; c < k_; ++c) {
    std::vector<double> shared(k_);
    double best = 0;
    for (const PointIndex i : clusters[c]) {
      const double both = ++shared[found[i]];
      best = std::max(best, both / (clusters[c].size() + foundSizes[found[i]] - both));
    }
    overlaps_[c] += best;
    appearances_[c] += clusters[c].empty() ? 0 : 1;
  }
}

std::vector<double> Stability::result() const {
  std::vector<double> means = overlaps_;
  for (size_t c = 0; c < k_; ++c) means[c] /= std::max(1.0, appearances_[c]);
  return means;
}

}  // namespace kmeans
