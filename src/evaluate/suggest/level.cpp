#include "evaluate/suggest/level.hpp"

#include <numeric>

#include "evaluate/suggest/valley.hpp"

namespace kmeans {
namespace {

constexpr size_t kNeighbors = 4;

/// Labels the points of the clusters that are large enough, and returns those clusters' centers.
Matrix findGroups(const Solution& solution, Level& level) {
  const size_t rows = solution.labels.size();
  const Groups clusters(solution.labels, solution.centers.rows());
  Matrix centers(0, solution.centers.columns());
  level.labels.assign(rows, kNoLabel);
  size_t strays = rows;
  for (size_t c = 0; c < clusters.count(); ++c) {
    if (clusters[c].size() < smallestGroup(rows)) continue;
    for (const PointIndex i : clusters[c]) level.labels[i] = centers.rows();
    centers.append(solution.centers[c]);
    strays -= clusters[c].size();
  }
  // Leaving out many points would make gaps where there are none.
  level.groups = strays <= std::max(std::min<size_t>(3, rows / 6), rows / 20) ? centers.rows() : 0;
  return centers;
}

}  // namespace

size_t Level::groupsApart(double gap) const {
  size_t count = 1;
  for (const double link : gaps) count += link > gap ? 1 : 0;
  return count;
}

size_t smallestGroup(size_t rows) {
  return rows < 20 ? 2 : std::clamp<size_t>(rows / 100, 4, 10);
}

LevelSurvey::LevelSurvey(const Matrix& points, const Solution& solution)
    : points_(points),
      centers_(findGroups(solution, level_)),
      members_(level_.labels, centers_.rows()),
      squares_(points.rows(), level_.groups),
      apart_(level_.groups, level_.groups),
      gaps_(apart_),
      variances_(level_.groups) {
  for (double& gap : gaps_.values()) gap = HUGE_VAL;
}

void LevelSurvey::work(Budget& budget) {
  const size_t group = measured_ < level_.groups ? measured_ : surveyed_;
  budget.spend(members_[group].size() * level_.groups * (10.0 + points_.columns()));
  if (measured_ < level_.groups) return measure(measured_++);
  if (level_.groups > 1) addSilhouettes(group);
  testNeighbors(group);
  ++surveyed_;
}

void LevelSurvey::measure(size_t group) {
  const double size = members_[group].size();
  const auto measureFrom = [&](Row row, std::span<double> squares) {
    for (size_t c = 0; c < squares.size(); ++c) squares[c] = unorderedCost<false>(row, centers_[c]);
  };
  measureFrom(centers_[group], apart_[group]);
  for (const PointIndex i : members_[group]) {
    measureFrom(points_[i], squares_[i]);
    variances_[group] += squares_[i][group] / size;
    // To the mean of the others: in many columns, a point's pull on its own center would look like a gap.
    squares_[i][group] *= size / (size - 1) * size / (size - 1);
  }
}

void LevelSurvey::addSilhouettes(size_t group) {
  for (const PointIndex i : members_[group]) {
    const Row squares = squares_[i];
    const double own = squares[group] + variances_[group];
    double other = HUGE_VAL;
    for (size_t c = 0; c < squares.size(); ++c) {
      if (c != group) other = std::min(other, squares[c] + variances_[c]);
    }
    level_.silhouette +=
        (std::sqrt(other) - std::sqrt(own)) / std::sqrt(std::max(own, other)) / points_.rows();
  }
}

/// Its nearest neighbour, and the next few unless another center lies nearly between.
void LevelSurvey::testNeighbors(size_t group) {
  const std::vector<PointIndex> order = ascendingOrder(apart_[group]);
  for (size_t rank = 1; rank <= kNeighbors && rank < order.size(); ++rank) {
    const size_t other = order[rank];
    bool wanted = gaps_[group][other] == HUGE_VAL;
    for (size_t c = 0; c < order.size() && wanted && rank > 1; ++c) {
      wanted = c == group || c == other || apart_[group][c] + apart_[other][c] >= 1.25 * apart_[group][other];
    }
    if (wanted) gaps_[group][other] = gaps_[other][group] = gapBetween(group, other);
  }
}

// Two cells narrow towards the face that they share, which would look like a gap even in an even spread. So
// only the points that lie straight behind that face are counted.
double LevelSurvey::gapBetween(size_t a, size_t b) const {
  const Row fromA = apart_[a];
  const Row fromB = apart_[b];
  ValleyTest test;
  for (const size_t group : {a, b}) {
    for (const PointIndex i : members_[group]) {
      const Row squares = squares_[i];
      const double toFace = (squares[b] - squares[a]) / (2 * fromA[b]);
      bool behindFace = true;
      for (size_t c = 0; c < squares.size() && behindFace; ++c) {
        behindFace = squares[c] + toFace * (fromB[c] - fromA[c] - fromA[b]) >= squares[a] || c == a || c == b;
      }
      if (behindFace) test.add(0.5 - toFace);
    }
  }
  return test.gap();
}

// Prim's minimum spanning tree. Where no tested pair links two sets of groups, their nearest pair is tested.
Level LevelSurvey::takeLevel() {
  std::vector<PointIndex> unlinked(level_.groups);
  std::vector<PointIndex> partners(level_.groups);  // each one's weakest link to those that are linked
  std::iota(unlinked.begin(), unlinked.end(), 0);
  const auto weaker = [&](size_t a, size_t b, size_t c, size_t d) {
    return gaps_[a][b] == gaps_[c][d] ? apart_[a][b] < apart_[c][d] : gaps_[a][b] < gaps_[c][d];
  };
  std::vector<double> links;
  for (size_t next = 0; unlinked.size() > 1;) {
    const size_t newest = std::exchange(unlinked[next], unlinked.back());
    unlinked.pop_back();
    next = 0;
    for (size_t u = 0; u < unlinked.size(); ++u) {
      const size_t group = unlinked[u];
      if (weaker(group, newest, group, partners[group])) partners[group] = newest;
      if (weaker(group, partners[group], unlinked[next], partners[unlinked[next]])) next = u;
    }
    const size_t group = unlinked[next];
    const double gap = gaps_[group][partners[group]];
    links.push_back(gap < HUGE_VAL ? gap : gapBetween(group, partners[group]));
  }
  for (const PointIndex link : ascendingOrder(links)) level_.gaps.push_back(links[link]);
  return std::move(level_);
}

}  // namespace kmeans
