#pragma once

#include "cluster/lloyd_run.hpp"

namespace kmeans {

/// A clustering that improves by moving single points, and can be rolled back. Its work follows the size of
/// a disturbance, not of the data: only clusters that changed, and their neighbours, are looked at.
///
/// Under the Euclidean metric a point moves by Hartigan's rule, which counts in that both centers will shift
/// and so gets out of states where Lloyd is stuck. Under the others it moves to a nearer center.
class LocalSearch {
 public:
  LocalSearch(const Dataset& data, const Solution& start);

  /// Does what the constructor, a sweep's end or a disturbance left to do, which must come before anything
  /// else. Returns false if the budget ran out first.
  bool catchUp(Budget& budget);

  /// Looks at one more cluster, or part of one. Returns whether that completed a sweep over all that needed
  /// it.
  bool visitNext(Budget& budget);

  /// After a sweep: whether it moved nothing.
  bool stable() const { return changed_.empty(); }

  /// Hands the points of `cluster` to the others, and restarts it on one member of `host`.
  void swap(size_t cluster, size_t host, size_t member);

  /// Moves one member of `host` to `cluster`, whatever that costs.
  void nudge(size_t cluster, size_t host, size_t member);

  void keep();
  void rollBack();

  const Matrix& centers() const { return centers_; }
  std::span<const PointIndex> members(size_t cluster) const { return clusters_[cluster].members; }
  double error(size_t cluster) const { return clusters_[cluster].error; }

  /// How far the total cost lies above the one last kept, as of the last sweep.
  double excess() const;

  /// Distances measured so far.
  double measured() const { return measured_; }

 private:
  struct Cluster {
    std::vector<PointIndex> members;
    double weight = 0;
    double error = 0;
    double highestCost = 0;
  };

  struct Rival {
    size_t cluster;
    double safeCost;  ///< points that cost less cannot gain by going there
  };

  struct Swap {
    size_t cluster;
    size_t host;
    size_t member;
    PointIndex seed;
  };

  /// A set of clusters that lists them in the order they came.
  class ClusterSet {
   public:
    explicit ClusterSet(size_t k) : contains_(k) {}
    bool contains(size_t cluster) const { return contains_[cluster] != 0; }
    bool empty() const { return listed_.empty(); }
    auto begin() const { return listed_.begin(); }
    auto end() const { return listed_.end(); }
    void add(size_t cluster) {
      if (std::exchange(contains_[cluster], 1) == 0) listed_.push_back(cluster);
    }
    void clear() {
      for (const size_t cluster : listed_) contains_[cluster] = 0;
      listed_.clear();
    }

   private:
    std::vector<std::uint8_t> contains_;
    std::vector<size_t> listed_;
  };

  double measure(Row a, Row b) {
    ++measured_;
    return quickCost(data_.metric(), a, b);
  }

  /// For the inner loops: on short rows, a call costs as much as the distance.
  [[gnu::always_inline]] double measureInline(Row a, Row b) {
    if (!kWholeLibrary || !hartigan_) return measure(a, b);
    ++measured_;
    return a.size() == 2 ? unorderedCost<false>(a, b) : unorderedSumInline<false>(a, b);
  }
  double joinFactor(size_t cluster, double weight) const;
  double leaveFactor(size_t cluster, double weight) const;
  void findRivals(size_t cluster);
  bool visit(size_t cluster, Budget& budget);
  bool evacuate(Budget& budget);
  void move(size_t from, size_t member, size_t to);
  void endDisturbance();
  void endSweep();
  bool recenter(size_t cluster, Budget& budget);
  bool findCenter(size_t cluster, Budget& budget);
  double workOfDistance() const { return 4 + centers_.columns() / 2.0; }

  const Dataset& data_;
  PointReader points_;
  bool hartigan_;
  Matrix centers_;
  std::vector<Cluster> clusters_;
  Matrix keptCenters_;
  std::vector<Cluster> keptClusters_;
  ClusterSet unkept_;    ///< differ from what was kept
  ClusterSet changed_;   ///< changed in the last sweep
  ClusterSet changing_;  ///< changed in this sweep
  size_t next_ = 0;
  std::vector<Rival> rivals_;
  std::vector<double> scratch_;
  double measured_ = 0;

  // What is left to do.
  Labels startLabels_;
  Sweep enrolled_;
  size_t unvisited_ = 0;  ///< members of the cluster that is being visited or evacuated
  std::optional<Swap> swap_;
  std::vector<size_t> uncentered_;
  MedianFinder medians_;
  bool centered_ = false;
  Sweep weighed_;
  Sweep averaged_;
  Sweep scored_;
};

}  // namespace kmeans
