#pragma once

#include <optional>

#include "data/job.hpp"
#include "data/matrix.hpp"

namespace kmeans {

/// The positions of `keys`, lowest key first and the earlier winning a tie. Every sort in the core goes
/// through this file, so ties never depend on the standard library.
std::vector<PointIndex> ascendingOrder(std::span<const double> keys);

/// The same, highest key first.
std::vector<PointIndex> descendingOrder(std::vector<double> keys);

/// ascendingOrder() as a merge sort that can pause.
class Sorter {
 public:
  /// Returns false if the budget ran out first: call it again, with the same keys.
  bool sort(std::span<const double> keys, Budget& budget);

  std::vector<PointIndex> order;

 private:
  std::vector<PointIndex> merged_;
  size_t run_ = 1;  ///< the length of the stretches of `order` that are sorted
  size_t left_ = 0, leftEnd_ = 0, right_ = 0, rightEnd_ = 0;
  Sweep numbered_;
  Sweep sweep_;
};

/// Points sorted by label, in their own order within each.
struct Groups {
  /// Leaves out negative labels; the others must be below `count`.
  Groups(std::span<const Label> labels, size_t count);

  /// The same in two steps. fill() returns false if the budget ran out first: call it again.
  explicit Groups(size_t count) : starts(count + 1) {}
  bool fill(std::span<const Label> labels, Budget& budget);

  size_t count() const { return starts.size() - 1; }
  std::span<const PointIndex> operator[](size_t group) const {
    return {points.data() + starts[group], starts[group + 1] - starts[group]};
  }

  std::vector<PointIndex> points;
  std::vector<size_t> starts;  ///< each group's first position in `points`, and then their end

 private:
  Sweep counted_;
  Sweep placed_;
  std::vector<size_t> next_;
};

/// Renumbers the labels that are not negative to 0, 1, 2… in order, and returns the old number of each.
Labels closeGaps(Labels& labels);

/// closeGaps() that can pause.
class GapCloser {
 public:
  /// Returns false if the budget ran out first: call it again, with the same labels.
  bool close(Labels& labels, Budget& budget);

  Labels originals;

 private:
  bool closeBySorting(Labels& labels, Budget& budget);

  Sweep sweeps_[4];
  Label highest_ = kNoLabel;
  Labels renumbered_;
  std::vector<double> keys_;
  Sorter sorter_;
};

/// The clusters of a labelling that may have gaps, and is negative for points to leave out.
class Clusters {
 public:
  explicit Clusters(Labels labels) : labels_(std::move(labels)) {}

  /// Comes before all else. Returns false if the budget ran out first: call it again.
  bool find(Budget& budget);

  /// Without gaps.
  const Labels& labels() const { return labels_; }
  Label originalOf(size_t cluster) const { return gaps_.originals[cluster]; }
  size_t count() const { return gaps_.originals.size(); }
  const Groups& members() const { return *members_; }

 private:
  Labels labels_;
  GapCloser gaps_;
  std::optional<Groups> members_;
};

}  // namespace kmeans
