#include "cluster/seed/khan.hpp"

namespace kmeans {

KhanSeeder::KhanSeeder(const Dataset& data, size_t k)
    : Seeder(Matrix(k, data.dimensions())),
      data_(data),
      k_(k),
      points_(data.originalsReader()),
      neighbours_(data.originalsReader()),
      keys_(data.size()) {}

std::optional<KhanOrder> KhanSeeder::lineUp(Budget& budget) {
  std::vector<double> origin(data_.dimensions());
  if (data_.metric() == Metric::GreatCircle) origin[0] = 1;  // longitude 0, latitude 0
  const std::vector<PointIndex>& order = byLength_.order;
  const auto measureLength = [&](size_t i) { keys_[i] = cost(data_.metric(), points_[i], origin); };
  const auto measureStep = [&](size_t i) {
    keys_[i] = -cost(data_.metric(), points_[order[i]], neighbours_[order[i + 1]]);
  };
  const size_t steps = data_.size() - 1;
  const double workEach = 20.0 + 2 * data_.dimensions();
  if (!measured_.run(data_.size(), workEach, budget, measureLength) ||
      !byLength_.sort({keys_.data(), data_.size()}, budget) ||
      !stepped_.run(steps, workEach, budget, measureStep) || !byStep_.sort({keys_.data(), steps}, budget))
    return std::nullopt;

  KhanOrder line{std::move(byLength_.order), {}};
  for (size_t cut = 0; cut + 1 < std::min(k_, data_.size()); ++cut) {
    const PointIndex position = byStep_.order[cut] + 1;
    line.cuts.insert(std::lower_bound(line.cuts.begin(), line.cuts.end(), position), position);
  }
  return line;
}

bool KhanSeeder::step(Budget& budget) {
  const std::optional<KhanOrder> line = lineUp(budget);
  if (!line) return false;
  const auto& [order, cuts] = *line;
  for (size_t run = 0; run < k_; ++run) {
    const size_t first = order[run == 0 ? 0 : cuts[run - 1]];
    const size_t last = run + 1 == k_ ? order.back() : order[cuts[run] - 1];
    addScaled(centers_[run], 0.5, points_[first]);
    addScaled(centers_[run], 0.5, points_[last]);
    if (!data_.prepareCenter(centers_[run])) centers_.set(run, data_.reader()[first]);
  }
  return true;
}

KhanOrder khanOrder(const Dataset& data, size_t k) {
  Budget unlimited;
  return data.size() == 0 ? KhanOrder{} : *KhanSeeder(data, k).lineUp(unlimited);
}

}  // namespace kmeans
