#pragma once

#include <functional>
#include <memory>

#include "cluster/point_store.hpp"
#include "wasm/convert.hpp"

namespace kmeans::wasm {

/// Fills typed arrays that JavaScript has already been given.
class DeferredCopies : public Job {
 public:
  /// While this is set, centers and arrays with a value for each row are left to it.
  static inline DeferredCopies* collecting = nullptr;

  bool done() const override { return copies_.empty(); }
  double progress() const override { return 1; }

  /// A JS-owned typed array for `values`. With `points` they are by point, and it gets one for each row.
  template <typename Value>
  val handOver(std::vector<Value> values, std::shared_ptr<const PointStore> points = nullptr,
               Value leftOut = {}) {
    const size_t count = points ? points->rowCount() : values.size();
    const val target = val::global(std::is_same_v<Value, double> ? "Float64Array" : "Int32Array").new_(count);
    auto fill = [=, values = std::move(values), passed = size_t{0}](size_t begin, size_t end) mutable {
      if (values.size() == count) {
        return target.call<void>("set", viewOf(std::span(values).subspan(begin, end - begin)), begin);
      }
      std::vector<Value> slice(end - begin, leftOut);
      for (size_t row = begin; row < end; ++row) {
        if (points->isNextPoint(row, passed)) slice[row - begin] = values[passed++];
      }
      target.call<void>("set", viewOf(std::span(slice)), begin);
    };
    copies_.push_back({count, std::move(fill), {}});
    return target;
  }

  /// The same without a copy of its own, for values that last until this is done.
  val lend(Row values) {
    const val target = val::global("Float64Array").new_(values.size());
    const auto fill = [=](size_t begin, size_t end) {
      target.call<void>("set", viewOf(values.subspan(begin, end - begin)), begin);
    };
    copies_.push_back({values.size(), fill, {}});
    return target;
  }

 private:
  struct Copy {
    size_t count;
    std::function<void(size_t begin, size_t end)> fill;
    Sweep sweep;
  };

  void work(Budget& budget) override {
    Copy& copy = copies_.back();
    if (copy.sweep.inRanges(copy.count, 5, budget, std::ref(copy.fill))) copies_.pop_back();
  }

  std::vector<Copy> copies_;
};

}  // namespace kmeans::wasm
