#include "evaluate/profile.hpp"

#include "cluster/partition.hpp"
#include "data/errors.hpp"

namespace kmeans {
namespace {

constexpr size_t kExamples = 5;

double shareOf(double part, double rest) {
  return part > 0 ? part / (part + rest) : 0;
}

/// The members with the lowest `sign` × distance, in that order; the earlier wins a tie.
Labels firstByDistance(std::span<const PointIndex> members, Row distances, double sign) {
  Labels first;
  for (const PointIndex i : members) {
    size_t place = first.size();
    while (place > 0 && sign * distances[i] < sign * distances[first[place - 1]]) --place;
    if (place == kExamples) continue;
    if (first.size() < kExamples) first.push_back(0);
    std::copy_backward(first.begin() + place, first.end() - 1, first.end());
    first[place] = i;
  }
  return first;
}

}  // namespace

void Profile::Sums::add(Row row, double rowWeight) {
  if (rowWeight == 0) return;
  const double before = std::exchange(weight, weight + rowWeight);
  const double share = rowWeight / weight;
  for (size_t j = 0; j < row.size(); ++j) {
    const double offset = row[j] - means[j];
    means[j] += share * offset;
    squares[j] += before * share * offset * offset;
  }
}

Moments Profile::Sums::moments() const {
  Moments moments{weight, means, squares};
  for (double& value : moments.deviations) value = value > 0 ? std::sqrt(value / weight) : 0;
  return moments;
}

void Profile::Split::closeCluster() {
  between.add(cluster.means, cluster.weight);
  addScaled(within, 1, cluster.squares);
  cluster = Sums(within.size());
}

Profile::Profile(const Dataset& data, Labels labels, Matrix centers)
    : data_(data),
      originalLabels_(closeGaps(labels)),
      clusters_(labels, originalLabels_.size()),
      givenCenters_(data.checkedCenters("centers", std::move(centers))),
      columns_(data.originals().columns()),
      points_(data.dimensions()) {
  result_.distances.assign(data.size(), NAN);
  if (clusters_.count() == 0) {
    conclude();
  } else if (!givenCenters_.empty() && std::cmp_greater_equal(originalLabels_.back(), givenCenters_.rows())) {
    throw RangeError("centers has no row for label " + withCommas(originalLabels_.back()));
  }
}

void Profile::work(Budget& budget) {
  const std::span<const PointIndex> members = clusters_[result_.clusters.size()];
  for (size_t left = budget.take(members.size() - visited_, 20 + 4.0 * data_.dimensions()); left > 0;
       --left) {
    const PointIndex i = members[visited_++];
    if (center_.empty()) {
      columns_.cluster.add(data_.originals()[i], 1);
      points_.cluster.add(data_.points()[i], 1);
    } else {
      result_.distances[i] = distanceOfCost(data_.metric(), cost(data_.metric(), data_.points()[i], center_));
    }
  }
  if (visited_ < members.size()) return;
  visited_ = 0;
  if (center_.empty()) return findCenter(members);
  closeCluster(members);
}

void Profile::findCenter(std::span<const PointIndex> members) {
  if (!givenCenters_.empty()) {
    const Row given = givenCenters_[originalLabels_[result_.clusters.size()]];
    return center_.assign(given.begin(), given.end());
  }
  center_ = points_.cluster.means;
  std::vector<double> scratch;
  if (data_.metric() == Metric::Manhattan) findMedian(data_, members, center_, scratch);
  // Directions that cancel have no mean, and any of them is as good a center as another.
  if (!data_.prepareCenter(center_)) addScaled(center_, 1, data_.points()[members[0]]);
}

void Profile::closeCluster(std::span<const PointIndex> members) {
  const auto examples = [&](double sign) {
    Labels rows = firstByDistance(members, result_.distances, sign);
    for (Label& row : rows) row = data_.rowOf(row);
    return rows;
  };
  result_.clusters.push_back({originalLabels_[result_.clusters.size()], members.size(),
                              columns_.cluster.moments(), examples(1), examples(-1)});
  columns_.closeCluster();
  points_.closeCluster();
  center_.clear();
  if (result_.clusters.size() == clusters_.count()) conclude();
}

void Profile::conclude() {
  double between = 0;
  double within = 0;
  for (size_t j = 0; j < points_.within.size(); ++j) {
    between += points_.between.squares[j];
    within += points_.within[j];
  }
  result_.explained = shareOf(between, within);

  Sums& whole = columns_.between;
  result_.columnsExplained = whole.squares;
  for (size_t j = 0; j < whole.squares.size(); ++j) {
    result_.columnsExplained[j] = shareOf(whole.squares[j], columns_.within[j]);
    whole.squares[j] += columns_.within[j];
  }
  result_.whole = whole.moments();
}

}  // namespace kmeans
