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
  return AssignMethod::Wide;
}

/// Floats are promised half their bytes again and 64 MB, at k = 100. This is what the bounds leave of that.
double spareBytes(const Dataset& data, size_t k) {
  if (!data.store().holdsFloats()) return HUGE_VAL;
  return 48e6 + data.size() * (2.0 * data.dimensions() - 2.0 * std::min<size_t>(k, 100) - 64);
}

WideSettings fastestSettings(const Dataset& data, size_t k, bool once) {
  const double n = data.size();
  const size_t d = data.dimensions();
  double spare = spareBytes(data, k);

  // Projecting a point costs as much as measuring it against `width` centers, and finding the axes as much
  // as projecting some thousands.
  const size_t width = std::min<size_t>(k <= 16 ? 16 : k < 256 ? 32 : 64, 8 * (d / 48));
  const double projectedBytes = n * (2 * width + 8);
  const bool project = n >= 150 * width && k >= (once ? 2 * width : 6) && projectedBytes <= spare;
  spare -= project ? projectedBytes : 0;

  // Fresh memory is slow to touch. One pass does not repay a large copy, and few centers only a part of it.
  const bool large = data.store().holdsFloats() && 2 * n * d > 48e6;
  const double wanted = !large ? n : once ? 0 : k <= 16 ? n / 2 : n;
  return {static_cast<size_t>(std::clamp(spare / (2 * d + 16), 0.0, wanted)), project ? width : 0};
}

}  // namespace

std::unique_ptr<Assigner> makeAssigner(const Dataset& data, size_t k, AssignMethod method) {
  const bool once = method == AssignMethod::FastestOnce;
  if (once)
    method = k < 30 && data.dimensions() < kWideFromDimensions ? AssignMethod::Simd : AssignMethod::Fastest;
  if (method == AssignMethod::Fastest) method = fastestMethod(data, k);
  if (method == AssignMethod::Plain) return makePlainAssigner(data);
  if (method == AssignMethod::Tree) return makeTreeAssigner(data, k);
  if (method == AssignMethod::Simd || !data.screen().usable()) return makeSimdAssigner(data);
  if (method == AssignMethod::Bounds || !kWholeLibrary) return makeBoundsAssigner(data, k);
  return makeWideAssigner(data, k, fastestSettings(data, k, once));
}

}  // namespace kmeans
