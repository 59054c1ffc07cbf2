// Splitting one level at a time would cost a pass over the points for each level. Instead one counting sort
// drops them into a fine grid whose cells are numbered by successive halvings (Morton order), which settles
// up to sixteen levels at once. Cells that are still crowded get a grid of their own.

#include "cluster/assign/point_tree.hpp"

#include <bit>
#include <limits>
#include <numeric>

#include "data/prefetch.hpp"

namespace kmeans {
namespace {

constexpr size_t kLeafSize = 48;
constexpr size_t kMaxHalvings = 16;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// One coordinate's part in the number of a cell.
struct Axis {
  double low = kInfinity;
  double high = -kInfinity;
  double cellWidth = 0;
  std::vector<std::uint16_t> cellBits{0};  ///< for each slab along this axis

  void halve(std::uint16_t bit) {
    cellWidth /= 2;
    cellBits.resize(2 * cellBits.size());
    for (size_t slab = cellBits.size(); slab-- > 0;)
      cellBits[slab] = cellBits[slab / 2] | (slab % 2 == 1 ? bit : 0);
  }
};

}  // namespace

/// Sorts a run of positions by cell.
class PointTree::Grid {
 public:
  Grid(const Matrix& points, std::span<PointIndex> order, size_t offset)
      : points_(points), order_(order), offset_(offset), axes_(points.columns()) {}

  /// Returns false if the budget ran out first.
  bool sort(Budget& budget) {
    const size_t count = order_.size();
    const double workEach = 5.0 * axes_.size();
    if (sorted_) return true;
    if (!measured_.inRanges(count, workEach, budget, [&](size_t begin, size_t end) { measure(begin, end); }))
      return false;
    if (starts.empty() && !divide()) return sorted_ = true;
    if (!located_.inRanges(count, workEach, budget, [&](size_t begin, size_t end) { locate(begin, end); }))
      return false;
    sorted_ = placed_.inRanges(count, 5, budget, [&](size_t begin, size_t end) { place(begin, end); });
    if (sorted_) {
      cells_ = {};
      unsorted_ = {};
    }
    return sorted_;
  }

  std::vector<PointIndex> starts;  ///< each cell's first position, and then their end
  bool coincide = false;           ///< whether the points are all but equal, and the cells just runs of them

 private:
  void measure(size_t begin, size_t end) {
    for (size_t j = 0; j < axes_.size(); ++j) {
      simd::F64x2 lowAndNegatedHigh{axes_[j].low, -axes_[j].high};
      for (const PointIndex i : order_.subspan(begin, end - begin)) {
        lowAndNegatedHigh = simd::min(lowAndNegatedHigh, simd::F64x2{points_[i][j], -points_[i][j]});
      }
      axes_[j].low = lowAndNegatedHigh[0];
      axes_[j].high = -lowAndNegatedHigh[1];
      axes_[j].cellWidth = axes_[j].high - axes_[j].low;
    }
  }

  /// Returns whether there is anything to sort.
  bool divide() {
    const size_t halvings = std::min<size_t>(kMaxHalvings, std::bit_width(order_.size() / kLeafSize) + 3);
    for (size_t bit = halvings; bit-- > 0 && !coincide;) {
      Axis& widest = *std::max_element(
          axes_.begin(), axes_.end(), [](const Axis& a, const Axis& b) { return a.cellWidth < b.cellWidth; });
      coincide = widest.cellWidth < 1e-300;
      widest.halve(1U << bit);
    }
    if (coincide) {
      for (size_t i = 0; i < order_.size(); i += kLongRun) starts.push_back(offset_ + i);
      starts.push_back(offset_ + order_.size());
      return false;
    }
    starts.resize((1U << halvings) + 1);
    starts[0] = offset_;
    cells_ = Buffer<std::uint16_t>(order_.size());
    unsorted_ = Buffer<PointIndex>(order_.size());
    return true;
  }

  void locate(size_t begin, size_t end) {
    std::uint16_t* const cells = cells_.data();
    const PointIndex* const order = order_.data();
    std::fill(cells + begin, cells + end, 0);
    for (size_t j = 0; j < axes_.size(); ++j) {
      const Axis& axis = axes_[j];
      if (axis.cellBits.size() == 1) continue;
      const double slabsPerUnit = (1 - 1e-9) / axis.cellWidth;  // keeps the highest point in the last slab
      for (size_t i = begin; i < end; ++i) {
        // Rounding by addition is quicker in WASM than a cast, which checks for overflow.
        const double slab = ((points_[order[i]][j] - axis.low) * slabsPerUnit - 0.5) + 0x1.8p52;
        cells[i] |= axis.cellBits[static_cast<std::uint16_t>(simd::load<std::uint64_t>(&slab))];
      }
    }
    PointIndex* const counts = starts.data();
    for (size_t i = begin; i < end; ++i) ++counts[cells[i]];
    std::copy(order + begin, order + end, &unsorted_[begin]);
    if (end == order_.size()) std::partial_sum(starts.begin(), starts.end(), starts.begin());
  }

