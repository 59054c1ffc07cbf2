#include "cluster/fit.hpp"

#include "cluster/sampled_fit.hpp"
#include "data/limits.hpp"

namespace kmeans {

std::vector<Warning> skippedRowWarnings(const Dataset& data) {
  if (data.size() == data.rowCount()) return {};
  return {{"skipped-rows", "Left out " + counted(data.rowCount() - data.size(), "row") +
                               " with a missing or infinite value" +
                               (data.metric() == Metric::Cosine ? ", or with no direction." : ".")}};
}

Fit::Fit(const Dataset& data, FitOptions options)
    : data_(data),
      options_(std::move(options)),
      rules_{options_.maxIterations, 0, options_.targetInertia, options_.emptyCluster, options_.limits},
      random_(options_.random ? Random(options_.random) : Random(options_.seed)),
      warnings_(skippedRowWarnings(data)) {
  unchecked_ = options_.centers.has_value();
  if (!unchecked_) options_.limits.check(data.size(), options_.k);
  if (kWholeLibrary && std::exchange(options_.thrifty, false)) shortenSearch();
  Budget enoughForSmallData(1e6);
  prepare(enoughForSmallData);
}

Fit::~Fit() = default;

/// On large wide data a pass costs so much that the whole search would take minutes. A brief one on a sample
/// gains most of what it does. A sample that the caller chose is for speed, and gets none.
void Fit::shortenSearch() {
  const size_t n = data_.carrierCount();
  const bool largeAndWide = data_.dimensions() >= 96 && 1.0 * n * data_.dimensions() * options_.k >= 4e8;
  if (!largeAndWide || options_.maxIterations == 0 || options_.limits.restrict(data_.size())) return;
  options_.refineEffort = 0;
  if (options_.sample) {
    options_.refine = false;
  } else if (const size_t enough = std::max<size_t>(5000, 50 * options_.k); 2 * enough <= n) {
    options_.sample = enough;
    sampleOnlyStarts_ = true;
  }
}

void Fit::prepare(Budget& budget) {
  if ((unchecked_ && !checkGivenCenters(budget)) || !data_.findCarriers(budget)) return;
  // Refinement asks for more.
  if (!data_.carriers().countDistinctPoints((options_.refine ? 2 : 1) * options_.k, budget)) return;
  lowerKToFit();
  if (options_.k == 0) {
    if (fillUpTo(best_.labels, data_.size(), budget, kNoLabel)) stage_ = Stage::Done;
    return;
  }
  if (options_.centers && !dropSurplusCenters(budget)) return;
  if (kWholeLibrary && options_.sample && *options_.sample < data_.carriers().size()) {
    sampled_ = std::make_unique<SampledFit>(data_, options_, random_);
    stage_ = Stage::Sampling;
    return;
  }
  if (options_.centers || options_.init == Init::Khan) options_.restarts = 1;  // they would all be the same
  if (options_.tolerance > 0) {
    if (!variance_) variance_.emplace(data_);
    const std::optional<double> variance = variance_->measure(budget);
    if (!variance) return;
    rules_.maxShift = options_.tolerance * *variance;
  }
  beginStart();
}

/// The sample's centers become the start of a run on all the points. A sample that is too poor for k is
/// dropped.
void Fit::endSampling() {
  options_.sample.reset();
  const Solution* const found = sampled_->solution();
  if (found != nullptr) {
    options_.centers = found->centers;
    options_.refine = false;
  }
  if (found == nullptr || sampleOnlyStarts_) {
    sampled_.reset();
  } else {
    options_.maxIterations = rules_.maxIterations = 0;
    options_.tolerance = 0;
  }
  stage_ = Stage::Preparing;
}

bool Fit::checkGivenCenters(Budget& budget) {
  Matrix& given = *options_.centers;
  const auto keepIfUsable = [&](size_t c) {
    checkCoordinates("init", c, given[c]);
    if (!data_.prepareCenter(given[c])) return;
    if (usableCenters_++ < c) given.set(usableCenters_ - 1, given[c]);
  };
  if (!sifted_.run(given.rows(), 4.0 * given.columns(), budget, keepIfUsable)) return false;
  if (usableCenters_ < given.rows()) {
    warnings_.push_back(
        {"dropped-centers", "Dropped " + counted(given.rows() - usableCenters_, "starting center") +
                                " with a missing or infinite value" +
                                (data_.metric() == Metric::Cosine ? ", or with no direction." : ".")});
    given.resize(usableCenters_);
  }
  data_.checkShapeOfCenters("init", given);
  options_.k = given.rows();
  options_.limits.check(data_.size(), options_.k);
  unchecked_ = false;
  return true;
}

/// Size limits can part equal points, so under them each point can have a cluster.
void Fit::lowerKToFit() {
  const bool limited = options_.limits.restrict(data_.size());
  const size_t most = limited ? data_.carriers().size() : data_.carriers().distinctPoints(options_.k);
  if (most >= options_.k) return;
  warnings_.push_back({"fewer-clusters", "The data has " +
                                             counted(most, limited ? "point" : "distinct point") +
                                             (data_.weights().anyZero() ? " with a weight above 0" : "") +
                                             ", too few for k = " + withCommas(options_.k) + "."});
  options_.k = most;
  options_.limits.check(data_.size(), most);
}

/// With more given centers than distinct points, some are nearest to no point. The last of those go.
bool Fit::dropSurplusCenters(Budget& budget) {
  const Matrix& given = *options_.centers;
  if (given.rows() == options_.k) return true;
  if (!run_) run_.emplace(data_.carriers(), given, LloydRules{});
  if (!run_->halfStep(budget)) return false;
  const Lloyd& lloyd = run_->lloyd();
  size_t spare = options_.k;
  for (size_t c = 0; c < given.rows(); ++c) spare -= lloyd.sizeOf(c) > 0 ? 1 : 0;
  Matrix kept = Matrix::withRoomFor(options_.k, given.columns());
  for (size_t c = 0; c < given.rows(); ++c) {
    if (lloyd.sizeOf(c) == 0 && spare == 0) continue;
    spare -= lloyd.sizeOf(c) == 0 ? 1 : 0;
    kept.append(given[c]);
  }
  options_.centers = std::move(kept);
  run_.reset();
  return true;
}

void Fit::beginStart() {
  seeder_ = options_.centers ? std::make_unique<Seeder>(std::move(*options_.centers))
                             : makeSeeder(data_.carriers(), options_.init, options_.k, random_);
  seeded_ = false;
  stage_ = Stage::Seeding;
}

void Fit::beginRun(Budget& budget) {
  Matrix centers = seeder_->takeCenters();
  chances_.reset();
  seeder_.reset();
  run_.emplace(data_, std::move(centers), rules_,
               options_.maxIterations == 0 ? AssignMethod::FastestOnce : AssignMethod::Fastest);
  budget.spend(data_.size() + 1.0 * options_.k * data_.dimensions());
  stage_ = Stage::Iterating;
}

void Fit::work(Budget& budget) {
  switch (stage_) {
    case Stage::Preparing:
      return prepare(budget);
    case Stage::Sampling:
      if (kWholeLibrary && sampled_->advance(budget)) endSampling();
      return;
    case Stage::Seeding:
      if (!seeded_) {
        if (!seeder_->step(budget)) return;
        stepComplete_ = starts_ == 0;
        seeded_ = seeder_->centers().rows() == options_.k;
        return;
      }
      return beginRun(budget);
    case Stage::Iterating:
      if (!run_->done()) {
        stepComplete_ = run_->halfStep(budget) && starts_ == 0;
      } else if (run_->conclude(budget)) {
        endStart();
        budget.spend(data_.size() + 1.0 * options_.k * data_.dimensions());
      }
      return;
    case Stage::Refining:
      if (!refinement_->advance(budget)) return;
      if (std::optional<Solution>& better = refinement_->improvement()) {
        better->iterations = best_.iterations;
        std::swap(best_, *better);
        if (!shown_) shown_ = std::move(better);
      }
      refinement_.reset();
      stage_ = Stage::Jumping;
      return;
    default:
      return showImprovement();
  }
}

void Fit::endStart() {
  if (starts_ == 0 || run_->lloyd().inertia() < best_.inertia) {
    if (starts_ > 0 && !shown_) shown_ = std::move(best_);
    best_ = run_->solution();
  }
  run_.reset();
  if (sampled_) {
    best_.iterations = sampled_->solution()->iterations;
    best_.stopReason = sampled_->solution()->stopReason;
  }
  if (++starts_ < options_.restarts && !targetReached()) return beginStart();
  stage_ = Stage::Jumping;
  if (!options_.refine || options_.maxIterations == 0 || targetReached()) return;
  refinement_.emplace(data_, best_, rules_, options_.refineEffort, random_.fork());
  stage_ = Stage::Refining;
}

void Fit::showImprovement() {
  if (!shown_ || jump_ == Phase::Assign) {
    stage_ = Stage::Done;
    return;
  }
  jump_ = jump_ ? Phase::Assign : Phase::Update;
  stepComplete_ = true;
}

bool Fit::advanceToStep(Budget& budget) {
  stepComplete_ = describing_;
  while (!done() && !stepComplete_) {
    work(budget);
    if (budget.spent()) break;
  }
  if (!stepComplete_) return false;
  if (!describing_) chances_.reset();
  if (seeder_ && !chances_) chances_.emplace(data_, *seeder_);
  describing_ = seeder_ ? !chances_->fill(budget) : run_ && !run_->lloyd().measureInertia(budget);
  return !describing_;
}

Step Fit::step() const {
  if (seeder_) return {Phase::Seed, 0, seeder_->centers(), {}, 0, 0, chances_->values};
  if (run_) {
    const Lloyd& lloyd = run_->lloyd();
    return {run_->phase(),
            run_->iterations(),
            lloyd.centers(),
            lloyd.labels(),
            lloyd.inertia(),
            lloyd.changed(),
            {}};
  }
  if (!jump_) throw TypeError("there is no step to describe");
  size_t changed = 0;
  for (size_t i = 0; i < data_.size() && jump_ == Phase::Update; ++i) {
    changed += best_.labels[i] != shown_->labels[i] ? 1 : 0;
  }
  return {*jump_, shown_->iterations + 1, best_.centers, best_.labels, best_.inertia, changed, {}};
}

double Fit::progress() const {
  if (stage_ == Stage::Jumping || stage_ == Stage::Done) return 1;
  if (sampled_) return (sampleOnlyStarts_ ? 0.3 : 0.9) * sampled_->progress();
  if (stage_ == Stage::Preparing) return 0;
  const double startsShare = options_.refine ? options_.restarts / (options_.restarts + 3.0) : 1;
  if (refinement_) return startsShare + (1 - startsShare) * refinement_->progress();
  const double ofStart = run_ ? 0.3 + 0.7 * run_->progress() : 0.3 * seeder_->centers().rows() / options_.k;
  return startsShare * (starts_ + ofStart) / options_.restarts;
}

}  // namespace kmeans
