#pragma once

#include <optional>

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

}  // namespace kmeans
