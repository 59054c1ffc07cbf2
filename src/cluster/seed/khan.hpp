#pragma once

#include "cluster/seed/seeder.hpp"
#include "data/ranking.hpp"

namespace kmeans {

/// Fouad Khan's deterministic start: line the points up by distance from the origin, and cut the line at
/// the k − 1 longest steps between neighbours.
struct KhanOrder {
  std::vector<PointIndex> order;
  std::vector<PointIndex> cuts;  ///< ascending positions in `order` at which a new run starts
};

KhanOrder khanOrder(const Dataset& data, size_t k);

/// Picks the midpoint of each run's first and last point.
class KhanSeeder : public Seeder {
 public:
  KhanSeeder(const Dataset& data, size_t k);

  bool step(Budget& budget) override;

  /// Nothing if the budget ran out first: call it again. There is at least one point.
  std::optional<KhanOrder> lineUp(Budget& budget);

 private:
  const Dataset& data_;
  size_t k_;
  PointReader points_;
  PointReader neighbours_;
  Buffer<double> keys_;  ///< the lengths, and then in their place the negated steps
  Sweep measured_;
  Sorter byLength_;
  Sweep stepped_;
  Sorter byStep_;
};

}  // namespace kmeans
