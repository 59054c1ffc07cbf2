#include "cluster/refine/refinement.hpp"

#include <limits>

namespace kmeans {
namespace {

/// Reorders `centers` so that each takes the place of a near one of `originals`, the closest pairs first.
Matrix inOrderOf(const Matrix& originals, const Matrix& centers) {
  const size_t k = centers.rows();
  std::vector<bool> taken(k);
  const auto nearestFree = [&](size_t center) {
    std::pair<double, size_t> nearest{std::numeric_limits<double>::infinity(), 0};
    for (size_t place = 0; place < k; ++place) {
      if (!taken[place])
        nearest = std::min(nearest, {unorderedCost<false>(centers[center], originals[place]), place});
    }
    return nearest;
  };
  std::vector<double> moves(k);
  for (size_t c = 0; c < k; ++c) moves[c] = nearestFree(c).first;

  Matrix ordered(k, centers.columns());
  for (const PointIndex center : ascendingOrder(moves)) {
    const size_t place = nearestFree(center).second;
    taken[place] = true;
    ordered.set(place, centers[center]);
  }
  return ordered;
}

}  // namespace

Refinement::Refinement(const Dataset& data, const Solution& start, const LloydRules& rules, double effort,
                       Random random)
    : data_(data),
      start_(start),
      rules_(rules),
      effort_(effort),
      random_(std::move(random)),
      done_(start.centers.rows() < 2 || start.inertia == 0) {
  if (done_) return;
  Solution from{start.centers, data.toCarriers(start.labels), start.inertia};
  breathing_.emplace(data.carriers(), std::move(from), 4 + start.centers.rows() / 10, random_);
}

double Refinement::progress() const {
  const double share = rules_.limits.restrict(data_.size()) ? 0.3 : 1;
  if (breathing_) return share * 0.5 * breathing_->progress();
  if (swaps_) return share * (0.5 + 0.4 * swaps_->progress());
  if (polish_) return share * (0.9 + 0.1 * polish_->progress());
  return limited_ ? share + (1 - share) * limited_->progress() : 1;
}

void Refinement::work(Budget& budget) {
  if (breathing_) {
    if (!breathing_->advance(budget)) return;
    startSwaps(breathing_->best());
    breathing_.reset();
  } else if (swaps_) {
    if (!swaps_->advance(budget)) return;
    Matrix centers = inOrderOf(start_.centers, swaps_->centers());
    swaps_.reset();
    polish_.emplace(data_, std::move(centers), rules_);
  } else if (polish_) {
    if (!polish_->advance(budget)) return;
    consider(polish_->solution());
    polish_.reset();
    done_ = !rules_.limits.restrict(data_.size());
    if (!done_)
      limited_ = std::make_unique<LimitedSearch>(data_, improvement_ ? *improvement_ : start_, rules_,
                                                 effort_, random_);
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
