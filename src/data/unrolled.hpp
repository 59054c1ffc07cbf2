#pragma once

#include <cstddef>

namespace kmeans {

/// Hides where a value came from, so that the compiler keeps it in a register as it is.
template <typename Value>
[[gnu::always_inline]] inline void makeOpaque(Value& value) {
  asm("" : "+r"(value));
}

/// Calls `step(pointers...)` `count` times, at least once, with each pointer one element further each time.
///
/// A plain loop spends a third of its instructions on addresses in WebAssembly; here they are constant
/// offsets. The test after each step keeps V8 from gathering all the loads first and running out of
/// registers.
template <std::size_t Steps = 4, typename Step, typename... Elements>
[[gnu::always_inline]] inline void unrolled(std::size_t count, Step step, Elements*... pointers) {
  for (;; count -= Steps) {
    makeOpaque(count);
    (makeOpaque(pointers), ...);
#pragma GCC unroll 8
    for (std::size_t done = 1; done <= Steps; ++done) {
      step(pointers + (done - 1)...);
      if (count == done) return;
    }
    ((pointers += Steps), ...);
  }
}

/// So many values as one element, for unrolled() to step over.
template <std::size_t Count, typename Value>
[[gnu::always_inline]] inline auto inGroups(Value* values) {
  return reinterpret_cast<Value(*)[Count]>(values);
}

}  // namespace kmeans
