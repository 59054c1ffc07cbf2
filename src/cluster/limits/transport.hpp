#pragma once

#include "cluster/limits/moves.hpp"
#include "cluster/limits/size_limits.hpp"

namespace kmeans {

/// The cheapest labelling within size limits, as a flow from points to centers (Bradley, Bennett and Demiriz
/// 2000), by successive shortest paths over the k clusters alone.
///
/// Each center has a price, and each point is always where its cost plus the price is lowest. Each cluster
/// has a quota: the most allowed if its price is above 0, the fewest if below, and else anything in between.
/// Once every cluster has its quota the labelling is the cheapest. Until then, one point too many is passed
/// along the cheapest chain of moves to a cluster with one too few, and prices rise so that the rule still
/// holds. One more node, the pool, has price 0 and passes quota between clusters.
class Transport {
 public:
  /// Writes to `labels`. That and `data` must outlive this.
  Transport(const Dataset& data, size_t k, std::span<Label> labels);

  /// Comes before all else. Returns false if the budget ran out first: call it again.
  bool prepare(Budget& budget) { return costs_.prepare(budget); }

  /// The prices stay, as a first guess.
  void setCenters(const Matrix& centers);

  /// Forgets the points. Then place() each, and setLimits().
  void clear();
  void place(PointIndex point);
  void setLimits(SizeLimits limits);

  /// How many times relieve() is still to be called.
  std::int64_t excess() const { return excess_; }

  /// Returns the work that it took.
  double relieve();

  /// In the units of cost().
  double priceOf(size_t cluster) const { return roughPrices_[cluster] / costs_.scale(); }

 private:
  /// A cluster or the pool.
  struct Node {
    Exact price = 0;
    size_t quota = 0;
    std::int64_t surplus = 0;

    // The cheapest known chain that ends here, and its last move.
    enum class State { Unseen, Offered, Settled } state = State::Unseen;
    Exact distance = 0;
    size_t parent = 0;
    PointIndex mover = 0;
  };

  /// A settled cluster, and its distance less its price.
  struct Departure {
    size_t cluster;
    double offset;
  };

  /// The distance from which a sleeper might be on a chain, and whose sleeper that is.
  struct Alarm {
    double distance;
    size_t departure;
  };

  size_t pool() const { return nodes_.size() - 1; }
  void roundPrices();
  double marginAt(double distance) const;
  size_t findShortfall();
  size_t nearestUnsettled();
  void settle(size_t node);
  void raiseHopes(Departure departure);
  void setAlarm(size_t departure);
  void wake();
  void offer(size_t from, size_t to, Moves::Move move);
  void resolve(size_t target);

  Costs costs_;
  Moves moves_;
  SizeLimits limits_;
  std::vector<Node> nodes_;
  std::vector<double> roughPrices_;  ///< of the clusters, in pairs
  std::vector<double> placedAt_;     ///< the same, when the points were placed
  double largestPrice_ = 0;          ///< since then
  std::int64_t excess_ = 0;
  size_t source_ = 0;

  // The search for one chain.
  std::vector<Departure> departures_;
  std::vector<size_t> offered_;
  std::vector<double> tolls_;  ///< the rough prices, and infinity for settled clusters
  std::vector<double> hopes_;  ///< for each cluster: a bound on the chains to it that are not yet offered
  double leastRise_ = 0;       ///< of any price, since the points were placed
  Alarm alarm_{};
  double work_ = 0;
};

}  // namespace kmeans
