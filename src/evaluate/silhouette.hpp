#pragma once

#include <optional>

#include "cluster/dataset.hpp"
#include "data/random.hpp"
#include "data/ranking.hpp"
#include "evaluate/distance_sums.hpp"

namespace kmeans {

enum class Convention { Standard, Lettier };

struct SilhouetteOptions {
  Convention convention = Convention::Standard;
  std::optional<size_t> sample;
  std::uint64_t seed = 0;
};

/// What one point's score is made of.
struct SilhouetteParts {
  double a = 0;  ///< the mean distance to the others of its cluster
  double b = 0;  ///< the mean distance to the neighbouring cluster
  double s = 0;
  Label neighbor = kNoLabel;
};

struct SilhouetteResult {
  std::optional<double> mean;
  std::vector<double> values;  ///< by point; NaN where not scored
  double standardError = 0;
};

/// Scores points cluster by cluster, in memory linear in their number.
class Silhouette : public Job {
 public:
  /// `labels` are by point, may have gaps, and are negative for points to leave out. `data` must outlive
  /// this.
  Silhouette(const Dataset& data, Labels labels, const SilhouetteOptions& options);

  bool done() const override { return prepared_ && scored_ == toScore_; }
  double progress() const override;

  /// Covers the points scored so far.
  SilhouetteResult result() const;

  /// Nothing for a point that is left out, or where the score is undefined.
  std::optional<SilhouetteParts> explain(size_t point);

 private:
  /// Points that are scored together. They meet the others in the order of members().
  struct Batch {
    /// Under Lettier's convention a tie between two distances picks the neighbour.
    Batch(const Dataset& data, Convention convention) : distances(data, convention == Convention::Lettier) {}
    void begin(size_t position);

    std::vector<PointIndex> points;
    DistanceSums distances;
    size_t next = 0;  ///< the position of the next to meet
    SilhouetteParts parts[DistanceSums::kMaxBatch];
    double closest[DistanceSums::kMaxBatch] =
        {};  ///< how close the neighbour is, by the convention's measure
  };

  void work(Budget& budget) override;
  bool prepare(Budget& budget);
  void beginBatch();
  bool meetOthers(Batch& batch, bool crediting, Budget& budget);
  void leaveCluster(Batch& batch, size_t cluster, const double* credits) const;
  /// They give each point its position.
  const Groups& members() const { return clusters_.members(); }
  size_t clusterAt(size_t position) const { return clusters_.labels()[members().points[position]]; }
  bool defined() const { return clusters_.count() >= (options_.convention == Convention::Lettier ? 1 : 2); }

  /// Whether all points are scored in order, which lets each pair be measured once.
  bool inTurn() const { return !sample_ && options_.convention == Convention::Standard; }

  SilhouetteOptions options_;
  Clusters clusters_;
  Random random_;
  Batch batch_;
  const Dataset& data_;

  std::optional<SampleDraw> sample_;  ///< of positions
  bool prepared_ = false;

  std::vector<double> credits_;     ///< by position: the distances to the points of one cluster so far
  std::vector<double> lowestMean_;  ///< by position: b over the clusters that are done
  std::vector<double> values_;
  size_t scored_ = 0;
  size_t toScore_ = 0;
};

}  // namespace kmeans
