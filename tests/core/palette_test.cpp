#include "palette/palette.hpp"

#include <set>

#include "support.hpp"

namespace kmeans::test {
namespace {

using Pixels = std::vector<std::int32_t>;

Pixels opaque(const std::vector<Srgb>& colors) {
  Pixels pixels;
  for (const auto& [red, green, blue] : colors) {
    pixels.push_back(simd::load<std::int32_t>(std::array<std::uint8_t, 4>{red, green, blue, 255}.data()));
  }
  return pixels;
}

/// From all over the cube, its far corners included.
std::vector<Srgb> someColors(size_t count) {
  Random random(count);
  std::vector<Srgb> colors(count);
  for (Srgb& color : colors) {
    for (std::uint8_t& channel : color) channel = random.below(256);
  }
  colors[0] = colors[1] = {0, 0, 0};
  colors[2] = {255, 255, 255};
  return colors;
}

}  // namespace

TEST_CASE("Oklab has the published values, and every colour comes back from it") {
  const auto error = [](Srgb color, ColorPoint published) {
    return squaredDistance(toPoint(color, ColorSpace::Oklab), published);
  };
  CHECK(error({255, 255, 255}, {1, 0, 0}) < 1e-10);
  CHECK(error({255, 0, 0}, {0.62796, 0.22486, 0.12585}) < 1e-10);
  CHECK(error({0, 0, 255}, {0.45201, -0.03246, -0.31153}) < 1e-10);

  for (int i = 0; i < 1024; ++i) {
    const Srgb color{static_cast<std::uint8_t>(i), static_cast<std::uint8_t>(i * 7 % (1 + i / 4)),
                     static_cast<std::uint8_t>(255 - i / 4)};
    REQUIRE((toSrgb(toPoint(color, ColorSpace::Oklab), ColorSpace::Oklab) == color));
  }
  CHECK((toSrgb(ColorPoint{-3, 17.6, 300}, ColorSpace::Srgb) == Srgb{0, 18, 255}));
  CHECK((toSrgb(ColorPoint{2, 0, 0}, ColorSpace::Oklab) == Srgb{255, 255, 255}));
}

TEST_CASE("a colour table lists each colour once, and knows how many bins each shift leaves") {
  const std::vector<Srgb> colors = someColors(600);
  Pixels pixels = opaque(colors);
  ColorTable table;
  table.count(pixels);
  for (Budget small(1000); !table.list(small);) small = Budget(1000);

  std::multiset<Srgb> listed;
  for (const ColorCode code : table.codes()) {
    for (std::int32_t left = table[code]; left > 0; --left) listed.insert(colorOf(code));
  }
  CHECK((listed == std::multiset(colors.begin(), colors.end())));

  const auto binsAt = [&](int shift) {
    std::set<ColorCode> bins;
    for (const ColorCode code : table.codes()) bins.insert(code >> shift);
    return bins.size();
  };
  for (const size_t bins : {1, 7, 100, 590}) {
    CHECK(binsAt(table.shiftFor(bins)) <= bins);
    CHECK(binsAt(table.shiftFor(bins) - 1) > bins);
  }
}

TEST_CASE("a palette gives each pixel its nearest colour, however it is sliced") {
  const std::vector<Srgb> colors = someColors(500);
  Palette whole({6, ColorSpace::Oklab, 0, {}});
  Palette sliced({6, ColorSpace::Oklab, 0, {}});
  Pixels labels = opaque(colors);
  Pixels slicedLabels = labels;
  whole.count(labels);
  whole.finish();
  whole.label(labels);
  sliced.count(slicedLabels);
  finishInSlices(sliced);
  sliced.label(slicedLabels);
  CHECK((labels == slicedLabels));

  REQUIRE(whole.colors().size() == 6);
  size_t nearer = 0;
  for (size_t i = 0; i < colors.size(); ++i) {
    const auto costAt = [&](Srgb color) {
      return squaredDistance(toPoint(colors[i], ColorSpace::Oklab), toPoint(color, ColorSpace::Oklab));
    };
    for (const Srgb& color : whole.colors())
      nearer += costAt(color) < costAt(whole.colors()[labels[i]]) ? 1 : 0;
  }
  CHECK(nearer == 0);
}

}  // namespace kmeans::test
