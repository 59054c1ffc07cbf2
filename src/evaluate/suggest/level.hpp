#pragma once

#include "cluster/lloyd_run.hpp"
#include "data/ranking.hpp"

namespace kmeans {

/// What one clustering of the sketch says.
struct Level {
  Labels labels;          ///< each point's group, or kNoLabel in a cluster that is too small to be one
  size_t groups = 0;      ///< 0 if too many points are in none
  double silhouette = 0;  ///< from root-mean-square distances, which need no pairs of points

  /// The weakest gaps that link all the groups, ascending: one fewer than there are groups.
  std::vector<double> gaps;

  /// The groups that are left when neighbours with no more than this gap are joined.
  size_t groupsApart(double gap) const;
};

/// Fewer than this of so many rows are strays, not a group.
size_t smallestGroup(size_t rows);

/// Measures the silhouette of a clustering and the gap between each pair of neighbouring clusters.
class LevelSurvey : public Job {
 public:
  /// `points` must outlive this.
  LevelSurvey(const Matrix& points, const Solution& solution);

  bool done() const override { return surveyed_ == level_.groups; }
  double progress() const override { return done() ? 1 : 1.0 * surveyed_ / level_.groups; }

  /// Once done.
  Level takeLevel();

 private:
  void work(Budget& budget) override;
  void measure(size_t group);
  void addSilhouettes(size_t group);
  void testNeighbors(size_t group);
  double gapBetween(size_t a, size_t b) const;

  const Matrix& points_;
  Level level_;
  Matrix centers_;
  Groups members_;
  Matrix squares_;  ///< squared distances, from each point to each center
  Matrix apart_;    ///< and between the centers
  Matrix gaps_;     ///< infinite where not tested
  std::vector<double> variances_;
  size_t measured_ = 0;
  size_t surveyed_ = 0;
};

}  // namespace kmeans
