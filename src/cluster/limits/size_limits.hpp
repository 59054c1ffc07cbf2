#pragma once

#include <limits>

#include "cluster/assign/assigner.hpp"

namespace kmeans {

/// The fewest and the most points that a cluster may have.
struct SizeLimits {
  size_t min = 0;
  size_t max = std::numeric_limits<size_t>::max();

  /// Whether they rule out any labelling of so many points.
  bool restrict(size_t points) const { return min > 0 || max < points; }

  /// Throws a RangeError unless k clusters of these sizes can hold exactly so many points.
  void check(size_t points, size_t k) const;
};

/// Gives the cheapest labelling within the limits, in place of the nearest centers. As with every assigner,
/// the labels follow from the centers alone. The limits must have passed check().
std::unique_ptr<Assigner> makeLimitedAssigner(const Dataset& data, size_t k, SizeLimits limits);

/// How many points have a center that is nearer than their own.
size_t countDisplaced(const Dataset& data, const Matrix& centers, const Labels& labels);

}  // namespace kmeans
