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
  std::vector<double> chances() const override;

 private:
  Matrix drawCandidates();
  std::span<const double> weights(std::vector<double>& storage) const;
  size_t firstPoint();
  size_t farthestPoint() const;

  const Dataset& data_;
  Init init_;
  size_t drawsPerCenter_;
  Random& random_;
  Coverage coverage_;
  bool auditioning_ = false;
};

}  // namespace kmeans
