#pragma once

#include "cluster/lloyd_run.hpp"
#include "data/random.hpp"
#include "data/ranking.hpp"

namespace kmeans {

/// Breathing k-means (Fritzke). A breath splits the clusters with the largest error, lets Lloyd settle them,
/// removes as many of the least useful centers, and settles again. A breath that gains nothing is undone and
/// the next is shallower. It mends the large faults: a center between two groups, or two in one.
class Breathing : public Job {
 public:
  /// `maxDepth` is the most centers that a breath adds. If `brief`, it takes only a few, and weighs less
  /// carefully.
  /// `data` and `random` must outlive this.
  Breathing(const Dataset& data, Solution start, size_t maxDepth, Random& random, bool brief = false);

  bool done() const override { return depth_ == 0; }
  double progress() const override { return 1 - depth_ / (firstDepth_ + 1e-9); }

  /// Not quite converged, unless it is the start.
  Solution& best() { return best_; }

 private:
  enum class Stage { Rest, In, Weigh, Prune, Out };

  enum class Fate { Open, Protected, Removed };

  /// Of the points that are sampled for one loss.
  struct Weighing {
    Sweep sweep;
    double loss = 0;
    double weight = 0;
  };

  void work(Budget& budget) override;
  void settle(Matrix centers, size_t maxIterations);
  bool measureErrors(Budget& budget);
  Matrix splitWorstClusters();
  void weighNext(Budget& budget);
  bool pruneNext();
  Matrix keptCenters() const;
  void judge(Solution candidate);

  const Dataset& data_;
  PointReader points_;
  Random& random_;
  size_t maxBreaths_;
  size_t lossSample_;
  Solution best_;
  size_t firstDepth_;
  size_t depth_;
  size_t breaths_ = 0;
  Stage stage_ = Stage::Rest;
  std::optional<LloydRun> run_;

  Sweep measured_;
  std::vector<double> errors_;
  std::vector<double> loudest_;
  std::vector<size_t> drawn_;

  Matrix enlarged_;
  std::optional<Groups> members_;
  Weighing weighing_;
  std::vector<double> losses_;
  std::vector<PointIndex> leastUsefulFirst_;
  std::vector<Fate> fates_;
  size_t considered_ = 0;
  size_t removed_ = 0;
};

}  // namespace kmeans
