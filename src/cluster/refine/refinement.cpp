#include "cluster/refine/refinement.hpp"

#include <limits>

namespace kmeans {

Refinement::Refinement(const Dataset& data, const Solution& start, const LloydRules& rules, double effort,
                       Random random)
    : data_(data),
      start_(start),
      rules_(rules),
      effort_(effort),
      random_(std::move(random)),
      done_(start.centers.rows() < 2 || start.inertia == 0) {}

void Refinement::startBreathing(Budget& budget) {
  carrierLabels_.reserve(data_.carrierCount());
  const auto keep = [&](size_t i) {
    if (data_.weights()[i] > 0) carrierLabels_.push_back(start_.labels[i]);
  };
  if (!kept_.run(data_.size(), 5, budget, keep)) return;
  Solution from{start_.centers, std::move(carrierLabels_), start_.inertia};
  breathing_.emplace(data_.carriers(), std::move(from), 4 + start_.centers.rows() / 10, random_,
                     effort_ == 0);
}

double Refinement::progress() const {
  const double share = rules_.limits.restrict(data_.size()) ? 0.3 : 1;
  if (breathing_) return share * 0.5 * breathing_->progress();
  if (swaps_) return share * (0.5 + 0.4 * swaps_->progress());
  if (matching_) return share * 0.9;
  if (polish_) return share * (0.9 + 0.1 * polish_->progress());
  if (limited_) return share + (1 - share) * limited_->progress();
  return done_ ? 1 : 0;
}

void Refinement::work(Budget& budget) {
  if (breathing_) {
    if (!breathing_->advance(budget)) return;
    if (effort_ > 0) {
      startSwaps(breathing_->best());
    } else {
      matching_.emplace(start_.centers, found_ = breathing_->best().centers);
    }
    breathing_.reset();
    budget.spend(data_.size());
  } else if (swaps_) {
    if (!swaps_->advance(budget)) return;
    matching_.emplace(start_.centers, found_ = swaps_->centers());
    swaps_.reset();
  } else if (matching_) {
    if (!matching_->advance(budget)) return;
    polish_.emplace(data_, std::move(matching_->ordered()), rules_);
    matching_.reset();
    budget.spend(data_.size());
  } else if (polish_) {
    if (!polish_->conclude(budget)) return;
    consider(polish_->solution());
    polish_.reset();
    done_ = !rules_.limits.restrict(data_.size());
    if (!done_)
      limited_ = std::make_unique<LimitedSearch>(data_, improvement_ ? *improvement_ : start_, rules_,
                                                 effort_, random_);
  } else if (!limited_) {
    startBreathing(budget);
  } else if (limited_->advance(budget)) {
    consider(std::move(limited_->best()));
    limited_.reset();
    done_ = true;
  }
}

void Refinement::consider(Solution candidate) {
  if (candidate.inertia < start_.inertia * (1 - 1e-12)) improvement_ = std::move(candidate);
}

/// For each center the swaps get a fixed allowance, which buys dozens of tries on small data and more on
/// tiny data, and two distances a point, which lets large data settle by Hartigan's rule.
void Refinement::startSwaps(const Solution& from) {
  const double k = from.centers.rows();
  const double n = data_.carriers().size();
  const double allowance = (3e4 + 1.5e7 / std::max(n, 100.0)) / (1 + data_.dimensions() / 16.0);
  const double maxMeasured = effort_ * k * (allowance + 2 * n);
  swaps_.emplace(data_.carriers(), from, maxMeasured, static_cast<size_t>(effort_ * (4 * k * k + 100) + 1),
                 random_);
}

}  // namespace kmeans
