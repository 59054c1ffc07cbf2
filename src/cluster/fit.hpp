#pragma once

#include "cluster/mean_variance.hpp"
#include "cluster/refine/refinement.hpp"
#include "cluster/seed/seeder.hpp"
#include "data/errors.hpp"

namespace kmeans {

class SampledFit;

struct FitOptions {
  size_t k = 0;
  Init init = Init::GreedyKMeansPlusPlus;
  std::optional<Matrix> centers;  ///< in place of `k` and `init`
  bool refine = false;
  double refineEffort = 1;
  size_t restarts = 1;
  std::uint64_t seed = 0;
  Random::Source random;  ///< in place of `seed`
  size_t maxIterations = 300;
  double tolerance = 0;
  std::optional<double> targetInertia;
  EmptyCluster emptyCluster = EmptyCluster::Relocate;
  SizeLimits limits;
  std::optional<size_t> sample;  ///< find the centers on so many points; at least k
  bool thrifty = false;          ///< shorten the search on large wide data
};

/// The state after a half-step. Labels and chances are by point, and empty where the phase has none.
struct Step {
  Phase phase;
  size_t iteration;
  const Matrix& centers;  ///< the job's own, until it advances
  Labels labels;
  double inertia = 0;
  size_t changed = 0;
  std::vector<double> chances;
};

/// The whole of k-means: seed, iterate, restart, refine.
///
/// Seen step by step, it is the first start. If later starts or refinement beat that, the move to their
/// centers appears as one more update and assign. So inertia never rises, and the last step is the result.
class Fit : public Job {
 public:
  /// `data` must outlive this.
  Fit(const Dataset& data, FitOptions options);
  ~Fit() override;

  bool done() const override { return stage_ == Stage::Done; }
  double progress() const override;

  /// Like advance(), but pauses when a step is complete. Returns whether one is.
  bool advanceToStep(Budget& budget);

  /// The step that advanceToStep() has just completed.
  Step step() const;

  /// Once done. With no usable point or k = 0, it has no centers and every label is kNoLabel.
  const Solution& solution() const { return best_; }
  const std::vector<Warning>& warnings() const { return warnings_; }

 private:
  enum class Stage { Preparing, Sampling, Seeding, Iterating, Refining, Jumping, Done };

  void work(Budget& budget) override;
  void shortenSearch();
  bool checkGivenCenters(Budget& budget);
  void lowerKToFit();
  void prepare(Budget& budget);
  bool dropSurplusCenters(Budget& budget);
  void endSampling();
  void beginStart();
  void beginRun(Budget& budget);
  void endStart();
  void showImprovement();
  bool targetReached() const { return options_.targetInertia && best_.inertia <= *options_.targetInertia; }

  const Dataset& data_;
  FitOptions options_;
  LloydRules rules_;
  Random random_;
  std::vector<Warning> warnings_;

  Stage stage_ = Stage::Preparing;
  bool unchecked_ = false;  ///< whether given centers are still to be checked
  size_t usableCenters_ = 0;
  Sweep sifted_;
  std::optional<MeanVariance> variance_;
  std::unique_ptr<SampledFit> sampled_;
  bool sampleOnlyStarts_ = false;  ///< Lloyd goes on from its centers, on all the points
  size_t starts_ = 0;              ///< those that are complete
  std::unique_ptr<Seeder> seeder_;
  std::optional<ChanceList> chances_;  ///< of the last seed step
  bool seeded_ = false;
  std::optional<LloydRun> run_;
  std::optional<Refinement> refinement_;
  Solution best_;

  std::optional<Solution> shown_;  ///< the first start, once something has beaten it
  std::optional<Phase> jump_;
  bool stepComplete_ = false;
  bool describing_ = false;  ///< the complete step still has its inertia or chances to work out
};

/// The warning for rows that are not points, if there are any.
std::vector<Warning> skippedRowWarnings(const Dataset& data);

}  // namespace kmeans
