#include "cluster/limits/moves.hpp"

namespace kmeans {
namespace {

using simd::F64x2;

constexpr size_t kFirstBatch = 16;
constexpr double kRelativeMargin = 1e-11;  // a quick cost is off by at most 4,096 × 2^-53 of itself
constexpr double kMargin = 4 * Costs::kGrain;

constexpr auto kDearer = [](const Moves::Move& a, const Moves::Move& b) { return a.cost > b.cost; };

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

void Moves::add(PointIndex point, size_t cluster, std::span<const double> costs) {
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
  add(point, to, costs_.ofPoint(point));
  work_ += 100 + clusters_.size() * dimensions_;
}

std::optional<Moves::Move> Moves::cheapest(size_t from, size_t to) {
  bounds_[from][to] = HUGE_VAL;
  if (sizeOf(from) == 0) return std::nullopt;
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
  queue.cutoff = HUGE_VAL;
  if (queue.batch < size) {
    const std::span<double> keys = atMost_;
    std::nth_element(keys.begin(), keys.begin() + queue.batch, keys.end());
    queue.cutoff = keys[queue.batch];
    queue.batch *= 4;
  }
  for (size_t i = 0; i < size; ++i) {
    if (atLeast_[i] > queue.cutoff) continue;
    const PointIndex point = host.members[i];
    queue.offer({costs_.exact(point, queue.target) - Costs::exact(point, from, host.costs[i]), point});
  }
  work_ += size * (20.0 + dimensions_);
}

}  // namespace kmeans
