#include "cluster/limits/size_limits.hpp"

#include "data/errors.hpp"

namespace kmeans {

void SizeLimits::check(size_t points, size_t k) const {
  if (points == 0 || k == 0) return;
  const auto refuse = [&](const char* name, size_t limit, const char* bound, size_t allowed) {
    throw RangeError(name + (" is " + withCommas(limit)) + ", but with " + counted(points, "usable row") +
                     " and k = " + withCommas(k) + " it must be " + bound + withCommas(allowed));
  };
  if (min > points / k) refuse("minSize", min, "at most ", points / k);
  if (max < groupsOf(k, points)) refuse("maxSize", max, "at least ", groupsOf(k, points));
}

size_t countDisplaced(const Dataset& data, const Matrix& centers, const Labels& labels) {
  const std::unique_ptr<Assigner> nearest = makeAssigner(data, centers.rows(), AssignMethod::FastestOnce);
  Budget unlimited;
  nearest->assign(centers, unlimited);
  const PointReader points = data.reader();
  size_t displaced = 0;
  for (size_t i = 0; i < data.size(); ++i) {
    const auto costAt = [&](Label center) { return cost(data.metric(), points[i], centers[center]); };
    const Label other = nearest->labels()[i];
    if (other != labels[i] && costAt(other) < costAt(labels[i])) ++displaced;
  }
  return displaced;
}

}  // namespace kmeans
