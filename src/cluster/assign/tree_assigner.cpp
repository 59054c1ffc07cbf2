// The filtering algorithm (Kanungo et al. 2002). Going down the tree, centers that cannot be nearest to any
// point of a box are dropped. A box with one center left is labelled whole, and costs nothing if it had that
// label already; so a pass only touches the points near the borders between clusters.
//
// Why it is exact: cost(rival) − cost(favourite) is monotone in each coordinate, under both kinds of cost, so
// it is lowest at the box's corner towards the rival. The rival is dropped only if it loses there by more
// than any rounding error that cost() can make in the box. What is left is compared by cost() itself.

#include <numeric>

#include "cluster/assign/assigner.hpp"
#include "cluster/assign/nearest_of_four.hpp"
#include "cluster/assign/point_tree.hpp"

namespace kmeans {
namespace {

using simd::F64x2;

constexpr double kRelativeMargin = 1e-11;  // cost() is off by at most 4,096 × 2^-53 ≈ 5e-13 of itself
constexpr double kUnderflowMargin = 1e-300;

/// `Dimensions` is 0 where the number is only known at run time.
template <bool Manhattan, size_t Dimensions>
class TreeAssigner : public Assigner {
 public:
  TreeAssigner(const Dataset& data, size_t k)
      : Assigner(data),
        tree_(data.tree()),
        centers_(k, 2 * tree_.pairs()),
        candidates_(k * (PointTree::kMaxDepth + 1)) {
    std::iota(candidates_.begin(), candidates_.begin() + k, 0);
  }

  bool pass(const Matrix& centers, Budget& budget) override {
    if (owners_.empty()) {
      if (!tree_.build(budget)) return false;
      owners_.resize(tree_.nodes().size());
    }
    if (pending_ == 0) {
      for (size_t c = 0; c < centers.rows(); ++c) centers_.set(c, centers[c]);
      stack_[pending_++] = {0, {candidates_.data(), centers.rows()}};
    }
    do {
      budget.spend(descend(stack_[--pending_]) * dimensions());
    } while (pending_ > 0 && !budget.spent());
    return pending_ == 0;
  }

 private:
  struct Visit {
    size_t node;
    std::span<Label> candidates;
  };

  size_t dimensions() const { return Dimensions != 0 ? Dimensions : data_.dimensions(); }
  size_t pairs() const { return groupsOf(2, dimensions()); }
  F64x2 centerPair(Label center, size_t pair) const {
    return simd::load<F64x2>(centers_.values().data() + 2 * (center * pairs() + pair));
  }

  /// Follows first children down, leaving the second ones on the stack. Returns the distances measured.
  size_t descend(Visit visit) {
    for (size_t measured = 0;; ++visit.node) {
      const PointTree::Node node = tree_.nodes()[visit.node];
      measured += 4 * visit.candidates.size();
      visit.candidates = filter(tree_.box(visit.node), visit.candidates);
      const size_t size = node.end - node.begin;
      if (visit.candidates.size() == 1 && (size <= PointTree::kLongRun || node.secondChild == 0)) {
        const bool owned = owners_[visit.node] == visit.candidates[0];
        claim(visit.node, visit.candidates[0]);
        return measured + (owned ? 0 : size);
      }
      const Label owner = std::exchange(owners_[visit.node], kNoLabel);
      if (node.secondChild == 0) {
        scanLeaf(node, visit.candidates);
        return measured + size * visit.candidates.size();
      }
      if (owner != kNoLabel) owners_[visit.node + 1] = owners_[node.secondChild] = owner;
      stack_[pending_++] = {node.secondChild, visit.candidates};
    }
  }

