#pragma once

#include "data/job.hpp"
#include "palette/color.hpp"

namespace kmeans {

/// The bits of green, red and blue in turn, highest first. Colours whose codes share their leading bits fill
/// a box, and are neighbours in the order of the codes.
using ColorCode = std::uint32_t;

Srgb colorOf(ColorCode code);

/// One entry for each colour of a picture: first its number of pixels, and in the end its label. Memory is
/// taken only for the boxes of 4 × 4 × 4 colours that occur.
class ColorTable {
 public:
  ColorTable();

  /// Counts RGBA pixels, and replaces each by the slot of its entry, or by kNoLabel if its alpha is 0.
  void count(std::span<std::int32_t> pixels);

  /// Lists the codes, once all pixels are counted. Returns false if the budget ran out first: call it again.
  bool list(Budget& budget);

  /// Ascending.
  const std::vector<ColorCode>& codes() const { return codes_; }

  /// How many low bits the codes must lose for at most so many different ones to remain.
  int shiftFor(size_t bins) const;

  std::int32_t& atSlot(size_t slot) { return pages_[slot / kPage][slot % kPage]; }
  std::int32_t& operator[](ColorCode code) { return atSlot(boxes_[code / kBox] + code % kBox); }

 private:
  static constexpr size_t kBox = 64;
  static constexpr size_t kPage = 1 << 14;

  std::array<ColorCode, 256> spread_{};  ///< a channel's bits, three places apart
  std::vector<std::uint32_t> boxes_;     ///< each one's first slot, or 0
  std::vector<std::vector<std::int32_t>> pages_;
  size_t slots_ = kBox;
  size_t colors_ = 0;
  size_t listed_ = 0;  ///< boxes
  std::vector<ColorCode> codes_;
  std::array<size_t, 25> steps_{};  ///< between neighbouring codes, by the number of bits that they span
};

}  // namespace kmeans
