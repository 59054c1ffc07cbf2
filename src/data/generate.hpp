#pragma once

#include <memory>
#include <optional>

#include "data/job.hpp"
#include "data/matrix.hpp"

namespace kmeans {

enum class Shape { Blobs, Uniform, Stretched, Rings, Moons, Smiley, Uneven, Outliers, ByHand };

/// How many points ByHand may have.
constexpr size_t kFewestByHand = 6;
constexpr size_t kMostByHand = 12;

struct Recipe {
  Shape shape = Shape::Blobs;
  size_t n = 300;  ///< For ByHand, 0 leaves it to the seed.
  std::uint64_t seed = 0;
  std::optional<size_t> clusters;  ///< 2 for rings, else 3. Uniform, moons and smiley have no choice.
  double spread = 1;               ///< multiplies the noise
  size_t dimensions = 2;
};

struct Generated {
  Matrix points;
  Labels groups;
};

/// Throws a RangeError if the recipe is too large, or asks a flat shape for other than two dimensions.
void checkRecipe(const Recipe& recipe);

/// Points in about [0, 10] on each axis. Saved scenes hold recipes, so the output may never change.
/// ByHand needs a run of k-means, and is made by cluster/exercise.hpp instead.
Generated generate(const Recipe& recipe);

class Generator;

/// generate() that can pause.
class Generation : public Job {
 public:
  explicit Generation(const Recipe& recipe);
  ~Generation() override;

  bool done() const override { return made_.groups.size() == count_; }
  double progress() const override { return done() ? 1 : 1.0 * made_.groups.size() / count_; }

  /// Once done.
  Generated take() { return std::move(made_); }

 private:
  void work(Budget& budget) override;

  size_t count_;
  std::unique_ptr<Generator> generator_;
  Generated made_;
  Sweep drawn_;
};

}  // namespace kmeans
