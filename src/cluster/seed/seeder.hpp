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

  /// A point's chance to be drawn next is its odds over their total, which is 0 if there is no such thing.
  virtual double oddsOf(size_t /*point*/) const { return 0; }
  virtual double totalOdds() const { return 0; }

  /// Comes before those two. Returns false if the budget ran out first.
  virtual bool prepareChances(Budget& /*budget*/) { return true; }

  const Matrix& centers() const { return centers_; }
  Matrix takeCenters() { return std::move(centers_); }

 protected:
  Matrix centers_;
};

/// `k` is from 1 to the number of points, none of which weighs 0. `data` and `random` must outlive the
/// seeder.
std::unique_ptr<Seeder> makeSeeder(const Dataset& data, Init init, size_t k, Random& random);

/// The chances of a seeder on `data.carriers()`, for each point of `data`. Both must outlive this.
class ChanceList {
 public:
  ChanceList(const Dataset& data, Seeder& seeder) : data_(data), seeder_(seeder) {}

  /// Returns false if the budget ran out first: call it again.
  bool fill(Budget& budget);

  std::vector<double> values;  ///< empty if the seeder has no chances

 private:
  const Dataset& data_;
  Seeder& seeder_;
  double total_ = 0;
  Sweep listed_;
  size_t carrier_ = 0;
};

/// The values of a ChanceList once these centers are picked.
std::vector<double> chancesAfter(const Dataset& data, Init init, const Matrix& centers);

}  // namespace kmeans
