#pragma once

#include <optional>

#include "cluster/limits/size_limits.hpp"
#include "cluster/partition.hpp"

namespace kmeans {

enum class EmptyCluster { Relocate, Keep };

/// The two half-steps of Lloyd's iteration. LloydRun decides when to stop.
class Lloyd {
 public:
  /// `centers` are prepared for the metric, and there is at least one. `data` must outlive this.
  Lloyd(const Dataset& data, Matrix centers, EmptyCluster emptyCluster,
        AssignMethod method = AssignMethod::Fastest, SizeLimits limits = {});

  /// Gives each point its nearest center, as far as the size limits allow. Returns false if the budget ran
  /// out first: call it again.
  bool assign(Budget& budget);

  /// Moves each center to the middle of its points. It pauses as assign() does.
  bool update(Budget& budget);
  void update();

  /// Puts the same number of centers somewhere else, between steps.
  void setCenters(Matrix centers);

  const Matrix& centers() const { return centers_; }
  const Labels& labels() const { return partition_.labels(); }
  const std::vector<size_t>& sizes() const { return partition_.sizes(); }
  size_t sizeOf(size_t cluster) const { return partition_.sizeOf(cluster); }
  double inertia() const;

  /// Does the work of inertia() ahead. Returns false if the budget ran out first.
  bool measureInertia(Budget& budget) const;

  std::vector<double> prices() const { return assigner_->prices(); }

  /// How many labels the last half-step changed.
  size_t changed() const { return changed_; }

  /// The summed squared shift of the centers in the last update.
  double shift() const { return shift_; }

 private:
  bool refillEmptyClusters(Budget& budget);
  void forgetInertia();

  const Dataset& data_;
  PointReader points_;
  Matrix centers_;
  EmptyCluster emptyCluster_;
  SizeLimits limits_;
  std::unique_ptr<Assigner> assigner_;
  Partition partition_;
  size_t changed_ = 0;
  double shift_ = 0;

  bool halfway_ = false;  ///< a paused half-step has left only the partition's part
  size_t refilled_ = 0;
  std::vector<double> costs_;  ///< while refilling
  Sweep costed_;

  mutable Sweep summed_;
  mutable double totalCost_ = 0;
};

}  // namespace kmeans
