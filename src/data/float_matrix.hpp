#pragma once

#include "data/buffer.hpp"
#include "data/matrix.hpp"

namespace kmeans {

/// Row-major floats, which start with no values. A float widens to a double exactly, so they give the results
/// of a Matrix in half the memory.
class FloatMatrix {
 public:
  FloatMatrix() = default;
  FloatMatrix(size_t rows, size_t columns) : rows_(rows), columns_(columns), values_(rows * columns) {}

  size_t rows() const { return rows_; }
  size_t columns() const { return columns_; }

  std::span<float> operator[](size_t row) const { return valuesOf(row, row + 1); }
  std::span<float> valuesOf(size_t begin, size_t end) const {
    return {values_.data() + begin * columns_, (end - begin) * columns_};
  }

 private:
  size_t rows_ = 0;
  size_t columns_ = 0;
  Buffer<float> values_;
};

}  // namespace kmeans
