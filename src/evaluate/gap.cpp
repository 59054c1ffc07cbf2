#include "evaluate/gap.hpp"

#include "data/limits.hpp"
#include "data/vectors.hpp"

namespace kmeans {

Gap gapOf(double logW, std::span<const double> referenceLogWs) {
  // Summed as differences, so that references equal to the data give a gap of exactly 0.
  const double count = referenceLogWs.size();
  double gap = 0;
  for (const double reference : referenceLogWs) gap += (reference - logW) / count;
  double variance = 0;
  for (const double reference : referenceLogWs)
    variance += (reference - logW - gap) * (reference - logW - gap) / count;
  return {logW, logW + gap, gap, std::sqrt(variance * (1 + 1 / count))};
}

std::optional<size_t> firstSufficientGap(std::span<const Gap> gaps) {
  for (size_t i = 0; i + 1 < gaps.size(); ++i) {
    if (gaps[i].gap >= gaps[i + 1].gap - gaps[i + 1].error) return i;
  }
  return std::nullopt;
}

ReferenceBox::ReferenceBox(const Dataset& data, std::optional<PrincipalAxes> axes)
    : data_(data), tally_(data.dimensions()), axes_(std::move(axes)) {
  if (!axes_ && data.metric() == Metric::GreatCircle) places_.emplace();
}

bool ReferenceBox::measure(Budget& budget) {
  if (places_) return places_->measure(data_.points(), budget);
  const size_t d = data_.dimensions();
  const PointReader points = data_.reader();
  const auto tally = [&](size_t i) {
    const Row point = points[i];
    if (!axes_) return tally_.add(point);
    tally_.add(project(Matrix({point.begin(), point.end()}, d), axes_->mean, axes_->axes)[0]);
  };
  if (!tallied_.run(data_.size(), axes_ ? 100.0 + d * d : 10 + 5.0 * d, budget, tally)) return false;
  extent_ = tally_.summary();
  return true;
}

void ReferenceBox::draw(std::span<double> point, Random& random, bool turnBack) const {
  if (places_) return places_->draw(point, random);
  const auto along = [&](size_t axis) { return random.between(extent_.minima[axis], extent_.maxima[axis]); };
  if (axes_ && turnBack) {
    std::copy(axes_->mean.begin(), axes_->mean.end(), point.begin());
    for (size_t axis = 0; axis < point.size(); ++axis) addScaled(point, along(axis), axes_->axes[axis]);
  } else {
    for (size_t axis = 0; axis < point.size(); ++axis) point[axis] = along(axis);
  }
  // A turned box can reach further than any point does.
  for (double& value : point) value = std::clamp(value, -kMaxCoordinate, kMaxCoordinate);
}

}  // namespace kmeans
