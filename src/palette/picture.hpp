#pragma once

#include "palette/color_table.hpp"

namespace kmeans {

/// Each bin is a box of colours, held as their mean and their number of pixels.
struct Histogram {
  /// Takes colours in the order of their codes.
  void add(ColorCode code, ColorPoint color, double pixels);

  int shift = 0;  ///< the low bits of a code that vary within a bin
  Matrix points{0, 3};
  std::vector<double> weights;
  ColorCode lastBin = 0;
};

/// A job that labels pixels by their colour. The pixels only pass through, a few at a time, so memory follows
/// the number of colours: count() them all, run the job, and then label() what count() left of them.
class Picture : public Job {
 public:
  void count(std::span<std::int32_t> pixels) { table_.count(pixels); }
  void label(std::span<std::int32_t> counted);

 protected:
  /// The next codes of a pass over all the colours. `passed_` counts them.
  std::span<const ColorCode> nextColors(Budget& budget, double workEach);
  bool passComplete() const { return passed_ == table_.codes().size(); }
  double passProgress() const { return passed_ / (table_.codes().size() + 1e-9); }

  ColorTable table_;
  size_t passed_ = 0;
  Labels renumbered_;  ///< if not empty, the final label for each of those in the table
};

}  // namespace kmeans
