#pragma once

#include "cluster/lloyd.hpp"

namespace kmeans {

enum class Phase { Seed, Assign, Update };
enum class StopReason { Stable, Tolerance, TargetInertia, MaxIterations };

struct LloydRules {
  size_t maxIterations = 300;
  double maxShift = 0;  ///< the summed squared shift of the centers that counts as settled
  std::optional<double> targetInertia;
  EmptyCluster emptyCluster = EmptyCluster::Relocate;
  SizeLimits limits = {};
};

/// Where a run ended. The labels, one for each point, are those that the centers give.
struct Solution {
  Matrix centers;
  Labels labels;
  double inertia = 0;
  size_t iterations = 0;
  StopReason stopReason = StopReason::Stable;
  std::vector<size_t> sizes = {};  // NOLINT(readability-redundant-member-init): so that it may be left out
};

/// Assigns and updates in turn until a rule says stop. It always ends on an assign.
class LloydRun : public Job {
 public:
  LloydRun(const Dataset& data, Matrix centers, const LloydRules& rules,
           AssignMethod method = AssignMethod::Fastest)
      : lloyd_(data, std::move(centers), rules.emptyCluster, method, rules.limits), rules_(rules) {}

  bool done() const override { return stopReason_.has_value(); }
  double progress() const override;

  /// Works on the next half-step, and returns whether it is complete.
  bool halfStep(Budget& budget);

  /// Like advance(), but also does the work of solution().
  bool conclude(Budget& budget) { return advance(budget) && lloyd_.measureInertia(budget); }

  /// The last complete half-step.
  Phase phase() const { return phase_; }
  size_t iterations() const { return iterations_; }
  const Lloyd& lloyd() const { return lloyd_; }

  Solution solution() const {
    return {lloyd_.centers(), lloyd_.labels(), lloyd_.inertia(), iterations_, *stopReason_, lloyd_.sizes()};
  }

 private:
  void work(Budget& budget) override { halfStep(budget); }
  std::optional<StopReason> reasonToStop() const;

  Lloyd lloyd_;
  LloydRules rules_;
  Phase phase_ = Phase::Seed;
  size_t iterations_ = 0;
  bool assigned_ = false;  ///< a paused assign has left only the inertia
  std::optional<StopReason> stopReason_;
};

}  // namespace kmeans
