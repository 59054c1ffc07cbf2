#include "evaluate/choose_k.hpp"

#include <limits>

#include "data/logarithm.hpp"

namespace kmeans {
namespace {

/// Hundreds of fits are made, so each gets a part of the usual swaps: the data and the references alike.
constexpr double kRefineEffort = 0.2;

/// An inertia of 0 counts as the smallest normal double, which keeps every difference of logs a number.
double logOf(double inertia) {
  return logarithm(std::max(inertia, std::numeric_limits<double>::min()));
}

}  // namespace

ChooseK::ChooseK(const Dataset& data, const ChooseKOptions& options)
    : data_(data.unweighted()),
      options_(options),
      random_(options.seed),
      warnings_(skippedRowWarnings(data)) {
  referenceSeed_ = random_.uniform() * 0x1p52;
  if (data.size() > options.sample) {
    sample_.emplace(data_, options.sample, random_);
    warnings_.push_back({"sampled", "Judged on a random " + withCommas(options_.sample) + " of the " +
                                        counted(data_.size(), "point") + ", so the scores are estimates."});
  }
  Budget enoughForSmallData(1e6);
  prepare(enoughForSmallData);
}

void ChooseK::prepare(Budget& budget) {
  if ((sample_ && !sample_->advance(budget)) || !judged().countDistinctPoints(options_.maxK, budget)) return;
  stage_ = Stage::Axes;
  const size_t distinct = judged().distinctPoints(options_.maxK);
  if (distinct < options_.maxK) {
    warnings_.push_back({"fewer-clusters", std::string(sample_ ? "The sample has " : "The data has ") +
                                               counted(distinct, "distinct point") +
                                               ", so no higher k was tried."});
    options_.maxK = distinct;
  }
  if (options_.minK > options_.maxK) {
    stage_ = Stage::Done;
  } else if (options_.reference == Reference::Pca) {
    axes_.emplace(judged().size(), judged().dimensions(),
                  [points = judged().reader()](size_t i) { return points[i]; });
  }
}

void ChooseK::work(Budget& budget) {
  switch (stage_) {
    case Stage::Prepare:
      return prepare(budget);
    case Stage::Axes:
      if (axes_ && !axes_->advance(budget)) return;
      if (!box_) box_.emplace(judged(), axes_ ? std::optional(axes_->result()) : std::nullopt);
      axes_.reset();
      if (box_->measure(budget)) nextCandidate();
      return;
    case Stage::Data:
      if (fit_->advance(budget)) endDataFit();
      return;
    case Stage::Silhouette:
      if ((separation_ && !separation_->advance(budget)) || !silhouette_->advance(budget)) return;
      if (separation_) candidate_.separation = separation_->scores();
      separation_.reset();
      candidate_.silhouette = silhouette_->result().mean;
      silhouette_.reset();
      return beginReference();
    case Stage::Draw:
      return drawReference(budget);
    default:
      if (fit_->advance(budget)) endReference();
  }
}

void ChooseK::nextCandidate() {
  candidate_ = {};
  candidate_.k = options_.minK + candidates_.size();
  referenceLogWs_.clear();
  if (candidate_.k > options_.maxK) return conclude();
  startFit(judged());
  stage_ = Stage::Data;
}

void ChooseK::startFit(const Dataset& data) {
  FitOptions options;
  options.k = candidate_.k;
  options.refine = true;
  options.refineEffort = kRefineEffort;
  options.seed = random_.uniform() * 0x1p53;
  fit_.emplace(data, std::move(options));
}

/// A sample's inertia is scaled up to estimate the whole data's. The gap does not depend on that.
double ChooseK::scaledInertia() const {
  return fit_->solution().inertia * (1.0 * data_.size() / judged().size());
}

void ChooseK::endDataFit() {
  const Solution& solution = fit_->solution();
  candidate_.centers = solution.centers;
  candidate_.inertia = scaledInertia();
  if (kWholeLibrary) separation_ = std::make_shared<Separation>(judged(), solution.labels, data_.size());
  silhouette_.emplace(judged(), solution.labels, SilhouetteOptions{});
  fit_.reset();
  stage_ = Stage::Silhouette;
}

/// Every k sees the same reference sets. They are drawn again each time, so only one is ever in memory.
void ChooseK::beginReference() {
  referenceRandom_ = Random(referenceSeed_ + referenceLogWs_.size());
  referencePoints_ = Matrix::withRoomFor(judged().size(), judged().dimensions());
  drawn_ = {};
  stage_ = Stage::Draw;
}

void ChooseK::drawReference(Budget& budget) {
  const bool turnBack = options_.reference == Reference::Pca && data_.metric() != Metric::Euclidean;
  const double workEach = data_.dimensions() * (5.0 + (turnBack ? data_.dimensions() : 0));
  const auto draw = [&](size_t i) {
    referencePoints_.resize(i + 1);
    box_->draw(referencePoints_[i], referenceRandom_, turnBack);
  };
  if (!drawn_.run(judged().size(), workEach, budget, draw)) return;
  if (!referenceStore_)
    referenceStore_ = std::make_shared<PointStore>(std::move(referencePoints_), data_.metric());
  if (!referenceStore_->advance(budget)) return;
  startFit(reference_.emplace(std::move(referenceStore_)));
  stage_ = Stage::Reference;
}

void ChooseK::endReference() {
  referenceLogWs_.push_back(logOf(scaledInertia()));
  fit_.reset();
  reference_.reset();
  if (referenceLogWs_.size() < options_.references) return beginReference();
  candidate_.gap = gapOf(logOf(candidate_.inertia), referenceLogWs_);
  candidates_.push_back(std::move(candidate_));
  nextCandidate();
}

void ChooseK::conclude() {
  stage_ = Stage::Done;
  std::vector<Gap> gaps;
  std::vector<double> inertias;
  double highest = -2;
  for (const Candidate& candidate : candidates_) {
    gaps.push_back(candidate.gap);
    inertias.push_back(candidate.inertia);
    if (candidate.silhouette.value_or(highest) <= highest) continue;
    highest = *candidate.silhouette;
    best_.silhouette = candidate.k;
  }
  if (const std::optional<size_t> position = elbow(inertias)) best_.elbow = options_.minK + *position;

  if (const std::optional<size_t> position = firstSufficientGap(gaps)) {
    best_.gap = options_.minK + *position;
  } else if (inertias.back() == 0) {
    best_.gap = options_.maxK;  // nothing is left for a higher k to gain
  } else {
    warnings_.push_back({"raise-max-k", "The gap statistic had not levelled off by k = " +
                                            withCommas(options_.maxK) + ". Raise maxK to look further."});
  }
}

// A fit's work grows about in step with k.
double ChooseK::progress() const {
  if (stage_ <= Stage::Axes || done()) return done() ? 1 : 0;
  const auto workBelow = [&](double k) { return (k - options_.minK) * (k + options_.minK - 1) / 2; };
  const double fitsDone = stage_ == Stage::Data ? 0 : 1 + referenceLogWs_.size();
  const double ofCandidate = (fitsDone + (fit_ ? fit_->progress() : 0)) / (options_.references + 1);
  return (workBelow(candidate_.k) + ofCandidate * candidate_.k) / workBelow(options_.maxK + 1);
}

}  // namespace kmeans
