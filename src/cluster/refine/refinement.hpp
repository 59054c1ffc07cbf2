#pragma once

#include "cluster/limits/limited_search.hpp"
#include "cluster/refine/breathing.hpp"
#include "cluster/refine/center_matching.hpp"
#include "cluster/refine/swap_search.hpp"

namespace kmeans {

/// Searches on from where Lloyd stopped: breathing, then random swaps, then Lloyd once more so that the
/// labels are the nearest of the centers. The effort follows from n, d and k, and never from the clock.
///
/// The first two stages leave out points of weight 0 and ignore size limits. Under limits, a search that
/// keeps them comes last.
class Refinement : public Job {
 public:
  /// `effort` scales the swaps; fit() uses 1. With 0 there are none, and the breathing is brief.
  /// `data` and `start` must outlive this.
  Refinement(const Dataset& data, const Solution& start, const LloydRules& rules, double effort,
             Random random);

  bool done() const override { return done_; }
  double progress() const override;

  /// Nothing unless it beats the start. Each center has the number of the starting center nearest to it,
  /// as far as that is possible, so clusters keep their colours.
  std::optional<Solution>& improvement() { return improvement_; }

 private:
  void work(Budget& budget) override;
  void consider(Solution candidate);
  void startBreathing(Budget& budget);
  void startSwaps(const Solution& from);

  const Dataset& data_;
  const Solution& start_;
  LloydRules rules_;
  double effort_;
  Random random_;
  Labels carrierLabels_;
  Sweep kept_;
  std::optional<Breathing> breathing_;
  std::optional<SwapSearch> swaps_;
  Matrix found_;
  std::optional<CenterMatching> matching_;
  std::optional<LloydRun> polish_;
  std::unique_ptr<LimitedSearch> limited_;
  std::optional<Solution> improvement_;
  bool done_;
};

}  // namespace kmeans
