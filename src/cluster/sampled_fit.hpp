#pragma once

#include "cluster/fit.hpp"
#include "cluster/point_sample.hpp"

namespace kmeans {

/// A whole fit on a random sample, which finds the centers for a fit on all the points.
class SampledFit : public Job {
 public:
  /// `options` have a sample that is smaller than `data.carriers()`. `data` and `random` must outlive this.
  SampledFit(const Dataset& data, FitOptions options, Random& random);

  bool done() const override { return done_; }
  double progress() const override { return fit_ ? fit_->progress() : 0; }

  /// Once done. Null if the sample has too few distinct points for k.
  const Solution* solution() const { return fit_ ? &fit_->solution() : nullptr; }

 private:
  void work(Budget& budget) override;
  void startFit();

  const Dataset& data_;
  FitOptions options_;
  Random& random_;
  PointSample sample_;
  std::optional<Fit> fit_;
  bool done_ = false;
};

}  // namespace kmeans
