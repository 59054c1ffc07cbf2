#include "cluster/seed/distance_seeder.hpp"

#include "cluster/seed/weighted_draw.hpp"
#include "data/logarithm.hpp"

namespace kmeans {

DistanceSeeder::DistanceSeeder(const Dataset& data, Init init, size_t k, Random& random)
    : Seeder(Matrix::withRoomFor(k, data.dimensions())),
      data_(data),
      init_(init),
      drawsPerCenter_(init == Init::GreedyKMeansPlusPlus ? 2 + static_cast<size_t>(logarithm(k)) : 1),
      random_(random),
      coverage_(data) {}

bool DistanceSeeder::step(Budget& budget) {
  if (!auditioning_) {
    if (!prepareChances(budget)) return false;
    coverage_.audition(drawCandidates(), centers_);
    budget.spend(data_.size());
    auditioning_ = true;
    if (budget.spent()) return false;
  }
  return admit(budget);
}

bool DistanceSeeder::admit(Budget& budget) {
  const std::optional<Row> center = coverage_.admitBest(budget);
  if (!center) return false;
  centers_.append(*center);
  auditioning_ = false;
  searched_ = weighed_ = {};
  farthest_ = 0;
  return true;
}

void DistanceSeeder::adopt(Row center) {
  Budget unlimited;
  coverage_.prepare(unlimited);
  coverage_.audition(Matrix({center.begin(), center.end()}, center.size()), centers_);
  admit(unlimited);
}

Matrix DistanceSeeder::drawCandidates() {
  const PointReader points = data_.reader();
  Matrix candidates(0, data_.dimensions());
  if (centers_.empty() || init_ == Init::Farthest) {
    candidates.append(points[centers_.empty() ? firstPoint() : farthest_]);
    return candidates;
  }
  const WeightedDraw draw(weights());
  while (candidates.rows() < drawsPerCenter_) {
    // Every weight is 0 only where the distances between distinct points underflow.
    candidates.append(points[draw.at(random_.uniform()).value_or(centers_.rows())]);
  }
  return candidates;
}

size_t DistanceSeeder::firstPoint() {
  if (data_.weights().allOne()) return random_.below(data_.size());
  return *WeightedDraw(data_.weights().values()).at(random_.uniform());
}

bool DistanceSeeder::prepareChances(Budget& budget) {
  if (centers_.empty()) return coverage_.prepare(budget);
  const std::span<const double> costs = coverage_.costs();
  const bool squared = init_ != Init::DistanceWeighted;
  // Between places D is the chord, whose square the inertia sums.
  const Metric metric = data_.metric() == Metric::GreatCircle ? Metric::Euclidean : data_.metric();
  const bool byCost = squared && metric == Metric::Euclidean;
  const auto search = [&](size_t i) {
    if (costs[i] > costs[farthest_]) farthest_ = i;
  };
  if ((!byCost || init_ == Init::Farthest) && !searched_.run(costs.size(), 2, budget, search)) return false;
  if (init_ == Init::Farthest || (byCost && data_.weights().allOne())) return true;

  // Measured against the farthest, so that squares neither overflow nor vanish.
  const double farthest = distanceOfCost(metric, costs[farthest_]);
  return fillUpTo(weights_, costs.size(), budget) && weighed_.run(costs.size(), 5, budget, [&](size_t i) {
    const double distance = byCost || costs[i] == 0 ? 0 : distanceOfCost(metric, costs[i]) / farthest;
    weights_[i] = (byCost ? costs[i] : squared ? distance * distance : distance) * data_.weights()[i];
  });
}

double DistanceSeeder::oddsOf(size_t point) const {
  if (centers_.empty()) return data_.weights()[point];
  if (init_ != Init::Farthest) return weights()[point];
  return point == farthest_ ? 1 : 0;
}

double DistanceSeeder::totalOdds() const {
  if (centers_.empty())
    return data_.weights().allOne() ? data_.size() : WeightedDraw(data_.weights().values()).total();
  if (init_ != Init::Farthest) return WeightedDraw(weights()).total();
  return coverage_.costs()[farthest_] > 0 ? 1 : 0;
}

}  // namespace kmeans
