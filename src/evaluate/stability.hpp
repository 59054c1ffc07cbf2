#pragma once

#include "cluster/fit.hpp"
#include "data/ranking.hpp"

namespace kmeans {

struct StabilityOptions {
  size_t resamples = 50;
  std::uint64_t seed = 0;
};

/// Hennig's (2007) bootstrap: how well each cluster comes back when a resample of the points is clustered.
class Stability : public Job {
 public:
  /// `labels` are by point, may have gaps, and are negative for points to leave out. `data` must outlive
  /// this.
  Stability(const Dataset& data, Labels labels, const StabilityOptions& options);

  bool done() const override { return finished_ == resamples_; }
  double progress() const override {
    return done() ? 1 : (finished_ + (fit_ ? fit_->progress() : 0)) / resamples_;
  }

  /// By rising label: the mean best Jaccard overlap, over the resamples so far that drew from the cluster.
  std::vector<double> result() const;

 private:
  void work(Budget& budget) override;
  void prepare(Budget& budget);
  void resample();
  void draw(std::span<const PointIndex> from, size_t count);
  bool copyDrawn(Budget& budget);
  void startFit();
  void compare(const Labels& found);

  const Dataset& data_;
  Clusters clusters_;
  size_t k_ = 0;  ///< once they are found
  size_t resamples_;
  Random random_;

  std::vector<PointIndex> drawn_;
  std::vector<double> weights_;
  Matrix rows_;
  Sweep copied_;
  std::shared_ptr<PointStore> store_;
  std::optional<Dataset> resample_;
  std::optional<Fit> fit_;
  size_t finished_ = 0;
  std::vector<double> overlaps_;
  std::vector<double> appearances_;
};

}  // namespace kmeans
