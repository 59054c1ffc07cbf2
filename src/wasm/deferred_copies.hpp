#pragma once

#include <memory>

#include "data/edition.hpp"
#include "data/job.hpp"
#include "wasm/convert.hpp"

namespace kmeans::wasm {

/// Fills typed arrays that JavaScript has already been given.
class DeferredCopies : public Job {
 public:
  /// While this is set, handOver() leaves its copying here.
  static inline DeferredCopies* collecting = nullptr;

  bool done() const override { return copies_.empty(); }
  double progress() const override { return 1; }

  /// A JS-owned typed array for `values`.
  template <typename Value>
  static val handOver(std::vector<Value> values) {
    if (!kWholeLibrary || collecting == nullptr) return toJs(values);
    const auto kept = std::make_shared<std::vector<Value>>(std::move(values));
    const val target =
        val::global(std::is_same_v<Value, double> ? "Float64Array" : "Int32Array").new_(kept->size());
    const auto view = [](const void* source, size_t begin, size_t end) {
      return viewOf(std::span(static_cast<const Value*>(source) + begin, end - begin));
    };
    collecting->copies_.push_back({target, {kept, kept->data()}, kept->size(), view, {}});
    return target;
  }

 private:
  struct Copy {
    val target;
    std::shared_ptr<const void> source;
    size_t count;
    val (*view)(const void* source, size_t begin, size_t end);
    Sweep sweep;
  };

  void work(Budget& budget) override {
    Copy& copy = copies_.back();
    const auto fill = [&](size_t begin, size_t end) {
      copy.target.call<void>("set", copy.view(copy.source.get(), begin, end), begin);
    };
    if (copy.sweep.inRanges(copy.count, 5, budget, fill)) copies_.pop_back();
  }

  std::vector<Copy> copies_;
};

}  // namespace kmeans::wasm
