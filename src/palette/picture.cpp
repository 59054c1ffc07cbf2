#include "palette/picture.hpp"

namespace kmeans {

void Histogram::add(ColorCode code, ColorPoint color, double pixels) {
  if (std::exchange(lastBin, code >> shift) != code >> shift || weights.empty()) {
    points.append(color);
    weights.push_back(pixels);
    return;
  }
  const std::span<double> mean = points[points.rows() - 1];
  const double share = pixels / (weights.back() += pixels);
  for (size_t j = 0; j < color.size(); ++j) mean[j] += (color[j] - mean[j]) * share;
}

void Picture::label(std::span<std::int32_t> counted) {
  for (std::int32_t& pixel : counted) {
    if (pixel == kNoLabel) continue;
    const Label label = table_.atSlot(pixel);
    pixel = renumbered_.empty() ? label : renumbered_[label];
  }
}

std::span<const ColorCode> Picture::nextColors(Budget& budget, double workEach) {
  const size_t count = budget.take(table_.codes().size() - passed_, workEach);
  return std::span(table_.codes()).subspan(std::exchange(passed_, passed_ + count), count);
}

}  // namespace kmeans
