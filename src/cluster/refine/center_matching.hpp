#pragma once

#include <limits>

#include "cluster/metric.hpp"
#include "data/ranking.hpp"

namespace kmeans {

/// Reorders `centers` so that each takes the place of a near one of `originals`, the closest pairs first.
class CenterMatching {
 public:
  /// Both must last until it is done.
  CenterMatching(const Matrix& originals, const Matrix& centers)
      : originals_(originals),
        centers_(centers),
        taken_(centers.rows()),
        moves_(centers.rows()),
        ordered_(centers) {}

  /// Returns false if the budget ran out first: call it again.
  bool advance(Budget& budget) {
    const size_t k = centers_.rows();
    const double workEach = centers_.values().size();
    if (!measured_.run(k, workEach, budget, [&](size_t c) { moves_[c] = nearestFree(c).first; }))
      return false;
    if (closestFirst_.empty()) closestFirst_ = ascendingOrder(moves_);
    return placed_.run(k, workEach, budget, [&](size_t turn) {
      const size_t place = nearestFree(closestFirst_[turn]).second;
      taken_[place] = 1;
      ordered_.set(place, centers_[closestFirst_[turn]]);
    });
  }

  Matrix& ordered() { return ordered_; }

 private:
  /// The squared distance, and the place.
  std::pair<double, size_t> nearestFree(size_t center) const {
    std::pair<double, size_t> nearest{std::numeric_limits<double>::infinity(), 0};
    for (size_t place = 0; place < taken_.size(); ++place) {
      if (taken_[place] == 0)
        nearest = std::min(nearest, {unorderedCost<false>(centers_[center], originals_[place]), place});
    }
    return nearest;
  }

  const Matrix& originals_;
  const Matrix& centers_;
  std::vector<std::uint8_t> taken_;
  std::vector<double> moves_;
  std::vector<PointIndex> closestFirst_;
  Matrix ordered_;
  Sweep measured_;
  Sweep placed_;
};

}  // namespace kmeans
