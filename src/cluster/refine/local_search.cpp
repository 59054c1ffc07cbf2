#include "cluster/refine/local_search.hpp"

#include <limits>

namespace kmeans {

LocalSearch::LocalSearch(const Dataset& data, const Solution& start)
    : data_(data),
      points_(data.reader()),
      hartigan_(data.metric() == Metric::Euclidean),
      centers_(start.centers),
      clusters_(centers_.rows()),
      keptCenters_(centers_),
      keptClusters_(centers_.rows()),
      unkept_(centers_.rows()),
      changed_(centers_.rows()),
      changing_(centers_.rows()),
      startLabels_(start.labels),
      medians_(data) {
  for (size_t c = 0; c < clusters_.size(); ++c) changing_.add(c);
  endSweep();
}

bool LocalSearch::catchUp(Budget& budget) {
  if (startLabels_.empty() && !swap_ && uncentered_.empty()) return true;
  const auto enrol = [&](size_t i) {
    clusters_[startLabels_[i]].members.push_back(i);
    clusters_[startLabels_[i]].weight += data_.weights()[i];
  };
  if (!enrolled_.run(startLabels_.size(), 10, budget, enrol) || (swap_ && !evacuate(budget))) return false;
  for (; !uncentered_.empty(); uncentered_.pop_back()) {
    if (!recenter(uncentered_.back(), budget)) return false;
  }
  if (startLabels_.empty()) return true;
  startLabels_ = Labels();
  keep();
  for (size_t c = 0; c < clusters_.size(); ++c) changed_.add(c);
  return true;
}

// A point of weight w at cost x adds w x · n / (n + w) to a cluster of weight n that it joins, and takes
// w x · n / (n − w) from the one that it leaves. One that is all but the whole of its cluster stays.
double LocalSearch::joinFactor(size_t cluster, double weight) const {
  const double total = clusters_[cluster].weight;
  return hartigan_ ? total / (total + weight) : 1;
}

double LocalSearch::leaveFactor(size_t cluster, double weight) const {
  const double total = clusters_[cluster].weight;
  if (!hartigan_) return 1;
  return weight < total * (1 - 1e-9) ? total / (total - weight) : 0;
}

bool LocalSearch::visitNext(Budget& budget) {
  // A visit that measures nothing still counts, or a search among single points would have no end.
  const double atLeast = measured_ + (unvisited_ == 0 ? 1 : 0);
  const bool visited = visit(next_, budget);
  measured_ = std::max(measured_, atLeast);
  if (!visited) return false;
  if (++next_ < clusters_.size()) return false;
  endSweep();
  return true;
}

/// The clusters near enough to attract a point of average weight from this one, nearest first. If neither of
/// a pair changed, it was settled before.
void LocalSearch::findRivals(size_t cluster) {
  rivals_.clear();
  const double weight = clusters_[cluster].weight / clusters_[cluster].members.size();
  const double reach = clusters_[cluster].highestCost * leaveFactor(cluster, weight);
  const auto consider = [&](size_t other) {
    const double halfway = halfwayCost(data_.metric(), measureInline(centers_[cluster], centers_[other]));
    if (halfway >= 2 * reach || other == cluster) return;
    const Rival rival{other, halfway * joinFactor(other, weight)};
    if (rival.safeCost >= reach) return;
    auto place = rivals_.end();
    while (place != rivals_.begin() && (place - 1)->safeCost > rival.safeCost) --place;
    rivals_.insert(place, rival);
  };
  if (changed_.contains(cluster)) {
    for (size_t other = 0; other < clusters_.size(); ++other) consider(other);
  } else {
    for (const size_t other : changed_) consider(other);
  }
}

bool LocalSearch::visit(size_t cluster, Budget& budget) {
  const std::vector<PointIndex>& members = clusters_[cluster].members;
  const double before = measured_;

  if (unvisited_ == 0 && members.size() >= 2) {
    findRivals(cluster);
    unvisited_ = rivals_.empty() ? 0 : members.size();
  }

  const double pauseAt = measured_ + 3e5 / workOfDistance();
  for (size_t member = std::exchange(unvisited_, 0); member-- > 0 && members.size() > 1;) {
    const Row point = points_[members[member]];
    const double weight = data_.weights()[members[member]];
    const double saving = measureInline(point, centers_[cluster]) * leaveFactor(cluster, weight);
    double lowest = saving * (1 - 1e-9);  // a move must beat rounding, or points could cycle
    size_t target = cluster;
    for (const Rival& rival : rivals_) {
      if (rival.safeCost >= saving) break;
      const double price = measureInline(point, centers_[rival.cluster]) * joinFactor(rival.cluster, weight);
      if (price >= lowest) continue;
      lowest = price;
      target = rival.cluster;
    }
    if (target != cluster) move(cluster, member, target);
    if (measured_ < pauseAt) continue;
    unvisited_ = member;
    break;
  }
  budget.spend(1 + (measured_ - before) * workOfDistance());
  return unvisited_ == 0;
}

void LocalSearch::move(size_t from, size_t member, size_t to) {
  std::vector<PointIndex>& source = clusters_[from].members;
  std::vector<PointIndex>& target = clusters_[to].members;
  const Row point = points_[source[member]];
  const double weight = data_.weights()[source[member]];
  target.push_back(std::exchange(source[member], source.back()));
  source.pop_back();
  clusters_[from].weight = source.empty() ? 0 : std::max(0.0, clusters_[from].weight - weight);
  clusters_[to].weight += weight;
  changing_.add(from);
  changing_.add(to);
  if (!hartigan_) return;
  const double push = clusters_[from].weight == 0 ? 0 : weight / clusters_[from].weight;
  const double pull = weight / clusters_[to].weight;
  for (size_t j = 0; j < point.size(); ++j) {
    centers_[from][j] -= (point[j] - centers_[from][j]) * push;
    centers_[to][j] += (point[j] - centers_[to][j]) * pull;
  }
  measured_ += 4;
}

void LocalSearch::endSweep() {
  next_ = 0;
  std::swap(changed_, changing_);
  changing_.clear();
  for (const size_t cluster : changed_) {
    unkept_.add(cluster);
    uncentered_.push_back(cluster);
  }
}

bool LocalSearch::recenter(size_t cluster, Budget& budget) {
  Cluster& state = clusters_[cluster];
  const std::span<const PointIndex> members = state.members;
  const std::span<double> center = centers_[cluster];
  const Weights& weights = data_.weights();
  if (!centered_) {
    state.error = state.highestCost = 0;
    if (members.empty()) return true;
    if (!findCenter(cluster, budget)) return false;
    centered_ = true;
  }
  const auto score = [&](size_t member) {
    const double own = measureInline(points_[members[member]], center);
    state.error += weights[members[member]] * own;
    state.highestCost = std::max(state.highestCost, own);
  };
  if (!scored_.run(members.size(), workOfDistance(), budget, score)) return false;
  centered_ = false;
  weighed_ = averaged_ = scored_ = {};
  return true;
}

bool LocalSearch::findCenter(size_t cluster, Budget& budget) {
  Cluster& state = clusters_[cluster];
  const std::span<const PointIndex> members = state.members;
  const Weights& weights = data_.weights();
  const auto weigh = [&](size_t member) {
    state.weight = (member == 0 ? 0 : state.weight) + weights[members[member]];
  };
  if (!weights.allOne() && !weighed_.run(members.size(), 2, budget, weigh)) return false;

  if (data_.metric() == Metric::Manhattan) {
    if (!medians_.find(members, centers_[cluster], budget)) return false;
    measured_ += 4.0 * members.size();
    return true;
  }
  // move() keeps a mean up well enough, except where weights may cancel.
  if (hartigan_ && weights.allOne() && !keptClusters_[cluster].members.empty()) return true;
  const auto add = [&](size_t member) {
    if (member == 0) scratch_.assign(centers_.columns(), 0);
    addScaled(scratch_, weights[members[member]] / state.weight, points_[members[member]]);
  };
  if (!averaged_.run(members.size(), 2 * workOfDistance(), budget, add)) return false;
  if (data_.prepareCenter(scratch_)) centers_.set(cluster, scratch_);
  measured_ += members.size();
  return true;
}

void LocalSearch::swap(size_t cluster, size_t host, size_t member) {
  swap_ = Swap{cluster, host, member, clusters_[host].members[member]};
  unvisited_ = clusters_[cluster].members.size();
}

bool LocalSearch::evacuate(Budget& budget) {
  const auto [cluster, host, member, seed] = *swap_;
  const std::vector<PointIndex>& members = clusters_[cluster].members;

  // The seed's own cluster may be the one that restarts; then it alone stays.
  while (unvisited_ > 0) {
    const size_t leaving = --unvisited_;
    if (members[leaving] == seed) continue;
    const Row point = points_[members[leaving]];
    size_t nearest = 0;
    double lowest = std::numeric_limits<double>::infinity();
    for (size_t other = 0; other < clusters_.size(); ++other) {
      const double candidate = measureInline(point, centers_[other]);
      if (candidate >= lowest || other == cluster) continue;
      lowest = candidate;
      nearest = other;
    }
    move(cluster, leaving, nearest);
    budget.spend((4 + clusters_.size()) * workOfDistance());
    if (budget.spent()) return false;
  }
  if (host != cluster) move(host, member, cluster);
  centers_.set(cluster, points_[seed]);
  swap_.reset();
  endDisturbance();
  return true;
}

void LocalSearch::nudge(size_t cluster, size_t host, size_t member) {
  move(host, member, cluster);
  endDisturbance();
}

/// What an earlier disturbance changed still needs a look.
void LocalSearch::endDisturbance() {
  for (const size_t unsettled : changed_) changing_.add(unsettled);
  endSweep();
}

double LocalSearch::excess() const {
  double excess = 0;
  for (const size_t cluster : unkept_) excess += clusters_[cluster].error - keptClusters_[cluster].error;
  return excess;
}

void LocalSearch::keep() {
  for (const size_t cluster : unkept_) {
    keptClusters_[cluster] = clusters_[cluster];
    keptCenters_.set(cluster, centers_[cluster]);
  }
  unkept_.clear();
  changed_.clear();
}

void LocalSearch::rollBack() {
  for (const size_t cluster : unkept_) {
    clusters_[cluster] = keptClusters_[cluster];
    centers_.set(cluster, keptCenters_[cluster]);
  }
  unkept_.clear();
  changed_.clear();
}

}  // namespace kmeans
