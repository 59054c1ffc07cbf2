#pragma once

#include "cluster/dataset.hpp"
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

/// Describes the clusters of a labelling, one after the other.
class Profile : public Job {
 public:
  /// `labels` are by point, may have gaps, and are negative for points to leave out. `data` must outlive
  /// this. Distances are to `centers`, by label, unless there are none.
  Profile(const Dataset& data, Labels labels, Matrix centers = {});

  bool done() const override { return result_.clusters.size() == clusters_.count(); }
  double progress() const override {
    return done() ? 1 : 1.0 * clusters_.starts[result_.clusters.size()] / clusters_.points.size();
  }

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

  /// The sum of squares of each column, split into the part between the clusters and the part within.
  struct Split {
    explicit Split(size_t columns) : cluster(columns), between(columns), within(columns) {}
    void closeCluster();

    Sums cluster;
    Sums between;
    std::vector<double> within;
  };

  void work(Budget& budget) override;
  void findCenter(std::span<const PointIndex> members);
  void closeCluster(std::span<const PointIndex> members);
  void conclude();

  const Dataset& data_;
  Labels originalLabels_;
  Groups clusters_;
  Matrix givenCenters_;
  Split columns_;               ///< in the caller's units
  Split points_;                ///< as the metric sees them
  std::vector<double> center_;  ///< empty while the cluster's sums are being taken
  size_t visited_ = 0;
  ProfileResult result_;
};

}  // namespace kmeans
