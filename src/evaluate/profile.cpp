#include "evaluate/profile.hpp"

#include <numeric>

#include "cluster/median_finder.hpp"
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

/// The same longitude, within half a turn of another.
double longitudeNear(double other, double longitude) {
  return longitude - 360 * std::ceil((longitude - other - 180) / 360);
}

double longitudeOf(std::vector<double> vector) {
  return normalize(vector) ? placesOfVectors(Matrix(std::move(vector), 3))[0][0] : 0;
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

Profile::Profile(const Dataset& data, Labels labels, Matrix centers)
    : data_(data),
      reader_(data.reader()),
      originals_(data.originalsReader()),
      originalLabels_(closeGaps(labels)),
      clusters_(labels, originalLabels_.size()),
      givenCenters_(data.checkedCenters("centers", std::move(centers))),
      places_(data.metric() == Metric::GreatCircle ? placesOfVectors(data.points()) : Matrix()),
      points_(data.dimensions()),
      columns_(data.metric() == Metric::GreatCircle ? 2 : data.dimensions()),
      pointsBetween_(points_) {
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
    visit(members[visited_++]);
  }
  if (visited_ < members.size()) return;
  visited_ = 0;
  if (points_.weight == 0) {
    weightless_ = true;
  } else if (center_.empty()) {
    findCenter(members);
  } else {
    closeCluster(members);
  }
}

void Profile::visit(size_t point) {
  const double weight = weightless_ ? 1 : data_.weights()[point];
  if (center_.empty()) return points_.add(reader_[point], weight);
  result_.distances[point] = distanceOfCost(data_.metric(), cost(data_.metric(), reader_[point], center_));
  if (places_.empty()) return columns_.add(originals_[point], weight);
  places_[point][0] = longitudeNear(longitude_, places_[point][0]);  // a cluster may span the date line
  columns_.add(places_[point], weight);
}

void Profile::findCenter(std::span<const PointIndex> members) {
  center_ = points_.means;
  if (!places_.empty()) longitude_ = longitudeOf(center_);
  if (!givenCenters_.empty()) {
    const Row given = givenCenters_[originalLabels_[result_.clusters.size()]];
    return center_.assign(given.begin(), given.end());
  }

  if (data_.metric() == Metric::Manhattan)
    findMedian(weightless_ ? data_.unweighted() : data_, members, center_);
  // Directions that cancel have no mean, and any of them is as good a center as another.
  if (!data_.prepareCenter(center_)) addScaled(center_, 1, reader_[members[0]]);
}

void Profile::closeCluster(std::span<const PointIndex> members) {
  const auto examples = [&](double sign) {
    Labels rows = firstByDistance(members, result_.distances, sign);
    for (Label& row : rows) row = data_.rowOf(row);
    return rows;
  };
  Moments moments = columns_.moments();
  if (!places_.empty()) moments.means[0] = longitudeNear(0, moments.means[0]);
  if (std::exchange(weightless_, false)) {
    moments.weight = 0;
  } else {
    pointsBetween_.add(points_.means, points_.weight);
    pointsWithin_ = std::accumulate(points_.squares.begin(), points_.squares.end(), pointsWithin_);
  }
  result_.clusters.push_back({originalLabels_[result_.clusters.size()], members.size(), std::move(moments),
                              examples(1), examples(-1)});
  points_ = Sums(points_.means.size());
  columns_ = Sums(columns_.means.size());
  center_.clear();
  if (result_.clusters.size() == clusters_.count()) conclude();
}

void Profile::conclude() {
  const std::vector<double>& squares = pointsBetween_.squares;
  result_.explained = shareOf(std::accumulate(squares.begin(), squares.end(), 0.0), pointsWithin_);

  Sums whole = columns_;
  std::vector<double> within(whole.means.size());
  const double longitude = places_.empty() ? 0 : longitudeOf(pointsBetween_.means);
  for (const ClusterProfile& cluster : result_.clusters) {
    auto [weight, means, deviations] = cluster.moments;
    if (!places_.empty()) means[0] = longitudeNear(longitude, means[0]);
    whole.add(means, weight);
    for (size_t j = 0; j < within.size(); ++j) within[j] += weight * deviations[j] * deviations[j];
  }
  if (!places_.empty()) whole.means[0] = longitudeNear(0, whole.means[0]);
  result_.columnsExplained = whole.squares;
  for (size_t j = 0; j < within.size(); ++j) {
    result_.columnsExplained[j] = shareOf(whole.squares[j], within[j]);
    whole.squares[j] += within[j];
  }
  result_.whole = whole.moments();
}

}  // namespace kmeans
