// The palettes of pictures.

#include <emscripten/bind.h>

#include "data/edition.hpp"
#include "scene/options.hpp"
#include "wasm/handles.hpp"

namespace kmeans::wasm {
namespace {

constexpr size_t kPixelsAtOnce = 1 << 15;

std::span<std::int32_t> tray() {
  static std::array<std::int32_t, kPixelsAtOnce> pixels;
  return pixels;
}

/// Where pixels are handed in and out. The view is valid until the next call, which may grow the memory.
val pixelTray() {
  return val(emscripten::typed_memory_view(tray().size(), tray().data()));
}

val passPixels(const JobHandle& handle, size_t count) {
  auto& picture = handle.as<Picture>();
  if (picture.done()) {
    picture.label(tray().first(count));
  } else {
    picture.count(tray().first(count));
  }
  return pixelTray();
}

Matrix takeColors(Input input) {
  Matrix points = take(input);
  if (!points.empty() && points.columns() != 3) throw RangeError("a colour must have 3 coordinates");
  return points;
}

val colorsToJs(const std::vector<Srgb>& colors) {
  Labels channels;
  for (const Srgb& color : colors) {
    for (const Label channel : color) channels.push_back(channel);
  }
  return toJs(channels);
}

val startPalette(Text options, Input centers) {
  return val(JobHandle{nullptr, std::make_shared<Palette>(readPaletteOptions(options, takeColors(centers)))});
}

val paletteResult(const JobHandle& handle) {
  const Palette& palette = handle.as<Palette>();
  return Object().set("colors", colorsToJs(palette.colors())).set("counts", toJs(palette.counts()));
}

}  // namespace

EMSCRIPTEN_BINDINGS(pictures) {
  if (!kWholeLibrary) return;
  emscripten::function("pixelTray", &pixelTray);
  emscripten::function("passPixels", guarded<passPixels>);
  emscripten::function("palette", guarded<startPalette>);
  emscripten::function("paletteResult", guarded<paletteResult>);
}

}  // namespace kmeans::wasm
