// Group bounds in the manner of Yinyang k-means (Ding et al. 2015), on top of the integer screen. Each point
// keeps an upper bound on the distance to its own center and, for each group of centers, a lower bound on the
// distance to the others in it. A center's move loosens these by as much. Only groups whose bound has met the
// upper one are measured again. With a single group this is Hamerly's algorithm.
//
// Which points those are is unpredictable, so nothing branches on it: a batch of points is sorted into one
// queue for each group, and the queues are measured four points at a time.
//
// Why it is exact: a center is ruled out only when its lower bound is strictly above the winner's upper
// bound, and both are padded for every rounding on the way (see screen.hpp). Centers that are not ruled out
// are compared by cost() itself.

#include <bit>
#include <limits>

#include "cluster/assign/assigner.hpp"
#include "cluster/assign/exact_nearest.hpp"
#include "cluster/assign/lane_queue.hpp"
#include "cluster/assign/screen.hpp"

namespace kmeans {
namespace {

using simd::F32x4;
using simd::I32x4;

constexpr size_t kBatch = LaneQueue::kCapacity;
constexpr size_t kBlock = ScreenedCenters::kBlock;

/// A key is a squared distance on the screen, with the center's number in place of the lowest bits.
using Key = std::int32_t;
constexpr Key kNotMeasured = std::numeric_limits<Key>::max();

// Bounds only matter below 2^16, where adding to a float is off by at most 2^-9.
constexpr float kDriftPadding = 0.01F;

/// The lowest and second lowest keys, lane by lane.
struct LowestTwo {
  I32x4 first;
  I32x4 second;
};

LowestTwo merge(LowestTwo a, LowestTwo b) {
  return {simd::min(a.first, b.first), simd::min(simd::max(a.first, b.first), simd::min(a.second, b.second))};
}

/// Merges lanes 0 with 1 and 2 with 3 of `a`, and then of `b`.
LowestTwo mergeNeighbours(LowestTwo a, LowestTwo b) {
  return merge({simd::evens(a.first, b.first), simd::evens(a.second, b.second)},
               {simd::odds(a.first, b.first), simd::odds(a.second, b.second)});
}

/// A group is 2^this centers: enough to be worth a queue, and so that the bounds are no larger than the
/// points.
size_t groupShiftFor(size_t k, size_t dimensions) {
  size_t shift = std::countr_zero(kBlock);
  while (dimensions << shift < 512 || groupsOf(1U << shift, k) > std::min<size_t>(2 * dimensions, 64))
    ++shift;
  return shift;
}

/// A batch cannot pause, so it is smaller where the centers are very many and wide.
size_t batchSizeFor(size_t k, size_t dimensions) {
  return std::min(kBatch, 4 * groupsOf(k * dimensions + 1, 1U << 25));
}

class BoundsAssigner : public Assigner {
 public:
  BoundsAssigner(const Dataset& data, size_t k)
      : Assigner(data),
        screen_(data.screen()),
        screened_(screen_, k),
        centers_(Matrix::withRoomFor(k, data.dimensions())),
        batchSize_(batchSizeFor(k, data.dimensions())),
        numberBits_(std::bit_ceil(std::max(k, kBlock)) - 1),
        groupShift_(groupShiftFor(k, data.dimensions())),
        groups_(groupsOf(1U << groupShift_, k)),
        drifts_(k),
        boundsPerPoint_(1 + groups_.size()),
        bounds_(groupsOf(4, data.size()) * boundsPerPoint_) {}

  bool pass(const Matrix& centers, Budget& budget) override {
    const auto followCenter = [&](size_t c) { follow(c, centers[c]); };
    if (!followed_.run(centers.rows(), 12.0 * centers.columns(), budget, followCenter)) return false;
    do {
      const Slice batch = nextSlice(batchSize_);
      screen_.copyUpTo(batch.end);
      if (!hasBounds_) clearBounds(batch, budget);
      loosenBounds(batch);
      for (size_t g = 0; g < groups_.size(); ++g) {
        budget.spend(kBatch + groups_[g].queue.size() * (8 + (data_.dimensions() << groupShift_) / 16.0));
        measureGroup(g, batch.begin);
      }
      nearTies_.clear();
      for (const PointIndex slot : activeQuads_) decide(batch.begin, slot);
      points_.prefetch(batch.begin, nearTies_.items());
      for (const PointIndex slot : nearTies_) settleExactly(batch.begin + slot, slot);
    } while (!passComplete() && !budget.spent());
    if (!passComplete()) return false;
    hasBounds_ = true;
    followed_ = {};
    for (Group& group : groups_) group.drift = 0;
    return true;
  }

