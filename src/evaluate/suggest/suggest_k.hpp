#pragma once

#include "cluster/fit.hpp"
#include "evaluate/suggest/level.hpp"
#include "evaluate/suggest/sketch.hpp"

namespace kmeans {

struct SuggestKOptions {
  size_t maxK = 60;
  std::uint64_t seed = 0;
};

enum class Confidence { Clear, Likely, Weak };

struct Suggestion {
  size_t k = 1;
  Confidence confidence = Confidence::Weak;
  std::string reason;
  Labels alternatives;
  std::vector<Warning> warnings;
  Labels farRows;  ///< those that the last warning, outlier-cluster, is about
};

/// Clusters a sketch of the data too finely, joins the clusters pair by pair, and judges each level.
class SuggestK : public Job {
 public:
  /// `data` must outlive this.
  SuggestK(const Dataset& data, const SuggestKOptions& options);

  bool done() const override { return done_; }
  double progress() const override;

  /// Once done.
  const Suggestion& result() const { return result_; }

 private:
  void work(Budget& budget) override;
  void endLevel();
  void conclude();

  const Dataset& data_;
  size_t maxK_;
  Random random_;
  Sketch sketch_;
  std::optional<Dataset> sketched_;
  std::optional<Fit> fit_;
  size_t finest_ = 0;
  std::vector<Level> levels_;
  std::vector<Solution> solutions_;
  Suggestion result_;
  bool done_ = false;
};

}  // namespace kmeans
