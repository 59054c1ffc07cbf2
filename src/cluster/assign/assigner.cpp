#include "cluster/assign/assigner.hpp"

#include "cluster/assign/screen.hpp"

namespace kmeans {
namespace {

constexpr size_t kWideFromDimensions = 96;

// The thresholds are where the methods' measured times cross on Gaussian blobs, index included.
AssignMethod fastestMethod(const Dataset& data, size_t k) {
  const size_t n = data.size();
  const size_t d = data.dimensions();
  const bool manhattan = data.metric() == Metric::Manhattan;
  if (n < 200 || k < 2) return AssignMethod::Simd;
  if (d <= 2 || (n >= 5000 && d <= (manhattan ? 5 : 3))) return AssignMethod::Tree;
  if (manhattan || k * d < 30) return AssignMethod::Simd;
  const double boundBytes = 2.0 * n * k;
  if (d < kWideFromDimensions || 1.0 * n * d < 3e6 || boundBytes > 600e6) return AssignMethod::Bounds;

  // A copy of many floats takes half as much again. Few centers do not repay that, and many bounds need the
  // room.
  const bool largeCopy = data.store().holdsFloats() && 2.0 * n * d > 48e6;
  return largeCopy && (k <= 16 || n > 160'000) ? AssignMethod::WideInPlace : AssignMethod::Wide;
}

}  // namespace

std::unique_ptr<Assigner> makeAssigner(const Dataset& data, size_t k, AssignMethod method) {
  if (method == AssignMethod::FastestOnce)
    method = k < 30 && data.dimensions() < kWideFromDimensions ? AssignMethod::Simd : AssignMethod::Fastest;
  if (method == AssignMethod::Fastest) method = fastestMethod(data, k);
  if (method == AssignMethod::Plain) return makePlainAssigner(data);
  if (method == AssignMethod::Tree) return makeTreeAssigner(data, k);
  if (method == AssignMethod::Simd || !data.screen().usable()) return makeSimdAssigner(data);
  if (method == AssignMethod::Bounds || !kWholeLibrary) return makeBoundsAssigner(data, k);
  return makeWideAssigner(data, k, method == AssignMethod::Wide);
}

}  // namespace kmeans
