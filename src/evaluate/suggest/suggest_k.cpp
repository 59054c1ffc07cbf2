#include "evaluate/suggest/suggest_k.hpp"

namespace kmeans {
namespace {

/// Clusters beyond maxK: for far rows to take, and so that every group starts with a center.
constexpr size_t kSpareClusters = 12;

/// Each level starts from the last, so the work adds up.
constexpr size_t kIterations = 10;

/// Joins clusters until `count` are left, each time the two that raise the inertia least (Ward 1963).
Matrix joinDownTo(size_t count, const Solution& solution) {
  Matrix centers = solution.centers;
  std::vector<double> sizes(centers.rows());
  for (const Label label : solution.labels) ++sizes[label];
  for (size_t last = centers.rows() - 1; last >= count; --last) {
    size_t kept = 0;
    size_t dropped = 1;
    double lowest = HUGE_VAL;
    for (size_t b = 1; b <= last; ++b) {
      for (size_t a = 0; a < b; ++a) {
        const double rise = sizes[a] * sizes[b] / std::max(1.0, sizes[a] + sizes[b]) *
                            unorderedSum<false>(centers[a], centers[b]);
        if (rise >= lowest) continue;
        lowest = rise;
        kept = a;
        dropped = b;
      }
    }
    sizes[kept] += sizes[dropped];
    const double pull = sizes[dropped] / std::max(1.0, sizes[kept]);
    addScaled(centers[kept], -pull, centers[kept]);
    addScaled(centers[kept], pull, centers[dropped]);
    if (dropped < last) centers.set(dropped, centers[last]);
    sizes[dropped] = sizes[last];
  }
  centers.resize(count);
  return centers;
}

}  // namespace

SuggestK::SuggestK(const Dataset& data, const SuggestKOptions& options)
    : data_(data), maxK_(options.maxK), random_(options.seed), sketch_(data, random_) {
  result_.warnings = skippedRowWarnings(data);
}

void SuggestK::work(Budget& budget) {
  switch (stage_) {
    case Stage::Sketch: {
      if (!sketch_.advance(budget)) return;
      const size_t rows = sketched_.emplace(sketch_.takeRows(), Metric::Euclidean).size();
      // A low maxK is no reason to look less closely: the gaps only show among enough clusters.
      const size_t wanted = std::max(maxK_, SuggestKOptions{}.maxK) + kSpareClusters;
      finest_ = sketched_->distinctPoints(std::min(wanted, rows / smallestGroup(rows)));
      if (finest_ == 0) return conclude();
      FitOptions options;
      options.k = clusters_ = finest_;
      options.seed = random_.uniform() * 0x1p53;
      return startFit(std::move(options));
    }
    case Stage::Fit:
      if (!fit_->advance(budget)) return;
      survey_.emplace(sketched_->points(), fit_->solution());
      stage_ = Stage::Survey;
      return;
    case Stage::Survey:
      if (survey_->advance(budget)) endLevel();
      return;
    default:
      if (farRows_->advance(budget)) warnOfFarRows();
  }
}

void SuggestK::startFit(FitOptions options) {
  options.maxIterations = kIterations;
  fit_.emplace(*sketched_, std::move(options));
  stage_ = Stage::Fit;
}

void SuggestK::endLevel() {
  const Level& level = levels_.emplace_back(survey_->takeLevel());
  survey_.reset();
  if (clusters_ == 1) return conclude();
  // Where many neighbours have no gap, the next few levels cannot be the answer either.
  const size_t surplus = level.groups == 0 ? 0 : level.groups - level.groupsApart(kFaintGap);
  clusters_ -= std::clamp<size_t>(surplus / 4, 1, kSpareClusters);
  FitOptions options;
  options.centers = joinDownTo(clusters_, fit_->solution());
  startFit(std::move(options));
}

void SuggestK::conclude() {
  static_cast<Verdict&>(result_) = decide(levels_, sketched_->size(), maxK_);
  if (data_.distinctPoints(2) < 2 && data_.size() > 1) {
    result_.confidence = Confidence::Clear;
    result_.reason = "The rows are all the same.";
  }
  if (result_.capped) {
    result_.warnings.push_back({"raise-max-k", "There seem to be more than " + counted(maxK_, "group") +
                                                   ". Raise maxK to look further."});
  }

  // With no groups, far rows matter to whoever cuts the data anyway.
  const size_t cut = result_.k == 1 && !result_.alternatives.empty() ? result_.alternatives[0] : result_.k;
  const Level* nearest = nullptr;
  for (const Level& level : levels_) {
    if (level.groups >= cut &&
        (!nearest || level.groups < nearest->groups ||
         (level.groups == nearest->groups && level.silhouette > nearest->silhouette))) {
      nearest = &level;
    }
  }
  stage_ = nearest ? Stage::FarRows : Stage::Done;
  if (nearest) farRows_.emplace(data_, sketch_.points(), nearest->labels, nearest->groups);
}

void SuggestK::warnOfFarRows() {
  stage_ = Stage::Done;
  result_.farRows = farRows_->rows();
  const size_t count = result_.farRows.size();
  if (count == 0) return;
  result_.warnings.push_back(
      {"outlier-cluster", counted(count, "row") + " far from all the others would take a cluster. " +
                              (count == 1 ? "It is" : "They are") + " not counted as a group."});
}

double SuggestK::progress() const {
  if (stage_ >= Stage::FarRows) return done() ? 1 : 0.95 + 0.05 * farRows_->progress();
  return 0.1 * sketch_.progress() + (finest_ == 0 ? 0 : 0.85 * (finest_ - clusters_) / finest_);
}

}  // namespace kmeans
