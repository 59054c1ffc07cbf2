#include <limits>

#include "cluster/assign/assigner.hpp"

namespace kmeans {
namespace {

class PlainAssigner : public Assigner {
 public:
  using Assigner::Assigner;

  bool pass(const Matrix& centers, Budget& budget) override {
    const Slice slice = nextSlice(budget, centers.values().size());
    for (size_t i = slice.begin; i < slice.end; ++i) {
      const Row point = points_[i];
      double lowest = std::numeric_limits<double>::infinity();
      for (size_t c = 0; c < centers.rows(); ++c) {
        const double candidate = cost(data_.metric(), point, centers[c]);
        if (candidate < lowest) {
          lowest = candidate;
          labels_[i] = c;
        }
      }
    }
    return passComplete();
  }
};

}  // namespace

std::unique_ptr<Assigner> makePlainAssigner(const Dataset& data) {
  return std::make_unique<PlainAssigner>(data);
}

}  // namespace kmeans
