#include "cluster/lloyd_run.hpp"

namespace kmeans {

bool LloydRun::halfStep(Budget& budget) {
  if (phase_ == Phase::Assign) {
    if (!lloyd_.update(budget)) return false;
    ++iterations_;
    phase_ = Phase::Update;
    return true;
  }
  assigned_ = assigned_ || lloyd_.assign(budget);
  if (!assigned_ || (rules_.targetInertia && !lloyd_.measureInertia(budget))) return false;
  assigned_ = false;
  phase_ = Phase::Assign;
  stopReason_ = reasonToStop();
  return true;
}

std::optional<StopReason> LloydRun::reasonToStop() const {
  if (lloyd_.changed() == 0) return StopReason::Stable;
  if (iterations_ > 0 && lloyd_.shift() <= rules_.maxShift) return StopReason::Tolerance;
  if (rules_.targetInertia && lloyd_.inertia() <= *rules_.targetInertia) return StopReason::TargetInertia;
  if (iterations_ >= rules_.maxIterations) return StopReason::MaxIterations;
  return std::nullopt;
}

// Nobody knows how many iterations a run will take; a few dozen is usual.
double LloydRun::progress() const {
  return done() ? 1
                : std::max(iterations_ / (iterations_ + 20.0), iterations_ / (rules_.maxIterations + 1.0));
}

}  // namespace kmeans
