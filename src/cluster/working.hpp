#pragma once

// The numbers that a student writes down on the way to each half-step.

#include "cluster/dataset.hpp"

namespace kmeans {

/// A row for each of the data's rows and a column for each center; NaN for a row that is left out.
struct Distances {
  Matrix plain;
  Matrix terms;  ///< as they count in the inertia, before any weight. These decide which center is nearest.
};

/// `centers` are prepared for the metric.
Distances distancesTo(const Dataset& data, const Matrix& centers);

/// A row for each cluster: the weighted sum of its points, and then what that is divided by to give its
/// mean: the sum of their weights, or on the sphere the length of the sum.
Matrix clusterTotals(const Dataset& data, const Labels& labels, size_t k);

}  // namespace kmeans
