#pragma once

#include <limits>

#include "cluster/metric.hpp"

namespace kmeans {

/// Finds which of some centers cost() puts nearest to a point, where the screen cannot tell them apart.
/// The quick sum decides, unless two are within its rounding error.
class ExactNearest {
 public:
  ExactNearest(Row point, const Matrix& centers) : point_(point), centers_(centers) {}

  /// Centers come in ascending order. Returns the squared distance to this one.
  double consider(size_t center) {
    const double square = unorderedCost<false>(point_, centers_[center]);
    const bool nearTie = winner_ != kNoLabel && std::abs(square - lowest_) <= 1e-11 * lowest_ + 1e-300;
    if (nearTie ? squaredDistance(point_, centers_[center]) < squaredDistance(point_, centers_[winner_])
                : square < lowest_) {
      lowest_ = square;
      winner_ = center;
    }
    return square;
  }

  Label winner() const { return winner_; }
  double distance() const { return std::sqrt(lowest_); }

 private:
  Row point_;
  const Matrix& centers_;
  Label winner_ = kNoLabel;
  double lowest_ = std::numeric_limits<double>::infinity();
};

}  // namespace kmeans
