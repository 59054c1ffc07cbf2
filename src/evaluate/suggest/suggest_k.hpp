#pragma once

#include "cluster/fit.hpp"
#include "evaluate/suggest/far_rows.hpp"
#include "evaluate/suggest/sketch.hpp"
#include "evaluate/suggest/verdict.hpp"

namespace kmeans {

struct SuggestKOptions {
  size_t maxK = 60;
  std::uint64_t seed = 0;
};

struct Suggestion : Verdict {
  std::vector<Warning> warnings;
  Labels farRows;  ///< those that the warning outlier-cluster is about
};

/// Clusters a sketch of the data too finely, then joins clusters until one is left, and surveys each level.
class SuggestK : public Job {
 public:
  /// `data` must outlive this.
  SuggestK(const Dataset& data, const SuggestKOptions& options);

  bool done() const override { return stage_ == Stage::Done; }
  double progress() const override;

  /// Once done.
  const Suggestion& result() const { return result_; }

 private:
  enum class Stage { Sketch, Fit, Survey, FarRows, Done };

  void work(Budget& budget) override;
  void startFit(FitOptions options);
  void endLevel();
  void conclude();
  void warnOfFarRows();

  const Dataset& data_;
  size_t maxK_;
  Random random_;
  Stage stage_ = Stage::Sketch;
  Sketch sketch_;
  std::optional<Dataset> sketched_;
  size_t finest_ = 0;
  size_t clusters_ = 0;
  std::optional<Fit> fit_;
  std::optional<LevelSurvey> survey_;
  std::vector<Level> levels_;
  std::optional<FarRows> farRows_;
  Suggestion result_;
};

}  // namespace kmeans
