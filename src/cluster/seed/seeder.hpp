#pragma once

#include <memory>

#include "cluster/dataset.hpp"
#include "data/job.hpp"
#include "data/random.hpp"

namespace kmeans {

enum class Init {
  KMeansPlusPlus,
  GreedyKMeansPlusPlus,
  DistanceWeighted,
  Farthest,
  RandomPoints,
  RandomPartition,
  RandomBox,
  Khan,
};

/// Chooses starting centers, one in each step where the method allows, else all in one.
class Seeder {
 public:
  explicit Seeder(Matrix centers) : centers_(std::move(centers)) {}
  virtual ~Seeder() = default;

  /// Works on the next step, and returns whether it is complete.
  virtual bool step(Budget& /*budget*/) { return true; }

  /// Takes this center as if it had been picked, to replay a step.
  virtual void adopt(Row center) { centers_.append(center); }

  /// Each point's chance to be drawn next; empty if there is no such thing.
  virtual std::vector<double> chances() { return {}; }

  /// Does most of the work of chances() ahead. Returns false if the budget ran out first.
  virtual bool prepareChances(Budget& /*budget*/) { return true; }

  const Matrix& centers() const { return centers_; }

 protected:
  Matrix centers_;
};

/// `k` is from 1 to the number of points, none of which weighs 0. `data` and `random` must outlive the
/// seeder.
std::unique_ptr<Seeder> makeSeeder(const Dataset& data, Init init, size_t k, Random& random);

/// What Seeder::chances() gives once these centers are picked.
std::vector<double> chancesAfter(const Dataset& data, Init init, const Matrix& centers);

}  // namespace kmeans
