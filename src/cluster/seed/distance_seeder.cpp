#include "cluster/seed/distance_seeder.hpp"

#include "cluster/seed/weighted_draw.hpp"
#include "data/logarithm.hpp"

namespace kmeans {

DistanceSeeder::DistanceSeeder(const Dataset& data, Init init, size_t k, Random& random)
    : Seeder(Matrix(0, data.dimensions())),
      data_(data),
      init_(init),
      drawsPerCenter_(init == Init::GreedyKMeansPlusPlus ? 2 + static_cast<size_t>(logarithm(k)) : 1),
      random_(random),
      coverage_(data) {}

bool DistanceSeeder::step(Budget& budget) {
  if (!auditioning_) coverage_.audition(drawCandidates(), centers_);
  auditioning_ = !coverage_.advance(budget);
  if (auditioning_) return false;
  centers_.append(coverage_.admitBest());
  budget.spend(data_.size() * (2.0 + data_.dimensions() / (centers_.rows() + 0.0)));
  return true;
}

void DistanceSeeder::adopt(Row center) {
  Budget unlimited;
  coverage_.audition(Matrix({center.begin(), center.end()}, center.size()), centers_);
  coverage_.advance(unlimited);
  centers_.append(coverage_.admitBest());
}

Matrix DistanceSeeder::drawCandidates() {
  Matrix candidates(0, data_.dimensions());
  if (centers_.empty() || init_ == Init::Farthest) {
    candidates.append(data_.points()[centers_.empty() ? firstPoint() : farthestPoint()]);
    return candidates;
  }
  std::vector<double> storage;
  const WeightedDraw draw(weights(storage));
  while (candidates.rows() < drawsPerCenter_) {
    // Every weight is 0 only where the distances between distinct points underflow.
    candidates.append(data_.points()[draw.at(random_.uniform()).value_or(centers_.rows())]);
  }
  return candidates;
}

size_t DistanceSeeder::firstPoint() {
  if (data_.weights().allOne()) return random_.below(data_.size());
  return *WeightedDraw(data_.weights().values()).at(random_.uniform());
}

size_t DistanceSeeder::farthestPoint() const {
  const std::vector<double>& costs = coverage_.costs();
  return std::max_element(costs.begin(), costs.end()) - costs.begin();
}

std::span<const double> DistanceSeeder::weights(std::vector<double>& storage) const {
  const bool squared = init_ != Init::DistanceWeighted;
  // Between places D is the chord, whose square the inertia sums.
  const Metric metric = data_.metric() == Metric::GreatCircle ? Metric::Euclidean : data_.metric();
  if (squared && metric == Metric::Euclidean && data_.weights().allOne()) return coverage_.costs();
  storage = coverage_.costs();
  if (squared && metric == Metric::Euclidean) {
    for (size_t i = 0; i < storage.size(); ++i) storage[i] *= data_.weights()[i];
    return storage;
  }

  // Measured against the farthest, so that squares neither overflow nor vanish.
  const double farthest = distanceOfCost(metric, coverage_.costs()[farthestPoint()]);
  for (size_t i = 0; i < storage.size(); ++i) {
    const double distance = storage[i] == 0 ? 0 : distanceOfCost(metric, storage[i]) / farthest;
    storage[i] = (squared ? distance * distance : distance) * data_.weights()[i];
  }
  return storage;
}

std::vector<double> DistanceSeeder::chances() const {
  if (centers_.empty()) {
    if (data_.weights().allOne()) return std::vector(data_.size(), 1.0 / data_.size());
    return WeightedDraw(data_.weights().values()).chances();
  }
  if (coverage_.costs()[farthestPoint()] == 0) return {};
  if (init_ == Init::Farthest) {
    std::vector<double> chances(data_.size());
    chances[farthestPoint()] = 1;
    return chances;
  }
  std::vector<double> storage;
  return WeightedDraw(weights(storage)).chances();
}

}  // namespace kmeans
