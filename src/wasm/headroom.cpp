#include "wasm/headroom.hpp"

#include <emscripten/heap.h>
#include <unistd.h>

#include "data/edition.hpp"

namespace kmeans::wasm {
namespace {

constexpr size_t kBytesForEachRow = 16;
constexpr size_t kBytesForEachCenterValue = 10;
constexpr size_t kQuickToTouch = 8 << 20;
constexpr size_t kPage = 4096;
constexpr double kWorkForEachPage = 5000;

}  // namespace

bool touchHeadroom(size_t rows, size_t centerValues, Budget& budget) {
  static char* touched = nullptr;
  const size_t bytes = kBytesForEachRow * rows + kBytesForEachCenterValue * centerValues;
  if (!kWholeLibrary || bytes <= kQuickToTouch) return true;
  char* const heapEnd = static_cast<char*>(sbrk(0));
  char* const wanted = heapEnd + (bytes - kQuickToTouch);
  const auto size = reinterpret_cast<size_t>(wanted);
  if (wanted <= touched) return true;
  if (size > emscripten_get_heap_size() && emscripten_resize_heap(size) == 0)
    return true;  // the job may yet fit

  touched = std::max(touched, heapEnd);
  for (size_t left = budget.take((wanted - touched + kPage - 1) / kPage, kWorkForEachPage); left > 0;
       --left) {
    *static_cast<volatile char*>(touched) = 0;
    touched += kPage;
  }
  return touched >= wanted;
}

}  // namespace kmeans::wasm
