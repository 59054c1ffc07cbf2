#pragma once

#include <limits>

#include "cluster/metric.hpp"

namespace kmeans {

/// Finds which of some centers cost() puts nearest to a point, where the screen cannot tell them apart.
/// The quick sum decides, unless two are within its rounding error.
class ExactNearest {
 public:
  explicit ExactNearest(const Matrix& centers) : centers_(centers) {}

  /// Centers come in ascending order, with the quick sum to each. `point()` gives the row, for a near tie.
  template <typename Point>
  void consider(size_t center, double square, Point point) {
    const bool nearTie = winner_ != kNoLabel && std::abs(square - lowest_) <= 1e-11 * lowest_ + 1e-300;
    if (nearTie ? beatsWinner(point(), center) : square < lowest_) {
      lowest_ = square;
      winner_ = center;
    }
  }

  Label winner() const { return winner_; }
  double distance() const { return std::sqrt(lowest_); }

 private:
  bool beatsWinner(Row point, size_t center) const {
    return squaredDistance(point, centers_[center]) < squaredDistance(point, centers_[winner_]);
  }

  const Matrix& centers_;
  Label winner_ = kNoLabel;
  double lowest_ = std::numeric_limits<double>::infinity();
};

}  // namespace kmeans
