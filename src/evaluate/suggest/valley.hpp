#pragma once

#include <array>

namespace kmeans {

/// Counts points by where they lie along the line through two centers, and looks for a valley between them.
class ValleyTest {
 public:
  /// The centers are at 0 and 1.
  void add(double position) {
    const double bin = position * kBetween + kBeyond;
    if (bin >= 0 && bin < counts_.size()) ++counts_[static_cast<int>(bin)];
  }

  /// By how many standard errors the points are sparser between the centers than one cloud would leave them.
  /// A shallow valley scores low however many points prove it, and none scores over 8.
  double gap() const;

 private:
  static constexpr int kBetween = 20;
  static constexpr int kBeyond = 4;

  double rootDensity(int middle, int reach) const;
  double score(int peakReach, int valleyMiddle, int valleyReach) const;

  std::array<int, kBetween + 2 * kBeyond> counts_{};
};

}  // namespace kmeans
