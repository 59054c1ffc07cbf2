#include "cluster/working.hpp"

namespace kmeans {

Distances distancesTo(const Dataset& data, const Matrix& centers) {
  Matrix plain(data.rowCount(), centers.rows());
  std::fill(plain.values().begin(), plain.values().end(), NAN);
  Distances distances{plain, plain};
  for (size_t i = 0; i < data.size(); ++i) {
    for (size_t c = 0; c < centers.rows(); ++c) {
      const double toCenter = cost(data.metric(), data.points()[i], centers[c]);
      distances.plain[data.rowOf(i)][c] = distanceOfCost(data.metric(), toCenter);
      distances.terms[data.rowOf(i)][c] = inertiaOfCost(data.metric(), toCenter);
    }
  }
  return distances;
}

Matrix clusterTotals(const Dataset& data, const Labels& labels, size_t k) {
  const size_t d = data.dimensions();
  Matrix totals(k, d + 1);
  for (size_t i = 0; i < data.size(); ++i) {
    if (static_cast<size_t>(labels[i]) >= k) continue;
    const double weight = data.weights()[i] * data.weights().unit();
    const std::span<double> total = totals[labels[i]];
    for (size_t j = 0; j < d; ++j) total[j] += weight * data.points()[i][j];
    total[d] += weight;
  }
  if (!onSphere(data.metric())) return totals;
  const std::vector<double> origin(d);
  for (size_t c = 0; c < k; ++c) totals[c][d] = std::sqrt(squaredDistance(totals[c].first(d), origin));
  return totals;
}

}  // namespace kmeans
