// Measures every distance, for four points at a time. It builds no index, so it wins on small data and on
// a single pass. nearest_of_four.hpp says why it is exact.

#include <numeric>

#include "cluster/assign/assigner.hpp"
#include "cluster/assign/nearest_of_four.hpp"

namespace kmeans {
namespace {

class SimdAssigner : public Assigner {
 public:
  explicit SimdAssigner(const Dataset& data)
      : Assigner(data), others_(data.reader()), four_(2 * data.dimensions()) {}

  bool pass(const Matrix& centers, Budget& budget) override {
    everyCenter_.resize(centers.rows());
    std::iota(everyCenter_.begin(), everyCenter_.end(), 0);
    const Slice slice = nextSlice(budget, centers.values().size() / 2.0);
    if (data_.metric() == Metric::Manhattan) {
      assignSlice<true>(centers, slice);
    } else {
      assignSlice<false>(centers, slice);
    }
    return passComplete();
  }

 private:
  template <bool Manhattan>
  void assignSlice(const Matrix& centers, Slice slice) {
    const size_t d = data_.dimensions();
    simd::F64x2* const four = four_.data();
    const auto coordinate = [four](size_t j, size_t half) { return four[2 * j + half]; };
    for (size_t i = slice.begin; i < slice.end; i += 4) {
      const auto index = [&](size_t lane) { return std::min(i + lane, slice.end - 1); };
      for (size_t half = 0; half < 2; ++half) {
        const Row a = points_[index(2 * half)];
        const Row b = others_[index(2 * half + 1)];
        for (size_t j = 0; j < d; ++j) four[2 * j + half] = simd::F64x2{a[j], b[j]};
      }
      const simd::I32x4 nearest =
          nearestOfFour<Manhattan>(coordinate, d, centers.values().data(), d, everyCenter_);
      for (size_t lane = 0; lane < 4; ++lane) labels_[index(lane)] = nearest[lane];
    }
  }

  PointReader others_;
  std::vector<simd::F64x2> four_;
  Labels everyCenter_;
};

}  // namespace

std::unique_ptr<Assigner> makeSimdAssigner(const Dataset& data) {
  return std::make_unique<SimdAssigner>(data);
}

}  // namespace kmeans
