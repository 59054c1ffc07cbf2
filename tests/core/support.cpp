#include "support.hpp"

const bool kmeans::kWholeLibrary = true;

namespace kmeans::test {
namespace {

double hazardousValue(Hazard hazard, size_t row, size_t column, Random& random) {
  const double blob = 3.0 * ((row * (column + 1)) % 4) + random.normal();
  switch (hazard) {
    case Hazard::Lattice:
      return random.below(5) - 2.0;
    case Hazard::Tenths:
      return 0.1 * random.below(7);
    case Hazard::Duplicates:
      return Random(row % 9 * 100 + column).normal();
    case Hazard::LargeOffset:
      return 1e15 + blob;
    case Hazard::MixedScales:
      return blob * (column % 2 == 0 ? 1e-9 : 1) * (row % 3 == 0 ? 1e12 : 1);
    case Hazard::Outliers:
      return row % 40 == 7 ? blob * std::pow(10, random.below(12)) : blob;
    case Hazard::Tiny:
      return blob * 1e-161;
    case Hazard::Huge:
      return blob * 1e148;
    default:
      return blob;
  }
}

Matrix pointsOfCase(size_t number, size_t maxPoints, Random& random) {
  constexpr size_t kDimensions[] = {1, 2, 2, 3, 4, 5, 9, 16, 37};
  const auto hazard = static_cast<Hazard>(number % static_cast<size_t>(Hazard::Count));
  const size_t n = 1 + random.below(maxPoints);
  return hazardousPoints(hazard, n, kDimensions[random.below(std::size(kDimensions))], random);
}

}  // namespace

Matrix rows(std::initializer_list<std::initializer_list<double>> values) {
  Matrix matrix(0, values.begin()->size());
  for (const auto& row : values) matrix.append({row.begin(), row.size()});
  return matrix;
}

Matrix column(std::initializer_list<double> values) {
  return {values, 1};
}

bool near(double actual, double expected, double tolerance) {
  UNSCOPED_INFO(actual << " against " << expected);
  return std::abs(actual - expected) <= tolerance * std::abs(expected);
}

Matrix hazardousPoints(Hazard hazard, size_t n, size_t dimensions, Random& random) {
  Matrix points(n, dimensions);
  for (size_t i = 0; i < n; ++i) {
    for (size_t j = 0; j < dimensions; ++j) points[i][j] = hazardousValue(hazard, i, j, random);
  }
  return points;
}

Case::Case(size_t number, size_t maxPoints)
    : random(number),
      data(pointsOfCase(number, maxPoints, random),
           kMetrics[number / static_cast<size_t>(Hazard::Count) % 3]) {}

Solution fit(const Dataset& data, const FitOptions& options) {
  Fit job(data, options);
  job.finish();
  return job.solution();
}

size_t finishInSlices(Job& job) {
  for (size_t slices = 1;; ++slices) {
    Budget least(1);
    if (job.advance(least)) return slices;
  }
}

}  // namespace kmeans::test
