#include "palette/color.hpp"

#include <cmath>

namespace kmeans {
namespace {

using Transform = std::array<ColorPoint, 3>;

constexpr Transform kConesOfLight{{{0.4122214708, 0.5363325363, 0.0514459929},
                                   {0.2119034982, 0.6806995451, 0.1073969566},
                                   {0.0883024619, 0.2817188376, 0.6299787005}}};
constexpr Transform kOklabOfRoots{{{0.2104542553, 0.7936177850, -0.0040720468},
                                   {1.9779984951, -2.4285922050, 0.4505937099},
                                   {0.0259040371, 0.7827717662, -0.8086757660}}};
constexpr Transform kRootsOfOklab{
    {{1, 0.3963377774, 0.2158037573}, {1, -0.1055613458, -0.0638541728}, {1, -0.0894841775, -1.2914855480}}};
constexpr Transform kLightOfCones{{{4.0767416621, -3.3077115913, 0.2309699292},
                                   {-1.2684380046, 2.6097574011, -0.3413193965},
                                   {-0.0041960863, -0.7034186147, 1.7076147010}}};

ColorPoint apply(const Transform& transform, ColorPoint point) {
  ColorPoint result;
  for (size_t j = 0; j < 3; ++j) {
    result[j] = transform[j][0] * point[0] + transform[j][1] * point[1] + transform[j][2] * point[2];
  }
  return result;
}

/// The linear light of each half step of an sRGB channel: 0, 0.5, … 255.
const std::vector<double>& lights() {
  static const std::vector<double> table = [] {
    std::vector<double> lights(511);
    for (size_t i = 0; i < lights.size(); ++i) {
      const double encoded = i / 510.0;
      // x^2.4 is x² times the fifth root of x². Newton's method spares the WASM the tables of std::pow.
      const double x = (encoded + 0.055) / 1.055;
      double root = 1;
      for (int step = 0; step < 12; ++step) root = (4 * root + x * x / (root * root * root * root)) / 5;
      lights[i] = encoded <= 0.04045 ? encoded / 12.92 : x * x * root;
    }
    return lights;
  }();
  return table;
}

}  // namespace

ColorPoint toPoint(Srgb color, ColorSpace space) {
  if (space == ColorSpace::Srgb) return {1.0 * color[0], 1.0 * color[1], 1.0 * color[2]};
  const std::vector<double>& light = lights();
  const auto lightOf = [&](size_t channel) { return light[2 * size_t{color[channel]}]; };
  ColorPoint cones = apply(kConesOfLight, {lightOf(0), lightOf(1), lightOf(2)});
  for (double& cone : cones) cone = std::cbrt(cone);
  return apply(kOklabOfRoots, cones);
}

Srgb toSrgb(Row point, ColorSpace space) {
  Srgb color;
  if (space == ColorSpace::Srgb) {
    for (size_t j = 0; j < 3; ++j) color[j] = point[j] > 0 ? std::nearbyint(std::min(point[j], 255.0)) : 0;
    return color;
  }
  ColorPoint cones = apply(kRootsOfOklab, {point[0], point[1], point[2]});
  for (double& cone : cones) cone *= cone * cone;
  const ColorPoint light = apply(kLightOfCones, cones);
  for (size_t j = 0; j < 3; ++j) {
    color[j] = (std::lower_bound(lights().begin(), lights().end(), light[j]) - lights().begin()) / 2;
  }
  return color;
}

}  // namespace kmeans
