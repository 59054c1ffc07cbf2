#include "wasm/edition.hpp"

const bool kmeans::wasm::kWholeLibrary = KMEANS_WHOLE_LIBRARY;
