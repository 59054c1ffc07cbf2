#include "cluster/limits/moves.hpp"

namespace kmeans {
namespace {

using simd::F64x2;

constexpr size_t kFirstBatch = 16;
constexpr double kRelativeMargin = 1e-11;  // a quick cost is off by at most 4,096 × 2^-53 of itself
constexpr double kMargin = 4 * Costs::kGrain;

constexpr auto kDearer = [](const Moves::Move& a, const Moves::Move& b) { return a.cost > b.cost; };

/// The value with `rank` others before it, or infinity. Reorders them.
double lowestOf(std::span<double> values, size_t rank) {
  if (rank >= values.size()) return HUGE_VAL;
  std::nth_element(values.begin(), values.begin() + rank, values.end());
  return values[rank];
}

}  // namespace

Moves::Moves(Costs& costs, size_t k, size_t dimensions, std::span<Label> labels)
    : costs_(costs),
      dimensions_(dimensions),
      labels_(labels),
      positions_(labels.size()),
      clusters_(k),
      bounds_(k, k + k % 2) {}

void Moves::clear() {
  std::fill(bounds_.values().begin(), bounds_.values().end(), HUGE_VAL);
  for (Cluster& cluster : clusters_) {
    cluster.sleepers.clear();
    cluster.leastLead = HUGE_VAL;
    cluster.members.clear();
    cluster.costs.clear();
    cluster.queues.clear();
  }
  work_ += bounds_.values().size();
}

void Moves::Queue::offer(Move move) {
  if (cutoff < HUGE_VAL && move.cost > Costs::toExact(cutoff)) return;
  heap.push_back(move);
  std::push_heap(heap.begin(), heap.end(), kDearer);
}

void Moves::wake(size_t cluster) {
  constexpr size_t kSampled = 8;
  Cluster& host = clusters_[cluster];
  const size_t count = host.sleepers.size();
  const size_t wanted = kSampled + 2 * host.members.size() + static_cast<size_t>(std::sqrt(count));
  atMost_.clear();
  for (size_t i = 0; i < count; i += wanted / kSampled) atMost_.push_back(host.sleepers[i].lead);
  const double threshold = lowestOf(atMost_, kSampled);

  size_t kept = 0;
  double least = HUGE_VAL;
  for (const Sleeper sleeper : host.sleepers) {
    if (sleeper.lead <= threshold) {
      add(sleeper.point, cluster);
    } else {
      host.sleepers[kept++] = sleeper;
      least = std::min(least, sleeper.lead);
    }
  }
  host.sleepers.resize(kept);
  host.leastLead = least;
  work_ += 2.0 * count;
}

void Moves::add(PointIndex point, size_t cluster) {
  const std::span<const double> costs = costs_.ofPoint(point);
  work_ += 100 + clusters_.size() * dimensions_;
  Cluster& host = clusters_[cluster];
  const double own = costs[cluster];
  labels_[point] = cluster;
  positions_[point] = host.members.size();
  host.members.push_back(point);
  host.costs.push_back(own);
  double* const bounds = bounds_[cluster].data();
  for (size_t c = 0; c < costs.size(); c += 2) {
    simd::store(bounds + c, simd::min(simd::load<F64x2>(bounds + c), simd::load<F64x2>(&costs[c]) - own));
  }
  for (Queue& queue : host.queues) {
    const double there = costs[queue.target];
    if (there - own - kRelativeMargin * (there + own) - kMargin > queue.cutoff) continue;
    queue.offer({Costs::exact(point, queue.target, there) - Costs::exact(point, cluster, own), point});
  }
}

void Moves::move(PointIndex point, size_t to) {
  Cluster& host = clusters_[labels_[point]];
  const size_t position = positions_[point];
  positions_[host.members.back()] = position;
  host.members[position] = host.members.back();
  host.costs[position] = host.costs.back();
  host.members.pop_back();
  host.costs.pop_back();
  add(point, to);
}

std::optional<Moves::Move> Moves::cheapest(size_t from, size_t to) {
  bounds_[from][to] = HUGE_VAL;
  if (clusters_[from].members.empty()) return std::nullopt;
  std::vector<Queue>& queues = clusters_[from].queues;
  const auto found =
      std::find_if(queues.begin(), queues.end(), [&](const Queue& queue) { return queue.target == to; });
  Queue& queue = found != queues.end() ? *found : queues.emplace_back(Queue{to, kFirstBatch});
  std::vector<Move>& heap = queue.heap;
  while (!heap.empty() && labels_[heap[0].point] != static_cast<Label>(from)) {
    std::pop_heap(heap.begin(), heap.end(), kDearer);
    heap.pop_back();
  }
  if (heap.empty()) refill(from, queue);
  bounds_[from][to] = Costs::toDouble(heap[0].cost);
  return heap[0];
}

/// Looks through the cluster for the next batch of moves. A pair that keeps being used gets larger batches.
void Moves::refill(size_t from, Queue& queue) {
  const Cluster& host = clusters_[from];
  const size_t size = host.members.size();
  atLeast_.resize(size);
  atMost_.resize(size);
  for (size_t i = 0; i < size; ++i) {
    const double there = costs_.quick(host.members[i], queue.target);
    const double margin = kRelativeMargin * (there + host.costs[i]) + kMargin;
    atLeast_[i] = there - host.costs[i] - margin;
    atMost_[i] = there - host.costs[i] + margin;
  }
  queue.cutoff = lowestOf(atMost_, queue.batch);
  queue.batch = std::min(4 * queue.batch, labels_.size());
  for (size_t i = 0; i < size; ++i) {
    if (atLeast_[i] > queue.cutoff) continue;
    const PointIndex point = host.members[i];
    queue.offer({costs_.exact(point, queue.target) - Costs::exact(point, from, host.costs[i]), point});
  }
  work_ += size * (20.0 + dimensions_);
}

}  // namespace kmeans
