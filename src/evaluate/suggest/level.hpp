#pragma once

#include "cluster/lloyd_run.hpp"

namespace kmeans {

/// What one clustering of the sketch says.
struct Level {
  size_t groups = 0;      ///< the clusters, less those of only a few rows
  double silhouette = 0;  ///< from root-mean-square distances, which need no pairs of points
  double weakestGap = 0;  ///< in standard errors, over the pairs of neighbouring groups
};

/// Clusters of fewer rows than this are strays, not groups.
size_t smallestGroup(size_t rows);

Level judge(const Matrix& points, const Solution& solution);

}  // namespace kmeans
