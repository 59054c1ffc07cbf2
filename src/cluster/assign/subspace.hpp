#pragma once

#include "cluster/assign/screen.hpp"
#include "data/float_matrix.hpp"

namespace kmeans {

/// Finds orthonormal axes that hold most of the points' spread on the screen, by subspace iteration on a
/// sample. They need not be the best: any axes give true bounds, and good ones give tight bounds.
class Subspace : public Job {
 public:
  /// `screen` is usable, and must outlive this.
  Subspace(Screen& screen, size_t count);

  bool done() const override { return round_ == kRounds; }
  double progress() const override { return 1.0 * round_ / kRounds; }

  /// Once done. Axes that the sample has no room for are zero.
  const FloatMatrix& axes() const { return axes_; }

  /// Once done: about how much of the points' squared lengths lies along the axes.
  double share() const { return total_ > 0 ? along_ / total_ : 0; }

 private:
  /// The first takes rows as the axes, and each later one turns them towards rows that it has not seen.
  static constexpr size_t kRounds = 4;

  void work(Budget& budget) override;
  void include(size_t turn, size_t rows);
  void orthonormalize(size_t axis);

  Screen& screen_;
  size_t rows_;  ///< in each full round
  FloatMatrix axes_;
  FloatMatrix turned_;
  std::vector<std::int16_t> rounded_;
  std::vector<float> row_;
  double along_ = 0;
  double total_ = 0;

  size_t round_ = 0;
  Sweep included_;
  Sweep orthonormalized_;
};

}  // namespace kmeans
