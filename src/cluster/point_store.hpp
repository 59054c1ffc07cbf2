#pragma once

#include <optional>

#include "cluster/metric.hpp"
#include "data/edition.hpp"
#include "data/float_matrix.hpp"
#include "data/job.hpp"

namespace kmeans {

/// The smallest and largest absolute values in a matrix, zeros aside.
struct Magnitudes {
  double smallest;
  double largest;
  int precision = 53;  ///< the most significant bits that a value has
};

/// The caller's rows, made ready for one metric by running this job. "Points" are the usable rows: finite,
/// and on the sphere not zero and scaled to length 1. Floats stay as they came, and are widened and scaled
/// each time that they are read.
///
/// The job throws a RangeError for a coordinate past the limit.
class PointStore : public Job {
 public:
  PointStore(Matrix rows, Metric metric);

  /// Not for GreatCircle.
  PointStore(FloatMatrix rows, Metric metric);

  /// Some points of `source`. Both must outlive the job.
  PointStore(const PointStore& source, std::span<const PointIndex> chosen);

  bool done() const override { return nextRow_ == rowCount_; }
  double progress() const override { return done() ? 1 : 1.0 * nextRow_ / rowCount_; }

  Metric metric() const { return metric_; }
  size_t rowCount() const { return rowCount_; }
  size_t size() const { return size_; }
  size_t dimensions() const { return dimensions_; }
  Magnitudes magnitudes() const { return magnitudes_; }

  size_t rowOf(size_t point) const { return size_ == rowCount_ ? point : rowOfPoint_[point]; }
  std::optional<size_t> pointOf(size_t row) const;

  /// For a walk along the rows: whether this one is the next point, after `passed` of them.
  bool isNextPoint(size_t row, size_t passed) const { return passed < size_ && rowOf(passed) == row; }

  bool holdsFloats() const { return kWholeLibrary && floats_.columns() > 0; }

  /// Unless it holds floats: the points, and the same before cosine scaled them.
  const Matrix& doubles() const { return doubles_; }
  const Matrix& originalDoubles() const { return metric_ == Metric::Cosine ? originals_ : doubles_; }

  /// If it holds floats: a point before cosine scaled it, and about what it was multiplied by.
  std::span<const float> floats(size_t point) const { return floats_[point]; }
  double scaleOf(size_t point) const {
    return metric_ == Metric::Cosine ? 1 / (divisors_[point].largest * divisors_[point].length) : 1;
  }

  /// If it holds floats: writes a point as doubles, or with `scaled` false its original.
  void widen(size_t point, bool scaled, std::span<double> result) const;

  /// If it holds floats: unorderedSum() of a point before cosine scaled it, without widening it first.
  double quickSquaredDistance(size_t point, Row center) const;

 private:
  void work(Budget& budget) override;
  void copyFromSource(size_t begin, size_t end);
  bool includeRows(size_t begin, size_t end);
  bool admitDoubles(size_t row);
  bool admitFloats(size_t row);

  Metric metric_;
  size_t rowCount_;
  size_t dimensions_;
  size_t size_ = 0;
  size_t nextRow_ = 0;
  Magnitudes magnitudes_;
  std::vector<PointIndex> rowOfPoint_;  ///< empty until a row is left out

  Matrix doubles_;
  Matrix originals_;
  FloatMatrix floats_;
  Buffer<Divisors> divisors_;
  std::vector<double> scratch_;

  const PointStore* source_ = nullptr;
  std::span<const PointIndex> chosen_;
};

}  // namespace kmeans
