#pragma once

#include "cluster/seed/coverage.hpp"
#include "cluster/seed/seeder.hpp"

namespace kmeans {

/// The methods that pick each next center by its distance D to the nearest one so far: k-means++ and its
/// greedy form (∝ D²), distance-weighted (∝ D) and farthest-first. A point's weight scales its chance.
class DistanceSeeder : public Seeder {
 public:
  DistanceSeeder(const Dataset& data, Init init, size_t k, Random& random);

  bool step(Budget& budget) override;
  void adopt(Row center) override;
  double oddsOf(size_t point) const override;
  double totalOdds() const override;
  bool prepareChances(Budget& budget) override;

 private:
  Matrix drawCandidates();
  std::span<const double> weights() const { return weights_.empty() ? coverage_.costs() : weights_; }
  bool admit(Budget& budget);
  size_t firstPoint();

  const Dataset& data_;
  Init init_;
  size_t drawsPerCenter_;
  Random& random_;
  Coverage coverage_;
  bool auditioning_ = false;

  // For the next draw.
  Sweep searched_;
  size_t farthest_ = 0;
  Sweep weighed_;
  std::vector<double> weights_;  ///< empty where the costs serve
};

}  // namespace kmeans
