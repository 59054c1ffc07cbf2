#pragma once

#include "cluster/median_finder.hpp"
#include "data/job.hpp"
#include "data/ranking.hpp"

namespace kmeans {

/// Of some rows, column by column, in the caller's own units.
struct Moments {
  double weight = 0;
  std::vector<double> means;
  std::vector<double> deviations;  ///< dividing by the weight
};

struct ClusterProfile {
  Label label = kNoLabel;
  size_t size = 0;
  Moments moments;
  Labels typical;  ///< rows, the nearest to the center first
  Labels unusual;  ///< rows, the farthest first
};

struct ProfileResult {
  double explained = 0;  ///< the between-cluster share of the points' sum of squares
  Moments whole;
  std::vector<double> columnsExplained;
  std::vector<ClusterProfile> clusters;  ///< by rising label
  std::vector<double> distances;         ///< by point; NaN where left out
};

/// Describes the clusters of a labelling, one after the other. Rows count by their weights, except in `size`.
class Profile : public Job {
 public:
  /// `labels` are by point, may have gaps, and are negative for points to leave out. `data` must outlive
  /// this. Distances are to `centers`, by label, unless there are none.
  Profile(const Dataset& data, Labels labels, Matrix centers = {});

  bool done() const override { return done_; }
  double progress() const override;

  /// Once done.
  const ProfileResult& result() const { return result_; }

 private:
  /// Running means and sums of squares about them (West 1979), so that equal values give exactly 0.
  struct Sums {
    explicit Sums(size_t columns) : means(columns), squares(columns) {}
    void add(Row row, double rowWeight);
    Moments moments() const;

    double weight = 0;
    std::vector<double> means;
    std::vector<double> squares;
  };

  void work(Budget& budget) override;
  void prepare(Budget& budget);
  void visit(size_t point);
  void findCenter(std::span<const PointIndex> members);
  void closeCluster(std::span<const PointIndex> members);
  bool allDescribed() const { return result_.clusters.size() == clusters_.count(); }
  void conclude(Budget& budget);

  const Dataset& data_;
  PointReader reader_;
  PointReader originals_;
  Clusters clusters_;
  Matrix givenCenters_;
  bool places_;  ///< whether the columns are longitude and latitude
  Sweep checked_;
  bool prepared_ = false;
  bool done_ = false;

  // The cluster in hand. Its members are visited once for its center, and again for all else.
  Sums points_;                 ///< as the metric sees them
  Sums columns_;                ///< in the caller's units
  std::vector<double> center_;  ///< empty during the first visits
  double longitude_ = 0;        ///< the center's
  bool weightless_ = false;     ///< so its rows count alike, and not towards the whole
  Sweep visited_;
  std::optional<MedianFinder> medians_;  ///< while it finds the center
  Labels typical_;
  Labels unusual_;

  Sums pointsBetween_;
  double pointsWithin_ = 0;
  std::vector<double> within_;  ///< by column, in the caller's units
  ProfileResult result_;
};

}  // namespace kmeans
