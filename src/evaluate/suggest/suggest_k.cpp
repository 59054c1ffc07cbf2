#include "evaluate/suggest/suggest_k.hpp"

#include "data/ranking.hpp"

namespace kmeans {
namespace {

constexpr size_t kIterations = 20;

/// Joins the two clusters that raise the inertia least (Ward 1963).
Matrix joinNearest(const Solution& solution) {
  Matrix centers = solution.centers;
  const Groups clusters(solution.labels, centers.rows());
  size_t kept = 0;
  size_t dropped = 1;
  double lowest = HUGE_VAL;
  double pull = 0;
  for (size_t b = 1; b < centers.rows(); ++b) {
    for (size_t a = 0; a < b; ++a) {
      const double share = clusters[b].size() / std::max(1.0, 1.0 * clusters[a].size() + clusters[b].size());
      const double rise = clusters[a].size() * share * squaredDistance(centers[a], centers[b]);
      if (rise >= lowest) continue;
      lowest = rise;
      kept = a;
      dropped = b;
      pull = share;
    }
  }
  addScaled(centers[kept], -pull, centers[kept]);
  addScaled(centers[kept], pull, centers[dropped]);
  centers.set(dropped, solution.centers[centers.rows() - 1]);
  centers.truncate(centers.rows() - 1);
  return centers;
}

}  // namespace

SuggestK::SuggestK(const Dataset& data, const SuggestKOptions& options)
    : data_(data), maxK_(options.maxK), random_(options.seed), sketch_(data, random_) {
  result_.warnings = skippedRowWarnings(data);
}

void SuggestK::work(Budget& budget) {
  if (fit_) {
    if (!fit_->advance(budget)) return;
    budget.spend(fit_->solution().centers.rows() * sketched_->size() * (10.0 + sketched_->dimensions()));
    return endLevel();
  }
  if (!sketch_.advance(budget)) return;
  const Dataset& sketched = sketched_.emplace(sketch_.takeRows(), Metric::Euclidean);
  finest_ = sketched.distinctPoints(std::min(maxK_ + 8, sketched.size() / 2));
  if (finest_ < 2) return conclude();
  FitOptions options;
  options.k = finest_;
  options.seed = random_.uniform() * 0x1p53;
  options.maxIterations = kIterations;
  fit_.emplace(sketched, std::move(options));
}

void SuggestK::endLevel() {
  const Solution& solution = solutions_.emplace_back(fit_->solution());
  levels_.push_back(judge(sketched_->points(), solution));
  if (solution.centers.rows() == 1) return conclude();
  FitOptions options;
  options.centers = joinNearest(solution);
  options.maxIterations = kIterations;
  fit_.emplace(*sketched_, std::move(options));
}

void SuggestK::conclude() {
  done_ = true;
  std::vector<double> silhouettes;
  std::optional<size_t> separated;
  for (size_t l = 0; l < levels_.size(); ++l) {
    const Level& level = levels_[l];
    const bool allowed = level.groups >= 2 && level.groups <= maxK_;
    silhouettes.push_back(allowed ? level.silhouette : -HUGE_VAL);
    if (allowed && level.weakestGap > 2.5 && (!separated || level.groups >= result_.k)) {
      separated = l;
      result_.k = level.groups;
    }
  }
  const std::vector<PointIndex> order = descendingOrder(silhouettes);
  for (const PointIndex l : order) {
    Labels& others = result_.alternatives;
    const Label groups = levels_[l].groups;
    if (others.size() == 3 || silhouettes[l] == -HUGE_VAL) break;
    if (levels_[l].groups != result_.k && std::count(others.begin(), others.end(), groups) == 0)
      others.push_back(groups);
  }
  if (!separated) {
    result_.confidence = data_.size() < 50 ? Confidence::Weak : Confidence::Likely;
    result_.reason =
        "No way of dividing the rows leaves a gap between the parts, so they show no natural groups.";
  } else {
    const bool agreed = levels_[order[0]].groups == result_.k;
    result_.confidence = agreed ? Confidence::Clear : Confidence::Likely;
    result_.reason = "The rows form " + counted(result_.k, "group") +
                     " with thinly filled space between them. Any more would cut through a crowd.";
  }

  // Far rows take a cluster if they still have one when the clusters are as few as the groups.
  const size_t cut = std::max<size_t>(2, result_.k);
  if (solutions_.size() < cut) return;
  const Labels& labels = solutions_[solutions_.size() - cut].labels;
  const Groups clusters(labels, cut);
  for (size_t i = 0; i < labels.size(); ++i) {
    if (clusters[labels[i]].size() < smallestGroup(labels.size()))
      result_.farRows.push_back(data_.rowOf(sketch_.points()[i]));
  }
  if (result_.farRows.empty()) return;
  result_.warnings.push_back(
      {"outlier-cluster",
       "A cluster would go to just " + counted(result_.farRows.size(), "row") + " far from all the others."});
}

double SuggestK::progress() const {
  if (done_) return 1;
  const double left = finest_ == 0 ? 1 : 1 - 1.0 * levels_.size() / finest_;
  return 0.2 * sketch_.progress() + 0.8 * (1 - left * left);
}

}  // namespace kmeans
