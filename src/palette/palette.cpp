#include "palette/palette.hpp"

#include "cluster/predict.hpp"

namespace kmeans {
namespace {

constexpr size_t kFineBins = 40'000;
constexpr size_t kStartIterations = 10;
constexpr size_t kPolishIterations = 8;
constexpr size_t kLabelledAtOnce = 8192;

/// With many colours, breathing would go on long for little, so it gets this many slices of this much work.
constexpr size_t kSlices = 100;
constexpr double kSlice = 200'000;

size_t coarseBinsFor(size_t colors) {
  return 2000 + 16 * colors;
}

}  // namespace

double Palette::progress() const {
  if (done()) return 1;
  const double ofStage = fit_ ? fit_->progress() : passProgress();
  return (static_cast<int>(stage_) + ofStage) / static_cast<int>(Stage::Done);
}

void Palette::work(Budget& budget) {
  switch (stage_) {
    case Stage::Listing:
      if (table_.list(budget)) plan();
      return;
    case Stage::Binning:
      for (const ColorCode code : nextColors(budget, 100)) {
        const ColorPoint point = toPoint(colorOf(code), options_.space);
        coarse_.add(code, point, table_[code]);
        fine_.add(code, point, table_[code]);
      }
      if (passComplete()) start();
      return;
    case Stage::Starting:
      if (!fit_->advance(budget)) return;
      breathing_ = std::make_unique<Breathing>(*data_, fit_->solution(), 4 + options_.colors / 8, random_);
      stage_ = Stage::Breathing;
      return;
    case Stage::Breathing:
      return breathe(budget);
    case Stage::Polishing:
      if (fit_->advance(budget)) startLabelling(fit_->solution().centers);
      return;
    default:
      return passComplete() ? rank() : labelSome(budget);
  }
}

void Palette::plan() {
  if (!options_.centers.empty()) return startLabelling(options_.centers);
  if (table_.codes().size() <= options_.colors) {
    Matrix own(0, 3);
    for (const ColorCode code : table_.codes()) own.append(toPoint(colorOf(code), options_.space));
    return startLabelling(own);
  }
  coarse_.shift = table_.shiftFor(coarseBinsFor(options_.colors));
  fine_.shift = table_.shiftFor(kFineBins);
  stage_ = Stage::Binning;
}

void Palette::start() {
  FitOptions options;
  options.k = options_.colors;
  options.seed = random_.uniform() * 0x1p53;
  options.maxIterations = kStartIterations;
  data_ = std::make_unique<Dataset>(std::move(coarse_.points), Metric::Euclidean, std::move(coarse_.weights));
  fit_ = std::make_unique<Fit>(*data_, std::move(options));
  stage_ = Stage::Starting;
}

void Palette::breathe(Budget& budget) {
  Budget slice(kSlice);
  budget.spend(kSlice);
  if (breathing_->advance(slice) || ++slices_ == kSlices) startPolish(breathing_->best().centers);
}

void Palette::startPolish(Matrix centers) {
  FitOptions options;
  options.centers = std::move(centers);
  options.maxIterations = kPolishIterations;
  breathing_.reset();
  fit_.reset();
  data_ = std::make_unique<Dataset>(std::move(fine_.points), Metric::Euclidean, std::move(fine_.weights));
  fit_ = std::make_unique<Fit>(*data_, std::move(options));
  stage_ = Stage::Polishing;
}

void Palette::startLabelling(const Matrix& centers) {
  for (size_t c = 0; c < centers.rows(); ++c) {
    colors_.push_back(toSrgb(centers[c], options_.space));
    rounded_.append(toPoint(colors_.back(), options_.space));
  }
  counts_.resize(colors_.size());
  fit_.reset();
  data_.reset();
  passed_ = 0;
  stage_ = Stage::Labelling;
}

/// Colours that follow each other lie close together, so the tree soon rules out most centers.
void Palette::labelSome(Budget& budget) {
  Budget batch(kLabelledAtOnce);
  const std::span<const ColorCode> codes = nextColors(batch, 1);
  Matrix points(codes.size(), 3);
  for (size_t i = 0; i < codes.size(); ++i) points.set(i, toPoint(colorOf(codes[i]), options_.space));
  const Dataset data(std::move(points), Metric::Euclidean);
  Predict nearest(data, rounded_);
  nearest.finish();
  const Labels labels = nearest.labels();
  for (size_t i = 0; i < codes.size(); ++i) counts_[labels[i]] += std::exchange(table_[codes[i]], labels[i]);
  budget.spend(200.0 * codes.size());
}

void Palette::rank() {
  const std::vector<Srgb> colors = std::exchange(colors_, {});
  const std::vector<double> counts = std::exchange(counts_, {});
  renumbered_.resize(colors.size());
  for (const PointIndex c : descendingOrder(counts)) {
    if (counts[c] == 0) break;
    renumbered_[c] = colors_.size();
    colors_.push_back(colors[c]);
    counts_.push_back(counts[c]);
  }
  stage_ = Stage::Done;
}

}  // namespace kmeans