 private:
  /// A slot is a point's place in the batch.
  struct Group {
    float drift = 0;
    LaneQueue queue;
    Key first[kBatch] = {};
    Key second[kBatch] = {};
  };

  /// For the four points from `point` on: their upper bounds, and then their lower bounds for each group.
  F32x4* boundsAt(size_t point) { return &bounds_[point / 4 * boundsPerPoint_]; }

  I32x4 labelsAt(size_t point) const { return simd::load<I32x4>(&labels_[point]); }

  /// Bounds start at 0, which leaves every label in doubt.
  void clearBounds(Slice batch, Budget& budget) {
    const size_t count = groupsOf(4, batch.end - batch.begin) * boundsPerPoint_;
    std::fill_n(boundsAt(batch.begin), count, F32x4{});
    budget.spend(16.0 * count);
  }

  void follow(size_t c, Row center) {
    drifts_[c] = 0;
    if (hasBounds_ && sameRow(center, centers_[c])) return;
    centers_.growTo(c + 1);
    drifts_[c] = screen_.toUnits(std::sqrt(unorderedCost<false>(center, centers_[c]))) + kDriftPadding;
    groups_[c >> groupShift_].drift = std::max(groups_[c >> groupShift_].drift, drifts_[c]);
    centers_.set(c, center);
    screened_.set(c, center);
  }

  /// Queues each point in doubt for its own group and for those whose bound it has met.
  void loosenBounds(Slice batch) {
    const std::span<Group> groups = groups_;
    const float* const drifts = drifts_.data();
    activeQuads_.clear();
    F32x4* bounds = boundsAt(batch.begin);
    for (size_t i = batch.begin; i < batch.end; i += 4) {
      const F32x4 upper = *bounds++ += simd::gather(drifts, labelsAt(i));
      I32x4 inDoubt{};
      for (const Group& group : groups) inDoubt |= (*bounds++ -= group.drift) <= upper;
      activeQuads_.push(i - batch.begin, simd::any(inDoubt) ? 1 : 0);
    }

    for (Group& group : groups) group.queue.clear();
    for (const PointIndex slot : activeQuads_) {
      const size_t i = batch.begin + slot;
      const F32x4* const upper = boundsAt(i);
      const F32x4* const lower = upper + 1;
      I32x4 inDoubt{};
      for (size_t g = 0; g < groups.size(); ++g) inDoubt |= lower[g] <= *upper;
      const I32x4 ownGroup = (labelsAt(i) >> groupShift_) | ~inDoubt;
      const unsigned present = (1U << std::min<size_t>(4, batch.end - i)) - 1;
      for (size_t g = 0; g < groups.size(); ++g) {
        groups[g].queue.push(
            slot, simd::bits((lower[g] <= *upper) | (ownGroup == static_cast<Label>(g))) & present);
        simd::store(&groups[g].first[slot], simd::splat(kNotMeasured));
      }
    }
  }

  [[gnu::noinline]] void measureGroup(size_t g, size_t batchBegin) {
    Group& group = groups_[g];
    const size_t firstBlock = (g << groupShift_) / kBlock;
    const size_t endBlock = std::min(((g + 1) << groupShift_) / kBlock, screened_.blocks());
    const I32x4 distanceBits = simd::splat(~numberBits_);
    group.queue.padToFour();
    for (const PointIndex* slots = group.queue.begin(); slots < group.queue.end(); slots += 4) {
      const ScreenedCenters::FourPoints points = screened_.gather(batchBegin, slots);
      const LowestTwo none{simd::splat(kNotMeasured), simd::splat(kNotMeasured)};
      LowestTwo lowest[4] = {none, none, none, none};
      for (size_t block = firstBlock; block < endBlock; ++block) {
        const std::array<ScreenedCenters::Squares, 4> squares = screened_.measure(points, block);
        const I32x4 numbers = I32x4{0, 1, 2, 3} + static_cast<Key>(block * kBlock);
#pragma GCC unroll 4
        for (size_t p = 0; p < 4; ++p) {
          const I32x4 a = (squares[p].first & distanceBits) | numbers;
          const I32x4 b = (squares[p].last & distanceBits) | (numbers + 4);
          lowest[p] = merge(lowest[p], {simd::min(a, b), simd::max(a, b)});
        }
      }
      const LowestTwo byPoint =
          mergeNeighbours(mergeNeighbours(lowest[0], lowest[1]), mergeNeighbours(lowest[2], lowest[3]));
#pragma GCC unroll 4
      for (size_t p = 0; p < 4; ++p) {
        group.first[slots[p]] = byPoint.first[p];
        group.second[slots[p]] = byPoint.second[p];
      }
    }
  }

