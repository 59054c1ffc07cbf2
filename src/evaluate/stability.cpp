#include "evaluate/stability.hpp"

#include "data/limits.hpp"
#include "data/ranking.hpp"

namespace kmeans {
namespace {

/// A resample of larger data has this many rows, or kDrawsPerCluster for each cluster if that is more.
constexpr size_t kMostDraws = 5000;
constexpr size_t kDrawsPerCluster = 100;

/// Enough that a poor local minimum is not mistaken for an unstable cluster.
constexpr double kRefineEffort = 0.1;

}  // namespace

Stability::Stability(const Dataset& data, Labels labels, const StabilityOptions& options)
    : data_(data),
      labels_(std::move(labels)),
      k_(closeGaps(labels_).size()),
      labelled_(Groups(labels_, k_).points),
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

void Stability::resample() {
  drawn_.resize(std::min(labelled_.size(), std::max(kMostDraws, kDrawsPerCluster * k_)));
  Matrix rows(drawn_.size(), data_.originals().columns());
  for (size_t i = 0; i < drawn_.size(); ++i) {
    drawn_[i] = labelled_[random_.below(labelled_.size())];
    rows.set(i, data_.originals()[drawn_[i]]);
  }
  FitOptions options;
  options.k = k_;
  options.refine = true;
  options.refineEffort = kRefineEffort;
  options.seed = random_.uniform() * 0x1p53;
  fit_.emplace(resample_.emplace(std::move(rows), data_.metric()), std::move(options));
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