  /// Goes from the last point to the first, which leaves each cell's end at its start.
  void place(size_t begin, size_t end) {
    const std::span<PointIndex> order = order_;
    PointIndex* const ends = starts.data();
    const size_t offset = offset_;
    for (size_t i = order.size() - begin; i-- > order.size() - end;)
      order[--ends[cells_[i]] - offset] = unsorted_[i];
  }

  const Matrix& points_;
  std::span<PointIndex> order_;
  size_t offset_;  ///< the position of the run's first point
  std::vector<Axis> axes_;
  Buffer<std::uint16_t> cells_;
  Buffer<PointIndex> unsorted_;
  Sweep measured_;
  Sweep located_;
  Sweep placed_;
  bool sorted_ = false;
};

PointTree::PointTree(const Matrix& points)
    : points_(points),
      orderBuffer_(points.rows()),
      order_(orderBuffer_.data(), points.rows()),
      columns_(points.columns() * columnLength()),
      pairs_(groupsOf(2, points.columns())) {
  branches_.push_back({std::make_shared<Grid>(points, order_, 0), 0, 0, 1, std::nullopt});
}

bool PointTree::build(Budget& budget) {
  if (!numbered_.run(order_.size(), 1, budget, [order = order_.data()](size_t i) { order[i] = i; }))
    return false;
  while (!branches_.empty()) {
    if (!branches_.back().grid->sort(budget)) return false;
    Branch branch = std::move(branches_.back());
    branches_.pop_back();
    grow(std::move(branch));
    budget.spend(100);
    if (budget.spent()) return false;
  }
  if (!copied_.inRanges(order_.size(), 10.0 * points_.columns(), budget,
                        [&](size_t begin, size_t end) { copyColumns(begin, end); }))
    return false;
  if (!boxes_.allocated()) boxes_ = Buffer<simd::F64x2>(2 * pairs_ * nodes_.size());
  while (boxed_ < nodes_.size()) {
    const size_t index = nodes_.size() - ++boxed_;  // children first
    measureBox(index);
    budget.spend(2.0 * pairs_ *
                 (nodes_[index].secondChild == 0 ? nodes_[index].end - nodes_[index].begin : 4));
    if (budget.spent()) return false;
  }
  return true;
}

/// Follows first children down, and leaves the second ones for later.
// NOLINTNEXTLINE(performance-unnecessary-value-param): the copy is changed, through the names below
void PointTree::grow(Branch branch) {
  auto& [grid, firstCell, endCell, depth, parent] = branch;
  if (endCell == 0) endCell = grid->starts.size() - 1;
  if (parent) nodes_[*parent].secondChild = nodes_.size();
  const PointIndex begin = grid->starts[firstCell];
  for (PointIndex end = grid->starts[endCell];; end = grid->starts[endCell]) {
    const bool oneCell = endCell - firstCell == 1;
    if (end - begin <= kLeafSize || depth == kMaxDepth || (oneCell && grid->coincide))
      return nodes_.push_back({begin, end, 0});
    if (oneCell) {
      const std::span<PointIndex> run = order_.subspan(begin, end - begin);
      return branches_.push_back({std::make_shared<Grid>(points_, run, begin), 0, 0, depth, std::nullopt});
    }
    const size_t middleCell = (firstCell + endCell) / 2;
    if (grid->starts[middleCell] == begin) {
      firstCell = middleCell;
      continue;
    }
    if (grid->starts[middleCell] < end) {
      branches_.push_back({grid, middleCell, endCell, ++depth, nodes_.size()});
      nodes_.push_back({begin, end, 0});
    }
    endCell = middleCell;
  }
}

void PointTree::copyColumns(size_t begin, size_t end) {
  const size_t length = columnLength();
  double* const columns = columns_.data();
  for (size_t i = begin; i < end; ++i) {
    if ((i - begin) % kRowsAtOnce == 0) {
      prefetchRows(points_.values().data(), points_.columns(), 0,
                   {&order_[i], std::min(kRowsAtOnce, end - i)});
    }
    const Row point = points_[order_[i]];
    for (size_t j = 0; j < point.size(); ++j) columns[j * length + i] = point[j];
  }
  for (size_t j = 0; j < points_.columns(); ++j) std::fill_n(columns + j * length + end, 3, 0);
}

void PointTree::measureBox(size_t index) {
  using simd::F64x2;
  const Node node = nodes_[index];
  for (size_t pair = 0; pair < pairs_; ++pair) {
    F64x2 low = simd::splat(kInfinity);
    F64x2 high = -low;
    const auto include = [&](F64x2 corner) {
      low = simd::min(low, corner);
      high = simd::max(high, corner);
    };
    if (node.secondChild != 0) {
      for (size_t corner = 2 * pair; corner < 2 * pair + 2; ++corner) {
        include(box(index + 1)[corner]);
        include(box(node.secondChild)[corner]);
      }
    } else {
      const bool padded = 2 * pair + 1 == points_.columns();
      const double* const first = &columns_[2 * pair * columnLength()];
      for (size_t i = node.begin; i < node.end; ++i) {
        include(F64x2{first[i], padded ? 0 : first[columnLength() + i]});
      }
    }
    boxes_[2 * (pairs_ * index + pair)] = low;
    boxes_[2 * (pairs_ * index + pair) + 1] = high;
  }
}

}  // namespace kmeans
