#pragma once

#include <optional>

#include "cluster/dataset.hpp"
#include "data/columns.hpp"
#include "data/ranking.hpp"

namespace kmeans {

/// Both use cluster means and Euclidean distances, as published. Each is absent where it is undefined.
struct SeparationScores {
  std::optional<double> calinskiHarabasz;  ///< higher is better
  std::optional<double> daviesBouldin;     ///< lower is better
};

class Separation : public Job {
 public:
  /// `labels` are not negative, and may have gaps. `population` is the number of points that these were
  /// sampled from, which Calinski-Harabasz grows with. `data` must outlive this.
  Separation(const Dataset& data, Labels labels, size_t population);

  bool done() const override { return done_; }
  double progress() const override { return done_ ? 1 : 0; }

  /// Once done.
  SeparationScores scores() const { return scores_; }

 private:
  void work(Budget& budget) override;
  void addToMean(PointIndex point);
  void measure(PointIndex point);
  void compare(size_t cluster);

  PointReader points_;
  PointReader anchors_;
  Clusters clusters_;
  size_t population_;
  ColumnTally overall_;
  Matrix means_;
  std::vector<double> radii_;
  double within_ = 0;
  double between_ = 0;
  double worstRatios_ = 0;
  Sweep tallied_;
  Sweep averaged_;
  Sweep measured_;
  Sweep compared_;
  SeparationScores scores_;
  bool done_ = false;
};

/// Hubert & Arabie's index: 1 for the same partition, about 0 for unrelated ones. Leaves out positions
/// with a negative label on either side.
double adjustedRandIndex(Labels first, Labels second);

/// The position of the first knee in a falling curve at evenly spaced x, by Kneedle with sensitivity 1
/// (Satopää et al. 2011).
std::optional<size_t> elbow(std::span<const double> curve);

}  // namespace kmeans
