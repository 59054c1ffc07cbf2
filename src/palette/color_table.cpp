#include "palette/color_table.hpp"

#include <bit>

namespace kmeans {
namespace {

/// Every third bit.
std::uint8_t gather(ColorCode bits) {
  bits &= 0x249249;
  bits = (bits | bits >> 2) & 0x0c30c3;
  bits = (bits | bits >> 4) & 0x00f00f;
  return bits | bits >> 8;
}

}  // namespace

Srgb colorOf(ColorCode code) {
  return {gather(code >> 1), gather(code >> 2), gather(code)};
}

ColorTable::ColorTable() : boxes_((1 << 24) / kBox) {
  for (size_t value = 1; value < spread_.size(); ++value)
    spread_[value] = spread_[value / 2] << 3 | value % 2;
}

void ColorTable::count(std::span<std::int32_t> pixels) {
  for (std::int32_t& pixel : pixels) {
    const auto* const rgba = reinterpret_cast<const std::uint8_t*>(&pixel);
    if (rgba[3] == 0) {
      pixel = kNoLabel;
      continue;
    }
    const ColorCode code = spread_[rgba[1]] << 2 | spread_[rgba[0]] << 1 | spread_[rgba[2]];
    std::uint32_t& box = boxes_[code / kBox];
    if (box == 0) {
      if (slots_ / kPage == pages_.size()) pages_.emplace_back(kPage);
      box = std::exchange(slots_, slots_ + kBox);
    }
    pixel = box + code % kBox;
    colors_ += atSlot(pixel)++ == 0 ? 1 : 0;
  }
}

bool ColorTable::list(Budget& budget) {
  codes_.reserve(colors_);
  for (; listed_ < boxes_.size(); ++listed_) {
    if (boxes_[listed_] == 0) continue;
    if (budget.spent()) return false;
    const std::int32_t* const counts = &atSlot(boxes_[listed_]);
    std::uint64_t present = 0;
    for (size_t i = 0; i < kBox; ++i) present |= std::uint64_t{counts[i] != 0} << i;
    for (; present != 0; present &= present - 1) {
      const ColorCode code = listed_ * kBox + std::countr_zero(present);
      if (!codes_.empty()) ++steps_[std::bit_width(code ^ codes_.back())];
      codes_.push_back(code);
    }
    budget.spend(4.0 * kBox);
  }
  return true;
}

int ColorTable::shiftFor(size_t bins) const {
  int shift = 0;
  for (size_t left = codes_.size(); left > bins;) left -= steps_[++shift];
  return shift;
}

}  // namespace kmeans
