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
    : data_(data),
      labels_(std::move(labels)),
      k_(closeGaps(labels_).size()),
      clusters_(labels_, k_),
      resamples_(k_ == 0 ? 0 : options.resamples),
      random_(options.seed),
      overlaps_(k_),
      appearances_(k_) {
  if (k_ > kMaxClusters) throw RangeError("labels is past the limit of " + counted(kMaxClusters, "cluster"));
}

void Stability::work(Budget& budget) {
  if (!fit_) {
    resample();
    budget.spend(drawn_.size() * (20 + 4.0 * data_.dimensions()));
  } else if (fit_->advance(budget)) {
    compare(fit_->solution().labels);
    fit_.reset();
    ++finished_;
  }
}

/// With replacement. Each draw is weighted by the number of points that it stands for.
void Stability::draw(std::span<const PointIndex> from, size_t count, std::vector<double>& weights) {
  for (size_t i = 0; i < count; ++i) {
    drawn_.push_back(from[random_.below(from.size())]);
    weights.push_back(data_.weights()[drawn_.back()] * (1.0 * from.size() / count));
  }
}

void Stability::resample() {
  const size_t labelled = clusters_.points.size();
  std::vector<double> weights;
  drawn_.clear();
  if (labelled <= kMostDraws) draw(clusters_.points, labelled, weights);
  // A plain sample would mostly miss a small cluster, and its center would then split one of the others.
  for (size_t c = 0; c < k_ && labelled > kMostDraws; ++c) {
    const size_t size = clusters_[c].size();
    const auto share = static_cast<size_t>(1.0 * size / labelled * kMostDraws);
    draw(clusters_[c], std::max(share, std::min(size, kDrawsPerCluster)), weights);
  }
  if (*std::max_element(weights.begin(), weights.end()) == 0) weights.assign(weights.size(), 1);

  Matrix rows(drawn_.size(), data_.dimensions());
  const PointReader points = data_.reader();
  for (size_t i = 0; i < drawn_.size(); ++i) rows.set(i, points[drawn_[i]]);
  FitOptions options;
  options.k = k_;
  options.refine = true;
  options.refineEffort = kRefineEffort;
  options.seed = random_.uniform() * 0x1p53;
  fit_.emplace(resample_.emplace(std::move(rows), data_.metric(), std::move(weights)), std::move(options));
}

void Stability::compare(const Labels& found) {
  // A row that was drawn again counts once.
  std::vector<char> seen(data_.size());
  Labels original(drawn_.size(), kNoLabel);
  std::vector<double> foundSizes(k_);
  for (size_t i = 0; i < drawn_.size(); ++i) {
    if (std::exchange(seen[drawn_[i]], 1) != 0) continue;
    original[i] = labels_[drawn_[i]];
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
