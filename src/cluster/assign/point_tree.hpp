#pragma once

#include <memory>
#include <optional>

#include "data/buffer.hpp"
#include "data/job.hpp"
#include "data/matrix.hpp"
#include "data/simd.hpp"

namespace kmeans {

/// A k-d tree: the points in an order that keeps neighbours together, and a tight box around each run.
class PointTree {
 public:
  static constexpr size_t kMaxDepth = 64;

  /// So many points can be handled without a pause. Even equal points are split into runs of at most this.
  static constexpr size_t kLongRun = 65536;

  /// Node 0 is the root, and a node's first child follows it.
  struct Node {
    PointIndex begin;
    PointIndex end;
    PointIndex secondChild;  ///< 0 for a leaf
  };

  /// `points` must outlive this.
  explicit PointTree(const Matrix& points);

  /// Returns false if the budget ran out first: call it again. Nothing else may be used before it is done.
  bool build(Budget& budget);

  const std::vector<Node>& nodes() const { return nodes_; }

  /// The point at each position.
  std::span<const PointIndex> order() const { return order_; }

  /// Column j holds coordinate j at each position, and three spare values so that four can always be read.
  const double* columns() const { return columns_.data(); }
  size_t columnLength() const { return order_.size() + 3; }

  /// Coordinates go in pairs, the last padded with 0.
  size_t pairs() const { return pairs_; }

  /// For each pair of coordinates, the box's low corner and then its high corner.
  const simd::F64x2* box(size_t node) const { return &boxes_[2 * pairs_ * node]; }

 private:
  class Grid;

  /// Some cells of a grid, which are to become a subtree.
  struct Branch {
    std::shared_ptr<Grid> grid;
    size_t firstCell;
    size_t endCell;  ///< 0 for all
    size_t depth;
    std::optional<size_t> parent;  ///< if it is a second child
  };

  void grow(Branch branch);
  void copyColumns(size_t begin, size_t end);
  void measureBox(size_t index);

  const Matrix& points_;
  std::vector<Branch> branches_;  ///< the last is next
  Sweep numbered_;
  Sweep copied_;
  size_t boxed_ = 0;

  std::vector<Node> nodes_;
  Buffer<PointIndex> orderBuffer_;
  std::span<PointIndex> order_;
  Buffer<double> columns_;
  size_t pairs_;
  Buffer<simd::F64x2> boxes_;
};

}  // namespace kmeans