  /// The candidates that may be nearest somewhere in the box, written just after the given ones.
  std::span<Label> filter(const F64x2* box, std::span<Label> candidates) const {
    Label favourite = 0;
    double lowest = std::numeric_limits<double>::infinity();
    for (const Label candidate : candidates) {
      F64x2 terms{};
      for (size_t p = 0; p < pairs(); ++p) {
        terms += costTerms<Manhattan>((box[2 * p] + box[2 * p + 1]) * 0.5 - centerPair(candidate, p));
      }
      const double fromMiddle = simd::sum(terms);
      favourite = fromMiddle < lowest ? candidate : favourite;
      lowest = simd::min(simd::splat(lowest), simd::splat(fromMiddle))[0];
    }

    F64x2 farthest{};
    for (size_t p = 0; p < pairs(); ++p) {
      const F64x2 own = centerPair(favourite, p);
      farthest += costTerms<Manhattan>(simd::max(own - box[2 * p], box[2 * p + 1] - own));
    }
    const double margin = kRelativeMargin * simd::sum(farthest) + kUnderflowMargin;

    Label* const kept = candidates.data() + candidates.size();
    size_t count = 0;
    for (const Label rival : candidates) {
      F64x2 excess{};
      for (size_t p = 0; p < pairs(); ++p) {
        const F64x2 own = centerPair(favourite, p);
        const F64x2 other = centerPair(rival, p);
        const F64x2 corner = simd::select(other > own, box[2 * p + 1], box[2 * p]);
        excess += costTerms<Manhattan>(corner - other) - costTerms<Manhattan>(corner - own);
      }
      kept[count] = rival;
      count += simd::sum(excess) <= margin ? 1 : 0;
    }
    return {kept, count};
  }

  void claim(size_t index, Label center) {
    const Label owner = std::exchange(owners_[index], center);
    if (owner == center) return;
    const PointTree::Node node = tree_.nodes()[index];
    if (owner == kNoLabel && node.secondChild != 0) {
      claim(index + 1, center);
      claim(node.secondChild, center);
      return;
    }
    const PointIndex* const order = tree_.order().data();
    Label* const labels = labels_.data();
    for (size_t i = node.begin; i < node.end; ++i) labels[order[i]] = center;
  }

  /// May run past the leaf's end; those lanes are not stored.
  void scanLeaf(PointTree::Node leaf, std::span<const Label> candidates) {
    const double* const columns = tree_.columns();
    const size_t columnLength = tree_.columnLength();
    const double* const centers = centers_.values().data();
    const PointIndex* const order = tree_.order().data();
    Label* const labels = labels_.data();
    for (size_t i = leaf.begin; i < leaf.end; i += 4) {
      const auto coordinate = [&](size_t j, size_t half) {
        return simd::load<F64x2>(columns + j * columnLength + i + 2 * half);
      };
      const simd::I32x4 nearest =
          nearestOfFour<Manhattan>(coordinate, dimensions(), centers, 2 * pairs(), candidates);
      // Last lane first, so that a lane past the end is overwritten by the leaf's true last point.
      const size_t last = leaf.end - 1;
      labels[order[std::min(i + 3, last)]] = nearest[3];
      labels[order[std::min(i + 2, last)]] = nearest[2];
      labels[order[std::min(i + 1, last)]] = nearest[1];
      labels[order[i]] = nearest[0];
    }
  }

  PointTree& tree_;
  Matrix centers_;     ///< padded to whole pairs
  Labels candidates_;  ///< the lists of the nodes from the root down, end to end
  Labels owners_;      ///< the label that a node's points share, or kNoLabel; stale below an owned node
  std::array<Visit, PointTree::kMaxDepth> stack_{};
  size_t pending_ = 0;
};

}  // namespace

std::unique_ptr<Assigner> makeTreeAssigner(const Dataset& data, size_t k) {
  if (data.metric() == Metric::Manhattan) return std::make_unique<TreeAssigner<true, 0>>(data, k);
  if (data.dimensions() == 2) return std::make_unique<TreeAssigner<false, 2>>(data, k);
  return std::make_unique<TreeAssigner<false, 0>>(data, k);
}

}  // namespace kmeans
