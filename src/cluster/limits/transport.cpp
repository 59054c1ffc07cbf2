#include "cluster/limits/transport.hpp"

namespace kmeans {

using simd::F64x2;

Transport::Transport(const Dataset& data, size_t k, std::span<Label> labels)
    : costs_(data), moves_(costs_, k, data.dimensions(), labels), nodes_(k + 1), roughPrices_(k + k % 2) {}

void Transport::setCenters(const Matrix& centers) {
  const double oldScale = costs_.scale();
  costs_.setCenters(centers);
  for (size_t c = 0; c < pool(); ++c) {
    nodes_[c].price =
        Costs::toExact(std::clamp(roughPrices_[c] / oldScale * costs_.scale(), -0x1p120, 0x1p120));
  }
  roundPrices();
}

void Transport::clear() {
  moves_.clear();
  largestPrice_ = 0;
  roundPrices();
}

void Transport::roundPrices() {
  const Exact zero = std::exchange(nodes_[pool()].price, 0);
  for (size_t c = 0; c < pool(); ++c) {
    roughPrices_[c] = Costs::toDouble(nodes_[c].price -= zero);
    largestPrice_ = std::max(largestPrice_, std::abs(roughPrices_[c]));
  }
}

/// More than a rough sum of costs and prices, of about this size, can differ from the exact one.
double Transport::marginAt(double distance) const {
  return (std::abs(distance) + largestPrice_) * 0x1p-46 + 4 * Costs::kGrain;
}

void Transport::place(PointIndex point) {
  const std::span<const double> costs = costs_.ofPoint(point);
  const double* const prices = roughPrices_.data();
  F64x2 lowest = simd::splat(HUGE_VAL);
  F64x2 second = lowest;
  F64x2 winners{};
  F64x2 numbers{0, 1};
  for (size_t c = 0; c < costs.size(); c += 2, numbers += 2) {
    const F64x2 pair = simd::load<F64x2>(&costs[c]) + simd::load<F64x2>(prices + c);
    winners = simd::max(winners, simd::keep(pair < lowest, numbers));
    second = simd::min(second, simd::max(lowest, pair));
    lowest = simd::min(lowest, pair);
  }
  const F64x2 other{lowest[1], lowest[0]};
  const double rough = simd::min(lowest, other)[0];
  second = simd::min(second, simd::max(lowest, other));
  const double runnerUp = std::min({second[0], second[1], 0x1p122});
  const double lead = runnerUp - rough - marginAt(std::abs(rough) + std::abs(runnerUp));
  if (lead > 0)
    return moves_.addAsleep(point, static_cast<Label>(simd::sum(simd::keep(lowest < other, winners))), lead);

  std::optional<std::pair<Exact, size_t>> best;
  for (size_t c = 0; c < pool(); ++c) {
    if (costs[c] + prices[c] > runnerUp + marginAt(runnerUp)) continue;
    const Exact total = Costs::exact(point, c, costs[c]) + nodes_[c].price;
    if (!best || total < best->first) best = {total, c};
  }
  moves_.addAsleep(point, best->second, lead);
}

void Transport::setLimits(SizeLimits limits) {
  limits_ = limits;
  placedAt_ = roughPrices_;
  source_ = 0;
  excess_ = 0;
  std::int64_t total = 0;
  for (size_t c = 0; c < pool(); ++c) {
    Node& node = nodes_[c];
    const size_t size = moves_.sizeOf(c);
    node.quota = node.price > 0   ? limits.max
                 : node.price < 0 ? limits.min
                                  : std::clamp(size, limits.min, limits.max);
    total += node.surplus = static_cast<std::int64_t>(size) - static_cast<std::int64_t>(node.quota);
  }
  nodes_[pool()].surplus = -total;
  for (const Node& node : nodes_) excess_ += std::max<std::int64_t>(node.surplus, 0);
}

double Transport::relieve() {
  while (nodes_[source_].surplus <= 0) ++source_;
  const size_t target = findShortfall();
  for (size_t to = target; to != source_; to = nodes_[to].parent) {
    const size_t from = nodes_[to].parent;
    if (to == pool()) {
      ++nodes_[from].quota;
    } else if (from == pool()) {
      --nodes_[to].quota;
    } else {
      moves_.move(nodes_[to].mover, to);
    }
  }
  --nodes_[source_].surplus;
  ++nodes_[target].surplus;
  --excess_;

  for (Node& node : nodes_) {
    if (node.state == Node::State::Settled) node.price += nodes_[target].distance - node.distance;
    node.state = Node::State::Unseen;
  }
  roundPrices();
  return std::exchange(work_, 0) + moves_.takeWork();
}

/// Dijkstra's search, from the source to the nearest node that is short of a point.
size_t Transport::findShortfall() {
  departures_.clear();
  offered_.clear();
  tolls_ = roughPrices_;
  hopes_.assign(tolls_.size(), HUGE_VAL);
  leastRise_ = HUGE_VAL;
  for (size_t c = 0; c < pool(); ++c) leastRise_ = std::min(leastRise_, roughPrices_[c] - placedAt_[c]);
  alarm_ = {HUGE_VAL, 0};
  nodes_[source_].distance = 0;
  for (size_t node = source_;; node = nearestUnsettled()) {
    if (nodes_[node].surplus < 0) return node;
    settle(node);
  }
}

void Transport::settle(size_t node) {
  nodes_[node].state = Node::State::Settled;
  if (node == pool()) {
    for (size_t c = 0; c < pool(); ++c) {
      if (nodes_[c].quota > limits_.min) offer(node, c, {});
    }
    return;
  }
  if (nodes_[node].quota < limits_.max) offer(node, pool(), {});

  departures_.push_back({node, Costs::toDouble(nodes_[node].distance - nodes_[node].price)});
  tolls_[node] = hopes_[node] = HUGE_VAL;
  raiseHopes(departures_.back());
  setAlarm(departures_.size() - 1);
}

/// A sleeper's lead has shrunk by no more than its cluster's price has risen against the others.
void Transport::setAlarm(size_t departure) {
  const auto [cluster, offset] = departures_[departure];
  const double distance = offset + placedAt_[cluster] + leastRise_ + moves_.leastLead(cluster);
  if (distance < alarm_.distance) alarm_ = {distance, departure};
}

void Transport::wake() {
  const Departure departure = departures_[alarm_.departure];
  moves_.wake(departure.cluster);
  raiseHopes(departure);
  alarm_ = {HUGE_VAL, 0};
  for (size_t i = 0; i < departures_.size(); ++i) setAlarm(i);
}

void Transport::raiseHopes(Departure departure) {
  const Row bounds = moves_.bounds(departure.cluster);
  const double* const tolls = tolls_.data();
  double* const hopes = hopes_.data();
  for (size_t c = 0; c < bounds.size(); c += 2) {
    const F64x2 chain = departure.offset + simd::load<F64x2>(&bounds[c]) + simd::load<F64x2>(tolls + c);
    simd::store(hopes + c, simd::min(simd::load<F64x2>(hopes + c), chain));
  }
}

void Transport::offer(size_t from, size_t to, Moves::Move move) {
  Node& node = nodes_[to];
  if (node.state == Node::State::Settled) return;
  const Exact distance = nodes_[from].distance - nodes_[from].price + move.cost + node.price;
  if (node.state == Node::State::Unseen) {
    offered_.push_back(to);
  } else if (distance >= node.distance) {
    return;
  }
  node.state = Node::State::Offered;
  node.distance = distance;
  node.parent = from;
  node.mover = move.point;
}

/// Works out exact chains for as long as a bound leaves hope of beating the best one offered.
size_t Transport::nearestUnsettled() {
  for (;;) {
    work_ += 100 + 2.0 * nodes_.size();
    const auto nearest = std::min_element(offered_.begin(), offered_.end(), [&](size_t a, size_t b) {
      return nodes_[a].distance < nodes_[b].distance;
    });
    F64x2 lowest = simd::splat(HUGE_VAL);
    for (size_t c = 0; c < hopes_.size(); c += 2) lowest = simd::min(lowest, simd::load<F64x2>(&hopes_[c]));
    const double hope = std::min(lowest[0], lowest[1]);
    if (nearest != offered_.end()) {
      const double distance = Costs::toDouble(nodes_[*nearest].distance);
      if (std::min(hope, alarm_.distance) > distance + marginAt(distance)) {
        const size_t node = std::exchange(*nearest, offered_.back());
        offered_.pop_back();
        return node;
      }
    }
    if (alarm_.distance <= hope) {
      wake();
    } else {
      resolve(std::find(hopes_.begin(), hopes_.end(), hope) - hopes_.begin());
    }
  }
}

/// Offers the cheapest chain to this cluster from those that are settled, trying the most hopeful first.
void Transport::resolve(size_t target) {
  double limit = std::exchange(hopes_[target], HUGE_VAL);
  for (int round = 0; round < 2; ++round) {
    for (const auto [from, offset] : departures_) {
      if (offset + moves_.bounds(from)[target] + tolls_[target] > limit) continue;
      if (const std::optional<Moves::Move> move = moves_.cheapest(from, target)) offer(from, target, *move);
    }
    const double distance = Costs::toDouble(nodes_[target].distance);
    limit = nodes_[target].state == Node::State::Offered ? distance + marginAt(distance) : HUGE_VAL;
  }
}

}  // namespace kmeans
