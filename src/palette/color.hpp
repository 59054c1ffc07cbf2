#pragma once

#include <array>

#include "data/matrix.hpp"

namespace kmeans {

enum class ColorSpace { Oklab, Srgb };

using Srgb = std::array<std::uint8_t, 3>;

/// Oklab's lightness, a and b (Ottosson 2020), or red, green and blue from 0 to 255.
using ColorPoint = std::array<double, 3>;

ColorPoint toPoint(Srgb color, ColorSpace space);

/// Rounds each channel, and clamps it to the gamut.
Srgb toSrgb(Row point, ColorSpace space);

}  // namespace kmeans
