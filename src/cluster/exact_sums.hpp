#pragma once

#include "cluster/dataset.hpp"

namespace kmeans {

/// A sum of points for each cluster, with no rounding error at all. So an update need only add and remove
/// the points that moved, yet a mean depends on nothing but who is in the cluster: not on the order in which
/// they came, nor on the path that the run took. That is what lets the page replay a step from its centers.
///
/// Each value is cut into limbs, at binary places fixed for the whole data set. A limb is narrow enough that
/// n of them add up exactly in a double. Doubles usually need three, and floats one or two.
class ExactSums {
 public:
  /// For up to `terms` rows of these magnitudes.
  ExactSums(Magnitudes magnitudes, size_t terms, size_t dimensions, size_t clusters);
  ExactSums(const Dataset& data, size_t clusters)
      : ExactSums(data.magnitudes(), data.size(), data.dimensions(), clusters) {}

  /// Clears the sums, ahead of all else. Returns false if the budget ran out first.
  bool prepare(Budget& budget) { return fillUpTo(sums_, sumCount_, budget); }

  /// `from` is kNoLabel for a point that is in no cluster yet.
  [[gnu::always_inline]] void move(Row point, Label from, Label to) {
    if (fewLimbs()) return moveInFewLimbs(point, from, to);
    simd::F64x2* gaining = limbsOf(to);
    simd::F64x2* losing = limbsOf(from);
    const simd::F64x2* const cutters = cutters_.data();
    const size_t cuts = cutters_.size();
    for (size_t j = 0; j < point.size(); j += 2) {
      simd::F64x2 rest = j + 1 < point.size() ? simd::load<simd::F64x2>(&point[j]) : simd::F64x2{point[j], 0};
      const auto transfer = [&](simd::F64x2 part) {
        *gaining++ += part;
        *losing++ -= part;
        rest -= part;
      };
      transfer((rest + cutters[0]) - cutters[0]);
      transfer((rest + cutters[1]) - cutters[1]);
      for (size_t i = 2; i < cuts; ++i) transfer((rest + cutters[i]) - cutters[i]);
      transfer(rest);
    }
  }

  bool fewLimbs() const { return kWholeLibrary && limbs_ < 3; }

  /// Where fewLimbs(): move(), for doubles or floats.
  template <typename Value>
  void moveInFewLimbs(std::span<const Value> point, Label from, Label to);

  struct Total {
    simd::F64x2 rounded;
    simd::F64x2 error;
  };

  /// The sums of one pair of coordinates.
  Total total(size_t cluster, size_t pair) const;

  /// Writes sum / count, rounded once; so the mean of equal points is that point.
  void mean(size_t cluster, size_t count, std::span<double> result) const;

 private:
  /// kNoLabel has sums too, which nobody reads: that spares move() a branch.
  simd::F64x2* limbsOf(Label cluster) { return &sums_[(cluster + 1) * pairs_ * limbs_]; }

  /// Adding and subtracting `cutters_[i]` rounds a value to the lowest place of limb i. The last limb takes
  /// what is left.
  std::vector<simd::F64x2> cutters_;
  size_t limbs_;
  size_t pairs_;
  size_t sumCount_;
  std::vector<simd::F64x2> sums_;  ///< [cluster][pair of coordinates][limb]
};

}  // namespace kmeans
