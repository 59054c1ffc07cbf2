#include "cluster/exercise.hpp"

#include "cluster/lloyd.hpp"
#include "data/random.hpp"

namespace kmeans {
namespace {

constexpr size_t kFewestIterations = 2;
constexpr size_t kMostIterations = 4;

/// The nearest center wins by this much, so that a student who rounds to two decimals gets the same answer.
constexpr double kClearLead = 0.1;

/// Each point lies within 2, on either axis, of one of `k` spots.
Matrix drawPoints(size_t n, size_t k, Random& random) {
  Matrix spots(k, 2);
  for (double& value : spots.values()) value = 3.0 + random.below(6);
  Matrix points(n, 2);
  for (size_t i = 0; i < n;) {
    const Row spot = spots[random.below(k)];
    for (size_t j = 0; j < 2; ++j) points[i][j] = spot[j] + random.below(5) - 2;
    size_t twin = 0;
    while (!sameRow(points[twin], points[i])) ++twin;
    if (twin == i) ++i;
  }
  return points;
}

bool isClear(const Matrix& points, const Lloyd& lloyd) {
  const Matrix& centers = lloyd.centers();
  for (size_t c = 0; c < centers.rows(); ++c) {
    if (lloyd.sizeOf(c) == 0) return false;
    for (size_t i = 0; i < points.rows(); ++i) {
      const size_t own = lloyd.labels()[i];
      const auto distanceTo = [&](size_t center) {
        return std::sqrt(squaredDistance(points[i], centers[center]));
      };
      if (c != own && distanceTo(c) < distanceTo(own) + kClearLead) return false;
    }
  }
  return true;
}

/// Fills in the answer, if it makes a good exercise.
bool solve(Exercise& exercise) {
  const Dataset data(exercise.points, Metric::Euclidean);
  Lloyd lloyd(data, exercise.centers, EmptyCluster::Keep);
  for (size_t iterations = 0; iterations <= kMostIterations; ++iterations) {
    Budget unlimited;
    lloyd.assign(unlimited);
    if (!isClear(exercise.points, lloyd)) return false;
    if (lloyd.changed() == 0) {
      exercise.groups = lloyd.labels();
      for (size_t c = 0; c < exercise.centers.rows(); ++c) {
        if (lloyd.sizeOf(c) < 2) return false;
      }
      return iterations >= kFewestIterations;
    }
    lloyd.update();
  }
  return false;
}

}  // namespace

Exercise makeExercise(const Recipe& recipe) {
  Random random(recipe.seed);
  const size_t n = recipe.n > 0 ? recipe.n : kFewestByHand + random.below(kMostByHand - kFewestByHand + 1);
  const size_t k = recipe.clusters.value_or(3);
  Exercise exercise;
  do {
    exercise.points = drawPoints(n, k, random);
    exercise.centers = Matrix(0, 2);
    for (const PointIndex row : random.sample(k, n)) exercise.centers.append(exercise.points[row]);
  } while (!solve(exercise));
  return exercise;
}

}  // namespace kmeans
