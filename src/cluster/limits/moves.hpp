#pragma once

#include "cluster/limits/costs.hpp"

namespace kmeans {

/// Which point is in which cluster, and for each two clusters the cheapest move of a point from one to the
/// other. Most pairs are never used, so each has only a lower bound until it is asked for.
///
/// Most points never move either. They start asleep, and are woken in the order of their lead: how much less
/// they cost, with the prices, where they are than anywhere else. Moves cover only the points that are awake.
class Moves {
 public:
  struct Move {
    Exact cost;
    PointIndex point;
  };

  /// Writes to `labels`. That and `costs` must outlive this.
  Moves(Costs& costs, size_t k, size_t dimensions, std::span<Label> labels);

  /// Empties every cluster.
  void clear();

  void addAsleep(PointIndex point, size_t cluster, double lead) {
    Cluster& host = clusters_[cluster];
    labels_[point] = cluster;
    host.sleepers.push_back({lead, point});
    host.leastLead = std::min(host.leastLead, lead);
  }

  size_t sizeOf(size_t cluster) const {
    return clusters_[cluster].members.size() + clusters_[cluster].sleepers.size();
  }

  /// Among the cluster's sleepers; infinite if it has none.
  double leastLead(size_t cluster) const { return clusters_[cluster].leastLead; }

  /// Wakes some of them, and more each time.
  void wake(size_t cluster);

  /// For each target, in pairs: no move from this cluster is cheaper, but for rounding.
  Row bounds(size_t from) const { return bounds_[from]; }

  /// Nothing if nobody there is awake. Tightens the bound.
  std::optional<Move> cheapest(size_t from, size_t to);

  void move(PointIndex point, size_t to);

  /// The work done since this was last asked, as a Budget counts it.
  double takeWork() { return std::exchange(work_, 0); }

 private:
  /// A heap of every move to one target that costs up to `cutoff`, and of some whose points have left.
  struct Queue {
    size_t target;
    size_t batch;
    double cutoff = -HUGE_VAL;
    std::vector<Move> heap = {};  // NOLINT(readability-redundant-member-init): for Queue{target, batch}

    void offer(Move move);
  };

  struct Sleeper {
    double lead;
    PointIndex point;
  };

  struct Cluster {
    std::vector<Sleeper> sleepers;
    double leastLead = HUGE_VAL;
    std::vector<PointIndex> members;  ///< those awake
    std::vector<double> costs;        ///< of each member, here
    std::vector<Queue> queues;
  };

  void add(PointIndex point, size_t cluster);
  void refill(size_t from, Queue& queue);

  Costs& costs_;
  size_t dimensions_;
  std::span<Label> labels_;
  Buffer<PointIndex> positions_;  ///< of each point among its cluster's members
  std::vector<Cluster> clusters_;
  Matrix bounds_;
  std::vector<double> atLeast_;
  std::vector<double> atMost_;
  double work_ = 0;
};

}  // namespace kmeans
