#pragma once

#include <cstddef>
#include <memory>

namespace kmeans {

/// An array that starts with no values in it. The first touch of fresh memory can take milliseconds for each
/// megabyte, so a large array is left for the pass that fills it, which can pause.
template <typename Value>
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t size) : values_(new Value[size]) {}

  bool allocated() const { return values_ != nullptr; }
  Value* data() const { return values_.get(); }
  Value& operator[](std::size_t i) const { return values_[i]; }

 private:
  std::unique_ptr<Value[]> values_;
};

}  // namespace kmeans
