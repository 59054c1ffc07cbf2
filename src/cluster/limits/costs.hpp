#pragma once

#include "cluster/dataset.hpp"

namespace kmeans {

/// A cost as a whole number, so that sums along a chain of moves have no rounding error.
using Exact = __int128;

/// What each point costs at each center, weight included, in units that put the highest near 2^120.
///
/// An exact cost keeps 72 bits of that. Below them it has the center's number, so that the lower wins a tie
/// as it does without limits, and then a hash of point and center. That leaves one cheapest labelling, so the
/// labels do not depend on where the search for it began. Doubles stand in wherever they can tell.
class Costs {
 public:
  /// A double and the exact cost that it stands for differ by less than this.
  static constexpr double kGrain = 0x1p48;

  /// `data` must outlive this.
  explicit Costs(const Dataset& data);

  /// Comes before all else. Returns false if the budget ran out first: call it again.
  bool prepare(Budget& budget);

  void setCenters(const Matrix& centers);

  /// Our units in one of cost().
  double scale() const { return scale_; }

  /// The costs at all the centers, in pairs. Valid until the next call.
  std::span<const double> ofPoint(size_t point);

  /// May differ from ofPoint() in the last bits.
  double quick(size_t point, size_t center) const {
    return quickCost(data_.metric(), points_[point], centers_[center]) * factorOf(point);
  }

  Exact exact(size_t point, size_t center) const {
    return exact(point, center, cost(data_.metric(), points_[point], centers_[center]) * factorOf(point));
  }

  /// The same, from a value of ofPoint().
  static Exact exact(size_t point, size_t center, double cost) {
    return toExact(cost) + static_cast<std::int64_t>(std::uint64_t{center} << 36 |
                                                     scramble(std::uint64_t{point} << 12 | center) >> 28);
  }

  /// Rounds towards 0, to whole grains.
  static Exact toExact(double value) {
    const double high = std::trunc(value * 0x1p-64);
    const auto low = static_cast<std::int64_t>((value * 0x1p-64 - high) * 0x1p16);
    return (Exact{static_cast<std::int64_t>(high)} << 64) + (Exact{low} << 48);
  }

  static double toDouble(Exact value) {
    return static_cast<std::int64_t>(value >> 64) * 0x1p64 + static_cast<std::uint64_t>(value);
  }

  /// SplitMix64's hash.
  static std::uint64_t scramble(std::uint64_t bits) {
    bits += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

 private:
  /// A weight of 0 counts as a very small one, which sends the point to the nearest center that has room.
  double factorOf(size_t point) const { return std::max(data_.weights()[point], leastWeight_) * scale_; }

  template <bool Manhattan>
  void measure(size_t point);

  const Dataset& data_;
  PointReader points_;
  double leastWeight_;
  Sweep reached_;
  double reach_ = 0;  ///< the highest cost from the first point to another
  double scale_ = 1;
  Matrix centers_;
  std::vector<double> blocks_;  ///< [four centers][coordinate][center]
  std::vector<double> measured_;
};

}  // namespace kmeans
