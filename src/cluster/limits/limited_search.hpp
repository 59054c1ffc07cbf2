#pragma once

#include "cluster/lloyd_run.hpp"
#include "data/random.hpp"

namespace kmeans {

/// Random swap under size limits: move one center onto a random point, run Lloyd, and keep the result if it
/// is better. Limits tie every cluster to all the others, so no try is local, and few are affordable.
class LimitedSearch : public Job {
 public:
  /// `effort` scales the number of tries. `data` and `random` must outlive this.
  LimitedSearch(const Dataset& data, Solution start, const LloydRules& rules, double effort, Random& random);

  bool done() const override { return !run_ && passes_ >= maxPasses_; }
  double progress() const override { return std::min(1.0, passes_ / maxPasses_); }

  Solution& best() { return best_; }

 private:
  void work(Budget& budget) override;
  void beginTry();
  bool hopeless();

  const Dataset& data_;
  Solution best_;
  LloydRules rules_;
  Random& random_;
  double maxPasses_;
  double passes_ = 0;
  std::optional<LloydRun> run_;
  bool assigned_ = false;  ///< a paused assign has left only the inertia
  double lastInertia_ = 0;
};

}  // namespace kmeans
