#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace kmeans {

using std::size_t;
using Row = std::span<const double>;
using Label = std::int32_t;
using Labels = std::vector<Label>;

/// A point's position in a matrix. Half the size of size_t natively, which counts in per-point arrays.
using PointIndex = std::uint32_t;

constexpr Label kNoLabel = -1;

/// Row-major doubles: one row for each point or center.
class Matrix {
 public:
  Matrix() = default;
  Matrix(size_t rows, size_t columns) : rows_(rows), columns_(columns), values_(rows * columns) {}
  Matrix(std::vector<double> values, size_t columns)
      : rows_(columns == 0 ? 0 : values.size() / columns), columns_(columns), values_(std::move(values)) {}

  /// With no rows yet. Fresh memory is slow to touch, so a large matrix grows in a pass that can pause.
  static Matrix withRoomFor(size_t rows, size_t columns) {
    Matrix matrix(0, columns);
    matrix.reserve(rows);
    return matrix;
  }

  size_t rows() const { return rows_; }
  size_t columns() const { return columns_; }
  bool empty() const { return rows_ == 0; }

  Row operator[](size_t row) const { return {values_.data() + row * columns_, columns_}; }
  std::span<double> operator[](size_t row) { return {values_.data() + row * columns_, columns_}; }
  std::span<const double> values() const { return values_; }
  std::span<double> values() { return values_; }

  void set(size_t row, Row values) { std::copy(values.begin(), values.end(), (*this)[row].begin()); }

  /// `values` must not lie in this matrix.
  void append(Row values) {
    values_.insert(values_.end(), values.begin(), values.end());
    ++rows_;
  }

  /// Makes room without touching it.
  void reserve(size_t rows) { values_.reserve(rows * columns_); }

  void resize(size_t rows) {
    rows_ = rows;
    values_.resize(rows * columns_);
  }

  void growTo(size_t rows) {
    if (rows > rows_) resize(rows);
  }

  std::vector<double> release() && { return std::move(values_); }

  bool operator==(const Matrix&) const = default;

 private:
  size_t rows_ = 0;
  size_t columns_ = 0;
  std::vector<double> values_;
};

inline bool sameRow(Row a, Row b) {
  return std::equal(a.begin(), a.end(), b.begin());
}

/// The number of groups of `size` that hold `count` items.
constexpr size_t groupsOf(size_t size, size_t count) {
  return (count + size - 1) / size;
}

}  // namespace kmeans
