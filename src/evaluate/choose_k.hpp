#pragma once

#include "cluster/fit.hpp"
#include "cluster/point_sample.hpp"
#include "evaluate/gap.hpp"
#include "evaluate/scores.hpp"
#include "evaluate/silhouette.hpp"

namespace kmeans {

enum class Reference { Box, Pca };

struct ChooseKOptions {
  size_t minK = 1;
  size_t maxK = 10;
  std::uint64_t seed = 0;
  size_t references = 20;
  Reference reference = Reference::Box;
  size_t sample = 5000;
};

struct Candidate {
  size_t k = 0;
  Matrix centers;
  double inertia = 0;
  Gap gap;
  std::optional<double> silhouette;
  SeparationScores separation;
};

struct BestK {
  std::optional<size_t> gap;
  std::optional<size_t> silhouette;
  std::optional<size_t> elbow;
};

/// Clusters the data and the reference sets at each k in turn, and scores the results. Ignores weights.
class ChooseK : public Job {
 public:
  /// `data` must outlive this.
  ChooseK(const Dataset& data, const ChooseKOptions& options);

  bool done() const override { return stage_ == Stage::Done; }
  double progress() const override;

  /// Those finished so far.
  const std::vector<Candidate>& candidates() const { return candidates_; }

  /// Empty until done.
  const BestK& best() const { return best_; }
  const std::vector<Warning>& warnings() const { return warnings_; }

 private:
  enum class Stage { Prepare, Axes, Data, Silhouette, Draw, Reference, Done };

  void work(Budget& budget) override;
  const Dataset& judged() const { return sample_ ? sample_->dataset() : data_; }
  void prepare(Budget& budget);
  void startFit(const Dataset& data);
  void endDataFit();
  void beginReference();
  void drawReference(Budget& budget);
  void endReference();
  void nextCandidate();
  void conclude();
  double scaledInertia() const;

  const Dataset& data_;
  ChooseKOptions options_;
  Random random_;
  std::optional<PointSample> sample_;
  std::optional<PrincipalAxesJob> axes_;
  std::optional<ReferenceBox> box_;
  std::uint64_t referenceSeed_ = 0;

  Stage stage_ = Stage::Prepare;
  Candidate candidate_;
  std::vector<double> referenceLogWs_;
  Random referenceRandom_{0};
  Matrix referencePoints_;
  Sweep drawn_;
  std::shared_ptr<PointStore> referenceStore_;
  std::optional<Dataset> reference_;
  std::optional<Fit> fit_;
  std::shared_ptr<Separation> separation_;  ///< the element shows none of its scores
  std::optional<Silhouette> silhouette_;

  std::vector<Candidate> candidates_;
  BestK best_;
  std::vector<Warning> warnings_;
};

}  // namespace kmeans
