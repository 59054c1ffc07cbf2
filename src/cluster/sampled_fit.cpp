#include "cluster/sampled_fit.hpp"

namespace kmeans {
namespace {

double callersWeight(const Dataset& data) {
  return data.totalWeight() * data.weights().unit();
}

}  // namespace

SampledFit::SampledFit(const Dataset& data, FitOptions options, Random& random)
    : data_(data),
      options_(std::move(options)),
      random_(random),
      sample_(data.carriers(), *options_.sample, random) {}

void SampledFit::work(Budget& budget) {
  if (fit_) {
    done_ = fit_->advance(budget);
  } else if (sample_.advance(budget) && sample_.dataset().countDistinctPoints(options_.k, budget)) {
    done_ = sample_.dataset().distinctPoints(options_.k) < options_.k;
    if (!done_) startFit();
  }
}

/// Limits and the target shrink with the data. The limits are rounded outwards, so that they can still be
/// met.
void SampledFit::startFit() {
  const Dataset& sample = sample_.dataset();
  const auto scaled = [&](size_t limit, size_t roundingUp) {
    return (std::uint64_t{sample.size()} * std::min(limit, data_.size()) + roundingUp) / data_.size();
  };
  options_.limits.min = scaled(options_.limits.min, 0);
  options_.limits.max = scaled(options_.limits.max, data_.size() - 1);
  if (options_.targetInertia) *options_.targetInertia *= callersWeight(sample) / callersWeight(data_);
  options_.sample.reset();
  options_.random = nullptr;
  options_.seed = random_.uniform() * 0x1p53;
  fit_.emplace(sample, std::move(options_));
}

}  // namespace kmeans
