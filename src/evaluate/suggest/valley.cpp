#include "evaluate/suggest/valley.hpp"

#include <algorithm>
#include <cmath>

namespace kmeans {

/// Anscombe's (1948) root of a count has a variance of about 1/4, whatever the count.
double ValleyTest::rootDensity(int middle, int reach) const {
  double count = 0.375;
  for (int bin = middle - reach; bin < middle + reach; ++bin) count += counts_[kBeyond + bin];
  return std::sqrt(count / (2 * reach));
}

// In one cloud, even a skewed or long-tailed one, 1 / √density is convex. So the root between the centers is
// at least the harmonic mean of the roots at them, which also finds a small group on the flank of a large
// one.
double ValleyTest::score(int peakReach, int valleyMiddle, int valleyReach) const {
  const double along = 1.0 * valleyMiddle / kBetween;
  const double first = rootDensity(0, peakReach);
  const double second = rootDensity(kBetween, peakReach);
  const double expected = 1 / ((1 - along) / first + along / second);
  const double found = rootDensity(valleyMiddle, valleyReach);

  const auto square = [](double value) { return value * value; };
  const double slopes =
      square((1 - along) * square(expected / first)) + square(along * square(expected / second));
  const double error = std::sqrt((slopes / peakReach + 1.0 / valleyReach) / 8);
  const double depth = std::max(0.0, 1 - square(found / expected));
  return std::min((expected - found) / error, 8 * depth);
}

// A broad valley, a wide one between tight groups, or a narrow one anywhere. The later ones are extra chances
// to be fooled, and pay for it.
double ValleyTest::gap() const {
  constexpr int kMiddle = kBetween / 2;
  double best = std::max(score(4, kMiddle, 4), score(2, kMiddle, 6) - 0.5);
  for (int middle = kMiddle - 4; middle <= kMiddle + 4; middle += 2)
    best = std::max(best, score(3, middle, 2) - 1);
  return best;
}

}  // namespace kmeans
