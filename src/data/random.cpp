#include "data/random.hpp"

#include <bit>
#include <cmath>

#include "data/errors.hpp"
#include "data/logarithm.hpp"

namespace kmeans {

Random::Random(std::uint64_t seed) {
  for (std::uint64_t& word : state_) {
    word = seed += 0x9e3779b97f4a7c15;
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
    word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
    word ^= word >> 31;
  }
}

double Random::uniform() {
  if (source_) {
    const double value = source_();
    if (!(value >= 0 && value < 1)) throw RangeError("random must return a number from 0 up to, but not, 1");
    return value;
  }
  auto& [a, b, c, d] = state_;
  const std::uint64_t bits = std::rotl(b * 5, 7) * 9;
  const std::uint64_t shifted = b << 17;
  c ^= a;
  d ^= b;
  b ^= c;
  a ^= d;
  c ^= shifted;
  d = std::rotl(d, 45);
  return static_cast<double>(bits >> 11) * 0x1p-53;
}

// Marsaglia's polar method.
double Random::normal() {
  for (;;) {
    const double x = between(-1, 1);
    const double y = between(-1, 1);
    const double square = x * x + y * y;
    if (square > 0 && square < 1) return x * std::sqrt(-2 * logarithm(square) / square);
  }
}

std::vector<PointIndex> Random::sample(size_t count, size_t population) {
  SampleDraw draw(count, population);
  Budget unlimited;
  draw.advance(*this, unlimited);
  return std::move(draw.chosen);
}

// Selection sampling: each number is taken with the chance (still wanted) / (still to come).
bool SampleDraw::advance(Random& random, Budget& budget) {
  return sweep_.run(population_, 10, budget, [&](size_t i) {
    if (chosen.size() < count_ && random.below(population_ - i) < count_ - chosen.size()) chosen.push_back(i);
  });
}

}  // namespace kmeans
