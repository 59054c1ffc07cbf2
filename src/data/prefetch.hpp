#pragma once

#include "data/matrix.hpp"

namespace kmeans {

/// A batch that keeps the memory busy and stays in the nearest cache.
constexpr size_t kRowsAtOnce = 64;

/// Brings scattered rows into the cache. WebAssembly has no instruction for it; but a loop that only reads
/// waits for many cache lines at once, where the loop that computes would wait for each in turn.
template <typename Value>
void prefetchRows(const Value* rows, size_t columns, size_t first, std::span<const PointIndex> offsets) {
  const volatile Value* const values = rows + first * columns;
  for (const PointIndex offset : offsets) {
    [[maybe_unused]] const Value head = values[offset * columns];
    [[maybe_unused]] const Value middle = values[offset * columns + columns / 2];
    [[maybe_unused]] const Value tail = values[offset * columns + columns - 1];
  }
}

}  // namespace kmeans
