#include "cluster/refine/swap_search.hpp"

namespace kmeans {
namespace {

/// A try is given up once it would need more than this many sweeps, at its last rate, to break even.
constexpr double kHopefulSweeps = 4;

}  // namespace

SwapSearch::SwapSearch(const Dataset& data, const Solution& start, double maxMeasured, size_t patience,
                       Random& random)
    : random_(random),
      search_(data, start),
      maxMeasured_(maxMeasured),
      patience_(patience),
      negligible_(1e-10 * start.inertia / data.inertiaUnit()) {}

// The first "try" makes no swap: it settles the start.
void SwapSearch::work(Budget& budget) {
  if (!search_.catchUp(budget)) return;
  if (next_ == Next::Visit) {
    if (search_.visitNext(budget)) next_ = Next::Judge;
  } else if (next_ == Next::Judge) {
    next_ = worthAnotherSweep() ? Next::Visit : Next::Disturb;
    if (next_ == Next::Disturb) endTry();
  } else if (disturbances_ > 0) {
    --disturbances_;
    disturb();
  } else {
    sweeps_ = 0;
    lastExcess_ = search_.excess();
    next_ = Next::Visit;
  }
}

bool SwapSearch::worthAnotherSweep() {
  const double excess = search_.excess();
  const double gain = std::exchange(lastExcess_, excess) - excess;
  if (search_.stable() || search_.measured() >= maxMeasured_) return false;
  return ++sweeps_ < 2 || (gain > 0 && excess < kHopefulSweeps * gain);
}

void SwapSearch::endTry() {
  if (search_.excess() < -negligible_) {
    search_.keep();
    failures_ = 0;
  } else {
    search_.rollBack();
    ++failures_;
  }
  done_ = failures_ >= patience_ || search_.measured() >= maxMeasured_;

  // Once single swaps seem exhausted, a try is two swaps or two nudges. Small data gets that far, and has
  // optima that no one swap leads to.
  disturbances_ = exhausted() ? 2 : 1;
}

/// Leans towards taking a center from a cluster with a small error and giving it to one with a large error.
void SwapSearch::disturb() {
  const bool gently = exhausted() && failures_ % 2 == 0;
  const auto anyCluster = [&] { return random_.below(search_.centers().rows()); };
  const auto ofTwo = [&](bool larger) {
    const size_t first = anyCluster();
    const size_t second = anyCluster();
    return (search_.error(first) > search_.error(second)) == larger ? first : second;
  };
  const size_t cluster = ofTwo(false);
  const size_t host = ofTwo(true);
  const size_t hostSize = search_.members(host).size();
  if (hostSize < 2) return;
  const size_t member = random_.below(hostSize);
  if (!gently) return search_.swap(cluster, host, member);
  if (cluster != host) search_.nudge(cluster, host, member);
}

}  // namespace kmeans
