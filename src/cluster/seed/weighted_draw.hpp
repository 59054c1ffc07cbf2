#pragma once

#include <optional>

#include "data/matrix.hpp"

namespace kmeans {

/// Draws positions with probability proportional to their weights. Keeps a total for each block of weights,
/// so that a draw reads one block and not the whole array.
class WeightedDraw {
 public:
  /// `weights` are not negative, and must outlive this.
  explicit WeightedDraw(std::span<const double> weights);

  double total() const { return total_; }

  /// The position that `uniform`, in [0, 1), lands on. If rounding carries it past the end, the last one
  /// with a positive weight. Nothing if there is none.
  std::optional<size_t> at(double uniform) const;

 private:
  std::span<const double> weights_;
  std::vector<double> blockTotals_;
  double total_ = 0;
};

}  // namespace kmeans
