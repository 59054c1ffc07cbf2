#include "cluster/limits/limited_search.hpp"

namespace kmeans {
namespace {

/// The work allowed, in distances between two-dimensional points.
constexpr double kAllowance = 2e7;

/// A try is given up once it would need more than this many iterations, at its last rate, to break even.
constexpr double kHopefulIterations = 10;

}  // namespace

LimitedSearch::LimitedSearch(const Dataset& data, Solution start, const LloydRules& rules, double effort,
                             Random& random)
    : data_(data), best_(std::move(start)), rules_(rules), random_(random) {
  const double k = best_.centers.rows();
  const double onePass = data.size() * k * (1 + data.dimensions() / 16.0);
  maxPasses_ = effort * std::clamp(kAllowance / onePass, 1.0, 50 * k);
}

void LimitedSearch::work(Budget& budget) {
  if (!run_) beginTry();
  assigned_ = assigned_ || (run_->halfStep(budget) && run_->phase() == Phase::Assign);
  if (!assigned_ || !run_->lloyd().measureInertia(budget)) return;
  assigned_ = false;
  ++passes_;
  if (run_->done() && run_->lloyd().inertia() < best_.inertia * (1 - 1e-12)) best_ = run_->solution();
  if (run_->done() || hopeless()) run_.reset();
}

void LimitedSearch::beginTry() {
  Matrix centers = best_.centers;
  const size_t moved = random_.below(centers.rows());
  centers.set(moved, data_.carriers().reader()[random_.below(data_.carriers().size())]);
  run_.emplace(data_, std::move(centers), rules_);
  lastInertia_ = HUGE_VAL;
}

bool LimitedSearch::hopeless() {
  const double inertia = run_->lloyd().inertia();
  const double gain = std::exchange(lastInertia_, inertia) - inertia;
  return inertia - best_.inertia > kHopefulIterations * gain;
}

}  // namespace kmeans
