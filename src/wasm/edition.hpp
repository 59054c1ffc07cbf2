#pragma once

namespace kmeans::wasm {

/// False in the embed script's module. The linker drops whatever is bound only when it is true.
extern const bool kWholeLibrary;

}  // namespace kmeans::wasm
