#include "cluster/refine/swap_search.hpp"

namespace kmeans {
namespace {

/// A try is given up once it would need more than this many sweeps, at its last rate, to break even.
constexpr double kHopefulSweeps = 4;

}  // namespace

SwapSearch::SwapSearch(const Dataset& data, const Solution& start, double maxMeasured, size_t patience,
                       Random& random)
    : data_(data),
      random_(random),
      search_(data, start),
      maxMeasured_(maxMeasured),
      patience_(patience),
      negligible_(1e-10 * start.inertia / data.inertiaUnit()) {}

// The first "try" makes no swap: it settles the start.
void SwapSearch::work(Budget& budget) {
  const double before = search_.measured();
  if (search_.visitNext() && !worthAnotherSweep()) {
    endTry();
    done_ = failures_ >= patience_ || search_.measured() >= maxMeasured_;
    if (!done_) beginTry();
  }
  budget.spend(1 + (search_.measured() - before) * (4 + data_.dimensions() / 2.0));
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
}

/// Once single swaps seem exhausted, a try is two swaps or two nudges. Small data gets that far, and has
/// optima that no one swap leads to.
void SwapSearch::beginTry() {
  const bool exhausted = failures_ > patience_ / 3;
  for (size_t left = exhausted ? 2 : 1; left > 0; --left) disturb(exhausted && failures_ % 2 == 0);
  sweeps_ = 0;
  lastExcess_ = search_.excess();
}

/// Leans towards taking a center from a cluster with a small error and giving it to one with a large error.
void SwapSearch::disturb(bool gently) {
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
