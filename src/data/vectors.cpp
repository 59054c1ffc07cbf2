#include "data/vectors.hpp"

#include <limits>

#include "data/simd.hpp"

namespace kmeans {

std::optional<Divisors> divisorsOf(Row vector) {
  using simd::F64x2;
  const auto pairAt = [&](size_t j) { return F64x2{vector[j], j + 1 < vector.size() ? vector[j + 1] : 0}; };
  double squares = 0;
  F64x2 sizes{};
  for (size_t j = 0; j < vector.size(); j += 2) {
    const F64x2 pair = pairAt(j);
    squares = (squares + pair[0] * pair[0]) + pair[1] * pair[1];
    sizes = simd::max(sizes, simd::abs(pair));
  }
  if (std::abs(squares - 1) <= (vector.size() + 4) * std::numeric_limits<double>::epsilon())
    return Divisors{1, 1};

  const double largest = std::max(sizes[0], sizes[1]);
  if (largest == 0) return std::nullopt;
  squares = 0;
  for (size_t j = 0; j < vector.size(); j += 2) {
    const F64x2 pair = pairAt(j) / largest;
    squares = (squares + pair[0] * pair[0]) + pair[1] * pair[1];
  }
  return Divisors{largest, std::sqrt(squares)};
}

void divide(std::span<double> vector, Divisors divisors) {
  size_t j = 0;
  for (; j + 2 <= vector.size(); j += 2) {
    simd::store(&vector[j], simd::load<simd::F64x2>(&vector[j]) / divisors.largest / divisors.length);
  }
  if (j < vector.size()) vector[j] = vector[j] / divisors.largest / divisors.length;
}

bool normalize(std::span<double> vector) {
  const std::optional<Divisors> divisors = divisorsOf(vector);
  if (divisors) divide(vector, *divisors);
  return divisors.has_value();
}

double median(std::span<double> values) {
  const auto middle = values.begin() + values.size() / 2;
  std::nth_element(values.begin(), middle, values.end());
  return values.size() % 2 == 1 ? *middle : (*std::max_element(values.begin(), middle) + *middle) / 2;
}

}  // namespace kmeans
