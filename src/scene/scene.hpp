#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "data/matrix.hpp"

namespace kmeans {

/// The one stored format. docs/scenes.md describes it.
struct Scene {
  static constexpr int kVersion = 2;

  std::string fields;  ///< everything but the points, as a JSON object
  std::optional<Matrix> points;
};

/// Both check the whole scene, and throw a TypeError or RangeError that names what is wrong.
Scene readScene(std::string_view json);
std::string writeScene(const Scene& scene);

/// Checks what may stand as a scene's `options`.
void checkSceneOptions(std::string_view json);

}  // namespace kmeans
