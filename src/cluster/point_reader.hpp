#pragma once

#include "cluster/point_store.hpp"
#include "data/prefetch.hpp"

namespace kmeans {

/// Gives points as doubles, however they are stored. A row lasts only until the same reader gives another.
class PointReader {
 public:
  /// With `scaled` false it gives the points before cosine scaled them. `store` must be done, and outlive
  /// this.
  explicit PointReader(const PointStore& store, bool scaled = true)
      : store_(&store),
        doubles_((scaled ? store.doubles() : store.originalDoubles()).values().data()),
        dimensions_(store.dimensions()),
        widened_(store.holdsFloats() ? dimensions_ : 0),
        scaled_(scaled) {}

  [[gnu::always_inline]] Row operator[](size_t point) const {
    if (!widens()) return {doubles_ + point * dimensions_, dimensions_};
    store_->widen(point, scaled_, widened_);
    return widened_;
  }

  /// Whether the points are the store's floats as they stand, which kernels can read without widening.
  bool plainFloats() const { return widens() && !(scaled_ && store_->metric() == Metric::Cosine); }

  /// Where plainFloats(): quickCost() under the Euclidean metric, to the last bit.
  double quickSquaredDistance(size_t point, Row center) const {
    return store_->quickSquaredDistance(point, center);
  }

  /// One coordinate, which spares widening the whole row. Not under cosine.
  double at(size_t point, size_t j) const {
    return widens() ? store_->floats(point)[j] : doubles_[point * dimensions_ + j];
  }

  /// Brings the points at `first + offsets[i]` into the cache.
  void prefetch(size_t first, std::span<const PointIndex> offsets) const {
    if (!widens()) return prefetchRows(doubles_, dimensions_, first, offsets);
    prefetchRows(store_->floats(0).data(), dimensions_, first, offsets);
  }

 private:
  bool widens() const { return kWholeLibrary && !widened_.empty(); }

  const PointStore* store_;
  const double* doubles_;
  size_t dimensions_;
  mutable std::vector<double> widened_;  ///< empty for doubles
  bool scaled_;
};

}  // namespace kmeans
