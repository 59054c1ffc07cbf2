#include "evaluate/profile.hpp"

#include <numeric>

#include "data/errors.hpp"

namespace kmeans {
namespace {

constexpr size_t kExamples = 5;

double shareOf(double part, double rest) {
  return part > 0 ? part / (part + rest) : 0;
}

/// Keeps the points with the lowest `sign` × distance in `first`, in that order; the earlier wins a tie.
void rank(Labels& first, PointIndex point, Row distances, double sign) {
  size_t place = first.size();
  while (place > 0 && sign * distances[point] < sign * distances[first[place - 1]]) --place;
  if (place == kExamples) return;
  first.insert(first.begin() + place, point);
  if (first.size() > kExamples) first.pop_back();
}

/// The same longitude, within half a turn of another.
double longitudeNear(double other, double longitude) {
  return longitude - 360 * std::ceil((longitude - other - 180) / 360);
}

double longitudeOfMean(std::vector<double> vector) {
  return normalize(vector) ? longitudeOf(vector) : 0;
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
      clusters_(std::move(labels)),
      givenCenters_(std::move(centers)),
      places_(data.metric() == Metric::GreatCircle),
      points_(data.dimensions()),
      columns_(places_ ? 2 : data.dimensions()),
      pointsBetween_(points_) {
  Budget enoughForSmallData(1e6);
  prepare(enoughForSmallData);
}

void Profile::prepare(Budget& budget) {
  prepared_ = data_.checkCenters("centers", givenCenters_, checked_, budget) && clusters_.find(budget) &&
              fillUpTo<double>(result_.distances, data_.size(), budget, NAN);
  if (!prepared_ || clusters_.count() == 0) return;
  const Label highest = clusters_.originalOf(clusters_.count() - 1);
  if (!givenCenters_.empty() && std::cmp_greater_equal(highest, givenCenters_.rows())) {
    throw RangeError("centers has no row for label " + withCommas(highest));
  }
}

double Profile::progress() const {
  if (!prepared_) return 0;
  if (allDescribed()) return 1;
  return 1.0 * clusters_.members().starts[result_.clusters.size()] / clusters_.members().points.size();
}

void Profile::work(Budget& budget) {
  if (!prepared_) return prepare(budget);
  if (allDescribed()) return conclude(budget);
  const std::span<const PointIndex> members = clusters_.members()[result_.clusters.size()];
  if (medians_) {
    if (medians_->find(members, center_, budget)) medians_.reset();
    return;
  }
  const double workEach = places_ ? 200 : 20 + 4.0 * data_.dimensions();
  if (!visited_.run(members.size(), workEach, budget, [&](size_t i) { visit(members[i]); })) return;
  visited_ = {};
  if (points_.weight == 0) {
    weightless_ = true;
  } else if (center_.empty()) {
    findCenter(members);
  } else {
    closeCluster(members);
    budget.spend(40.0 * data_.dimensions());
  }
}

void Profile::visit(size_t point) {
  const double weight = weightless_ ? 1 : data_.weights()[point];
  const Row row = reader_[point];
  if (center_.empty()) return points_.add(row, weight);
  result_.distances[point] = distanceOfCost(data_.metric(), cost(data_.metric(), row, center_));
  rank(typical_, point, result_.distances, 1);
  rank(unusual_, point, result_.distances, -1);
  if (!places_) return columns_.add(originals_[point], weight);
  // A cluster may span the date line.
  const double place[] = {longitudeNear(longitude_, longitudeOf(row)), latitudeOf(row)};
  columns_.add(place, weight);
}

void Profile::findCenter(std::span<const PointIndex> members) {
  center_ = points_.means;
  if (places_) longitude_ = longitudeOfMean(center_);
  if (!givenCenters_.empty()) {
    const Row given = givenCenters_[clusters_.originalOf(result_.clusters.size())];
    center_.assign(given.begin(), given.end());
  } else if (data_.metric() == Metric::Manhattan) {
    medians_.emplace(weightless_ ? data_.unweighted() : data_);
  } else if (!data_.prepareCenter(center_)) {
    // Directions that cancel have no mean, and any of them is as good a center as another.
    addScaled(center_, 1, reader_[members[0]]);
  }
}

void Profile::closeCluster(std::span<const PointIndex> members) {
  const auto takeRows = [&](Labels& points) {
    for (Label& point : points) point = data_.rowOf(point);
    return std::exchange(points, {});
  };
  Moments moments = columns_.moments();
  if (places_) moments.means[0] = longitudeNear(0, moments.means[0]);
  if (std::exchange(weightless_, false)) {
    moments.weight = 0;
  } else {
    pointsBetween_.add(points_.means, points_.weight);
    pointsWithin_ = std::accumulate(points_.squares.begin(), points_.squares.end(), pointsWithin_);
  }
  result_.clusters.push_back({clusters_.originalOf(result_.clusters.size()), members.size(),
                              std::move(moments), takeRows(typical_), takeRows(unusual_)});
  points_ = Sums(points_.means.size());
  columns_ = Sums(columns_.means.size());
  center_.clear();
}

void Profile::conclude(Budget& budget) {
  Sums& whole = columns_;
  within_.resize(whole.means.size());
  const double longitude = places_ ? longitudeOfMean(pointsBetween_.means) : 0;
  const auto pool = [&](size_t c) {
    auto [weight, means, deviations] = result_.clusters[c].moments;
    if (places_) means[0] = longitudeNear(longitude, means[0]);
    whole.add(means, weight);
    for (size_t j = 0; j < within_.size(); ++j) within_[j] += weight * deviations[j] * deviations[j];
  };
  if (!visited_.run(result_.clusters.size(), 100 + 5.0 * within_.size(), budget, pool)) return;

  const std::vector<double>& squares = pointsBetween_.squares;
  result_.explained = shareOf(std::accumulate(squares.begin(), squares.end(), 0.0), pointsWithin_);
  if (places_) whole.means[0] = longitudeNear(0, whole.means[0]);
  result_.columnsExplained = whole.squares;
  for (size_t j = 0; j < within_.size(); ++j) {
    result_.columnsExplained[j] = shareOf(whole.squares[j], within_[j]);
    whole.squares[j] += within_[j];
  }
  result_.whole = whole.moments();
  done_ = true;
}

}  // namespace kmeans
