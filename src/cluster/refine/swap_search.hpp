#pragma once

#include "cluster/refine/local_search.hpp"
#include "data/random.hpp"

namespace kmeans {

/// Random swap (Fränti): move one center onto a random point, let the neighbourhood settle, and keep the
/// result if it is better. It finds the small gains that breathing leaves.
class SwapSearch : public Job {
 public:
  /// Stops after `maxMeasured` distances, or after `patience` tries in a row have failed.
  /// There are at least two centers. `data` and `random` must outlive this.
  SwapSearch(const Dataset& data, const Solution& start, double maxMeasured, size_t patience, Random& random);

  bool done() const override { return done_; }
  double progress() const override { return done_ ? 1 : std::min(1.0, search_.measured() / maxMeasured_); }

  /// Once done, the best found.
  const Matrix& centers() const { return search_.centers(); }

 private:
  void work(Budget& budget) override;
  bool worthAnotherSweep();
  void endTry();

  void disturb();
  bool exhausted() const { return failures_ > patience_ / 3; }

  Random& random_;
  LocalSearch search_;
  double maxMeasured_;
  size_t patience_;
  double negligible_;
  size_t failures_ = 0;
  size_t sweeps_ = 0;
  double lastExcess_ = 0;
  enum class Next { Visit, Judge, Disturb };
  Next next_ = Next::Visit;
  size_t disturbances_ = 0;  ///< left in this try
  bool done_ = false;
};

}  // namespace kmeans