  F32x4 atLeast(I32x4 keys) const { return simd::sqrt(simd::toFloat(keys & ~numberBits_)) - screen_.slack(); }
  F32x4 atMost(I32x4 keys) const { return simd::sqrt(simd::toFloat(keys | numberBits_)) + screen_.slack(); }

  /// Gives four points their labels and fresh bounds, from the keys just measured.
  void decide(size_t batchBegin, size_t slot) {
    const size_t i = batchBegin + slot;
    I32x4 best = simd::splat(kNotMeasured);
    for (const Group& group : groups_) best = simd::min(best, simd::load<I32x4>(&group.first[slot]));
    const I32x4 measured = best != kNotMeasured;
    const I32x4 winners = simd::select(measured, best & numberBits_, labelsAt(i));

    F32x4* bounds = boundsAt(i);
    const F32x4 overhangs = screen_.fourOverhangs(i) + simd::gather(screened_.overhangs(), winners);
    const F32x4 upper = *bounds = simd::select(measured, atMost(best) + overhangs, *bounds);
    I32x4 close{};
    for (const Group& group : groups_) {
      const auto first = simd::load<I32x4>(&group.first[slot]);
      const F32x4 lower = atLeast(simd::select(first == best, simd::load<I32x4>(&group.second[slot]), first));
      ++bounds;
      *bounds = simd::select(first != kNotMeasured, lower, *bounds);
      close |= (first != kNotMeasured) & (lower <= upper);
    }

    simd::store(&labels_[i], winners);
    nearTies_.push(slot, simd::bits(close));
  }

  /// Compares the centers that the screen could not tell apart.
  [[gnu::noinline]] void settleExactly(size_t i, size_t slot) {
    F32x4* const bounds = boundsAt(i);
    const Row point = points_[i];
    ExactNearest nearest(centers_);
    const float reach = bounds[0][i % 4];

    for (size_t g = 0; g < groups_.size(); ++g) {
      const Key first = groups_[g].first[slot];
      const F32x4 lower = atLeast(I32x4{first, groups_[g].second[slot]});
      if (first == kNotMeasured || lower[0] > reach) continue;
      bounds[1 + g][i % 4] = lower[0];  // now covers the screen's favourite too, in case it loses

      // If the second is within reach, a third may be.
      const size_t begin = lower[1] > reach ? first & numberBits_ : g << groupShift_;
      const size_t end = lower[1] > reach ? begin + 1 : std::min((g + 1) << groupShift_, centers_.rows());
      for (size_t c = begin; c < std::min(end, centers_.rows()); ++c) {
        nearest.consider(c, unorderedCost<false>(point, centers_[c]), [&] { return point; });
      }
    }
    labels_[i] = nearest.winner();
    bounds[0][i % 4] = screen_.toUnits(nearest.distance()) + kDriftPadding;
  }

  Screen& screen_;
  ScreenedCenters screened_;
  Matrix centers_;  ///< as of this pass
  size_t batchSize_;
  Key numberBits_;
  size_t groupShift_;
  std::vector<Group> groups_;
  std::vector<float> drifts_;
  size_t boundsPerPoint_;
  Buffer<F32x4> bounds_;
  LaneQueue activeQuads_;  ///< the first slot of each four with a point in doubt
  LaneQueue nearTies_;
  Sweep followed_;
  bool hasBounds_ = false;
};

}  // namespace

std::unique_ptr<Assigner> makeBoundsAssigner(const Dataset& data, size_t k) {
  return std::make_unique<BoundsAssigner>(data, k);
}

}  // namespace kmeans
