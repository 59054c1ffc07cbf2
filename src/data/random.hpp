#pragma once

#include <array>
#include <cstdint>
#include <functional>

#include "data/job.hpp"
#include "data/matrix.hpp"

namespace kmeans {

/// xoshiro256** (Blackman & Vigna), seeded by SplitMix64. Saved scenes replay through these exact sequences,
/// which is why <random> is not used: its distributions differ between standard libraries.
class Random {
 public:
  using Source = std::function<double()>;

  explicit Random(std::uint64_t seed);

  /// Draws from the caller's source instead, and throws a RangeError if it leaves [0, 1).
  explicit Random(Source source) : source_(std::move(source)) {}

  /// In [0, 1).
  double uniform();
  double between(double low, double high) { return low + (high - low) * uniform(); }
  size_t below(size_t count) { return static_cast<size_t>(uniform() * count); }
  double normal();

  /// An independent generator, for the price of one draw.
  Random fork() { return Random(static_cast<std::uint64_t>(uniform() * 0x1p53)); }

  /// `count` different numbers below `population`, ascending.
  std::vector<PointIndex> sample(size_t count, size_t population);

 private:
  std::array<std::uint64_t, 4> state_{};
  Source source_;
};

/// Random::sample() that can pause.
class SampleDraw {
 public:
  SampleDraw(size_t count, size_t population) : count_(count), population_(population) {
    chosen.reserve(count);
  }

  /// Returns false if the budget ran out first: call it again.
  bool advance(Random& random, Budget& budget);

  std::vector<PointIndex> chosen;

 private:
  size_t count_;
  size_t population_;
  Sweep sweep_;
};

}  // namespace kmeans
