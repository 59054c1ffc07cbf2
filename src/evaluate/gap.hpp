#pragma once

#include <optional>

#include "cluster/dataset.hpp"
#include "data/principal_axes.hpp"
#include "data/random.hpp"

namespace kmeans {

/// The gap statistic at one k (Tibshirani, Walther & Hastie 2001).
struct Gap {
  double logW = 0;
  double expectedLogW = 0;
  double gap = 0;
  double error = 0;
};

Gap gapOf(double logW, std::span<const double> referenceLogWs);

/// The first position whose gap is at least the next one's, less that one's error.
std::optional<size_t> firstSufficientGap(std::span<const Gap> gaps);

/// The box from which reference sets are drawn: data without clusters, of the real data's extent.
class ReferenceBox {
 public:
  /// Along `axes`, or else along the columns, or for places along longitude and latitude. `data` must
  /// outlive this.
  ReferenceBox(const Dataset& data, std::optional<PrincipalAxes> axes);

  /// Comes before draw(). Returns false if the budget ran out first: call it again.
  bool measure(Budget& budget);

  /// Fills in one uniform point. With `turnBack` false it stays in the box's own axes, which changes no
  /// Euclidean distance and saves d² operations.
  void draw(std::span<double> point, Random& random, bool turnBack) const;

 private:
  const Dataset& data_;
  ColumnTally tally_;
  Sweep tallied_;
  ColumnSummary extent_;
  std::optional<PrincipalAxes> axes_;
  std::optional<PlaceBox> places_;
};

}  // namespace kmeans
