#include "cluster/seed/khan.hpp"

#include "data/ranking.hpp"

namespace kmeans {

KhanOrder khanOrder(const Dataset& data, size_t k) {
  if (data.size() == 0) return {};
  const Matrix& points = data.originals();
  std::vector<double> origin(data.dimensions());
  if (data.metric() == Metric::GreatCircle) origin[0] = 1;  // longitude 0, latitude 0
  std::vector<double> lengths(data.size());
  for (size_t i = 0; i < data.size(); ++i) lengths[i] = cost(data.metric(), points[i], origin);
  KhanOrder line{ascendingOrder(lengths), {}};

  std::vector<double> steps(data.size() - 1);
  for (size_t i = 0; i < steps.size(); ++i) {
    steps[i] = cost(data.metric(), points[line.order[i]], points[line.order[i + 1]]);
  }
  const std::vector<PointIndex> longestFirst = descendingOrder(std::move(steps));
  std::vector<bool> startsRun(data.size());
  for (size_t cut = 0; cut + 1 < std::min(k, data.size()); ++cut) startsRun[longestFirst[cut] + 1] = true;
  for (size_t position = 1; position < data.size(); ++position) {
    if (startsRun[position]) line.cuts.push_back(position);
  }
  return line;
}

Matrix khanCenters(const Dataset& data, size_t k) {
  const auto [order, cuts] = khanOrder(data, k);
  Matrix centers(k, data.dimensions());
  for (size_t run = 0; run < k; ++run) {
    const size_t first = order[run == 0 ? 0 : cuts[run - 1]];
    const size_t last = run + 1 == k ? order.back() : order[cuts[run] - 1];
    addScaled(centers[run], 0.5, data.originals()[first]);
    addScaled(centers[run], 0.5, data.originals()[last]);
    if (!data.prepareCenter(centers[run])) centers.set(run, data.points()[first]);
  }
  return centers;
}

}  // namespace kmeans
