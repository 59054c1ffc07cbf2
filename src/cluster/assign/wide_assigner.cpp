// Elkan's bounds (2003) on top of the integer screen. In hundreds of dimensions all centers are about equally
// far from a point, so a bound that a group shares is soon met. Here each point keeps a 16-bit lower bound
// for every center, which costs little beside one distance. A center's move lowers its bounds by as much, and
// only centers whose bound has met the point's upper bound are measured again: first by their projections,
// where those help, and then on the screen.
//
// Why it is exact: a center is ruled out only when its lower bound is strictly above the winner's upper
// bound, and both are padded for every rounding on the way (see screen.hpp and projection.hpp). Centers that
// are not ruled out are compared by cost() itself.

#include "cluster/assign/assigner.hpp"
#include "cluster/assign/center_bounds.hpp"
#include "cluster/assign/exact_nearest.hpp"
#include "cluster/assign/projection.hpp"

namespace kmeans {
namespace {

using simd::I32x4;

/// From this share of the centers on, it is quicker to measure all of them, for four points at once.
constexpr double kDenseShare = 0.6;

/// So many rivals are measured along with a point's own center at no further cost.
constexpr size_t kFreeRivals = 3;

constexpr size_t kAtOnce = RoundedRows::kAtOnce;
constexpr size_t kMostInSlice = 64;

class WideAssigner : public Assigner {
 public:
  WideAssigner(const Dataset& data, size_t k, WideSettings settings)
      : Assigner(data),
        screen_(data.screen()),
        projection_(settings.projectedWidth > 0 ? &data.projection(settings.projectedWidth) : nullptr),
        rounded_(screen_, settings.keptRows),
        width_(screen_.width()),
        k_(k),
        centers_(Matrix::withRoomFor(k, data.dimensions())),
        screened_(screen_, k),
        roundedCenters_(k * width_),
        projectedCenters_(k, projection_ != nullptr ? projection_->width() : 0),
        uppers_(data.size()),
        lowers_(data.size(), k),
        drifts_(lowers_.places()),
        lists_(kAtOnce * (k + 4)) {}

  bool pass(const Matrix& centers, Budget& budget) override {
    if (projection_ != nullptr && !projection_->advance(budget)) return false;
    if (projection_ != nullptr && !projection_->useful()) projection_ = nullptr;
    const auto follow = [&](size_t group) { followFour(4 * group, centers); };
    if (!followed_.run(groupsOf(4, k_), 50.0 * width_, budget, follow)) return false;
    do {
      const Slice slice = nextSlice(std::min(kMostInSlice, 4 + 4096 / lowers_.places()));
      if (projection_ != nullptr) projection_->coverUpTo(slice.end, rounded_, budget);
      for (const PointIndex point : inDoubt(slice)) {
        if (started_ ? findRivals(point, budget) : begin(point, budget)) ++waiting_;
        if (waiting_ == kAtOnce) visitWaiting(budget);
      }
      if (passComplete() && waiting_ > 0) visitWaiting(budget);
      budget.spend((slice.end - slice.begin) * lowers_.places() / 8.0);
    } while (!passComplete() && !budget.spent());
    if (!passComplete()) return false;
    started_ = true;
    followed_ = {};
    return true;
  }

 private:
  /// A point whose label is in doubt.
  struct Visit {
    size_t point;
    std::span<Label> rivals;  ///< the other centers to measure, with room for four more
    Screen::Point rounded;
    std::int32_t nearest;  ///< the least key of those that are measured
  };

  /// Keys order centers by their lower bounds.
  static constexpr std::int32_t kNoKey = INT32_MAX;
  static Label centerOf(std::int32_t key) { return key & 0xffff; }

  Label* nextList() const { return &lists_[waiting_ * (k_ + 4)]; }
  Bound reachOf(size_t point) const { return raised(uppers_[point], foresight_); }

  void followFour(size_t first, const Matrix& centers) {
    Screen::Point rows[4];
    const size_t count = std::min(std::size(rows), k_ - first);
    centers_.growTo(first + count);
    bool anyMoved = false;
    for (size_t c = first; c < first + count; ++c) {
      drifts_[c] = 0;
      if (!started_ || !sameRow(centers[c], centers_[c])) {
        anyMoved = true;
        drifts_[c] = roundedUp(screen_.toUnits(std::sqrt(unorderedCost<false>(centers[c], centers_[c]))));
        centers_.set(c, centers[c]);
        std::copy_n(screened_.set(c, centers[c]), width_, &roundedCenters_[c * width_]);
      }
      rows[c - first] = {{screened_.squaredLengths()[c], screened_.overhangs()[c]},
                         &roundedCenters_[c * width_]};
    }
    if (anyMoved && projection_ != nullptr) projection_->project({rows, count}, projectedCenters_, first);
  }

  /// Lets the bounds follow the centers, and lists the points whose bounds then meet. These loops have no
  /// branches, so the work on one point overlaps that on the next.
  [[gnu::noinline]] std::span<PointIndex> inDoubt(Slice slice) {
    PointIndex* next = doubted_;
    for (size_t point = slice.begin; point < slice.end; ++point) {
      *next = point;
      if (started_) uppers_[point] = raised(uppers_[point], drifts_[labels_[point]]);
      next += !started_ || lowers_.loosen(point, drifts_.data(), uppers_[point]) ? 1 : 0;
    }
    const std::span<PointIndex> points(doubted_, next);
    if (!started_) return points;
    for (const PointIndex point : points) {
      lowers_[point][labels_[point]] = kNever;
      if (projection_ != nullptr) tightenByProjection(point);
    }
    return points;
  }

  // These two return whether the point needs a visit.

  /// Gives a point its first bounds, and its most likely center.
  [[gnu::noinline]] bool begin(size_t point, Budget& budget) {
    uppers_[point] = kUnbounded;
    visits_[waiting_].point = point;
    visits_[waiting_].rivals = {nextList(), nextList()};
    if (projection_ == nullptr) return true;
    lowers_.forget(point);
    const std::span<Label> all = lowers_.within(point, 0, nextList());
    labels_[point] = centerOf(measureProjected(point, all, budget));
    lowers_[point][labels_[point]] = kNever;
    tightenByProjection(point);
    visits_[waiting_].rivals = lowers_.within(point, reachOf(point), nextList());
    return lowers_.anyWithin(point, uppers_[point]);
  }

  /// Rivals are the centers whose bounds are met, or soon would be.
  [[gnu::noinline]] bool findRivals(size_t point, Budget& budget) {
    std::span<Label> rivals = lowers_.within(point, reachOf(point), nextList());
    if (projection_ != nullptr) {
      if (measureProjected(point, rivals, budget) >> 16 > uppers_[point]) return false;
      rivals = lowers_.keepWithin(point, reachOf(point), rivals);
    }
    visits_[waiting_].point = point;
    visits_[waiting_].rivals = rivals;
    return true;
  }

  [[gnu::always_inline]] void tightenByProjection(size_t point) {
    const float square = projection_->points().mostSquare(point, projectedCenters_, labels_[point]);
    uppers_[point] = std::min(uppers_[point], roundedUp(std::sqrt(square) + screen_.slack()));
  }

  /// Taking off a half as well rounds down.
  [[gnu::always_inline]] I32x4 lowerBounds(I32x4 squares) const {
    const simd::F32x4 distances = simd::sqrt(simd::toFloat(squares));
    return simd::max(simd::nearestIntegers(distances - (screen_.slack() + 0.5F)), I32x4{});
  }

  /// Sets the bounds of the listed centers to `boundsOf(four)`, and returns the least key.
  template <typename Measure>
  [[gnu::always_inline]] std::int32_t renew(size_t point, std::span<Label> list, Measure boundsOf) {
    if (list.empty()) return kNoKey;
    Bound* const lowers = lowers_[point];
    Label* const end = list.data() + list.size();
    for (size_t spare = 0; spare < 3; ++spare) end[spare] = list.back();
    I32x4 keys = simd::splat(kNoKey);
    for (const Label* four = list.data(); four < end; four += 4) {
      const I32x4 bounds = boundsOf(four);
      keys = simd::min(keys, bounds << 16 | simd::load<I32x4>(four));
#pragma GCC unroll 4
      for (size_t r = 0; r < 4; ++r) lowers[four[r]] = bounds[r];
    }
    return std::min(std::min(keys[0], keys[1]), std::min(keys[2], keys[3]));
  }

  [[gnu::noinline]] std::int32_t measureProjected(size_t point, std::span<Label> list, Budget& budget) {
    budget.spend(20 + 4.0 * list.size());
    const ProjectedRows& points = projection_->points();
    return renew(point, list, [&](const Label* four) __attribute__((always_inline)) {
      return simd::max(lowerBounds(points.leastSquares(point, projectedCenters_, four)),
                       simd::gather(lowers_[point], four));
    });
  }

  [[gnu::noinline]] void measure(Visit& visit, std::span<Label> list) {
    const std::int32_t key = renew(visit.point, list, [&](const Label* four) __attribute__((always_inline)) {
      const I32x4 dots = fourDotProducts(visit.rounded.coordinates, roundedCenters_.data(), four, width_);
      return lowerBounds(simd::gather(screened_.squaredLengths(), four) + visit.rounded.squaredLength - dots -
                         dots);
    });
    visit.nearest = std::min(visit.nearest, key);
  }

  /// For the nearest of the centers that were just measured.
  [[gnu::always_inline]] Bound upperBound(const Visit& visit) const {
    const float overhangs = visit.rounded.overhang + screened_.overhangs()[centerOf(visit.nearest)];
    return roundedUp((visit.nearest >> 16) + 1 + 2 * screen_.slack() + overhangs);
  }

  [[gnu::noinline]] void visitWaiting(Budget& budget) {
    const std::span<Visit> visits(visits_, std::exchange(waiting_, 0));
    for (const Visit& visit : visits) rounded_.prefetch(visit.point);
    const bool bounded = started_ || projection_ != nullptr;
    size_t rivals = 0;
    for (Visit& visit : visits) {
      visit.rounded = rounded_.get(visit.point, &visit - visits.data(), started_);
      if (bounded) measureOwnCenter(visit);
      rivals += bounded ? visit.rivals.size() : k_;
    }
    if (!bounded || rivals > kDenseShare * kAtOnce * lowers_.places()) {
      measureAll(visits);
    } else {
      for (Visit& visit : visits) measure(visit, visit.rivals);
    }
    for (const Visit& visit : visits) decide(visit);
    budget.spend((rivals + 10 * visits.size()) * (width_ / 24.0));
  }

  /// Together with the free rivals. That tightens the upper bound, which may clear others.
  void measureOwnCenter(Visit& visit) {
    const size_t count = visit.rivals.size();
    if (projection_ == nullptr)
      foresight_ = std::clamp<int>(foresight_ + (count < kFreeRivals ? 1 : -1), 0, kUnbounded);
    const std::span<Label> list(visit.rivals.data(), count + 1);
    list.back() = labels_[visit.point];
    visit.nearest = kNoKey;
    const size_t later = list.size() - std::min(list.size(), 1 + kFreeRivals);
    measure(visit, list.subspan(later));
    visit.rivals = lowers_.keepWithin(visit.point, raised(upperBound(visit), foresight_), list.first(later));
  }

  /// Places without a center measure so far that they get kNever.
  [[gnu::noinline]] void measureAll(std::span<Visit> visits) {
    ScreenedCenters::FourPoints points{};
    Bound* lowers[kAtOnce];
    I32x4 keys[kAtOnce];
    for (size_t p = 0; p < kAtOnce; ++p) {
      const Visit& visit = visits[std::min(p, visits.size() - 1)];
      points.coordinates[p] = visit.rounded.coordinates;
      points.squaredLengths[p] = visit.rounded.squaredLength;
      lowers[p] = lowers_[visit.point];
      keys[p] = simd::splat(kNoKey);
    }
    for (size_t block = 0; block < screened_.blocks(); ++block) {
      const std::array<ScreenedCenters::Squares, 4> squares = screened_.measureWide(points, block);
      const I32x4 centers = I32x4{0, 1, 2, 3} + static_cast<Label>(8 * block);
      for (size_t p = 0; p < kAtOnce; ++p) {
        const I32x4 cap = simd::splat(std::int32_t{kNever});
        const I32x4 first = simd::min(lowerBounds(squares[p].first), cap);
        const I32x4 last = simd::min(lowerBounds(squares[p].last), cap);
        keys[p] = simd::min(keys[p], simd::min(first << 16 | centers, last << 16 | (centers + 4)));
        simd::store(lowers[p] + 8 * block, simd::narrow(first, last));
      }
    }
    for (size_t p = 0; p < visits.size(); ++p) {
      visits[p].nearest = std::min(std::min(keys[p][0], keys[p][1]), std::min(keys[p][2], keys[p][3]));
      lowers_.closeFrom(visits[p].point, 8 * screened_.blocks());
    }
  }

  void decide(const Visit& visit) {
    const size_t point = visit.point;
    labels_[point] = centerOf(visit.nearest);
    uppers_[point] = upperBound(visit);
    lowers_[point][labels_[point]] = kNever;
    if (lowers_.anyWithin(point, uppers_[point])) settleExactly(visit);
  }

  /// Compares the centers that the screen could not tell apart.
  [[gnu::noinline]] void settleExactly(const Visit& visit) {
    const size_t point = visit.point;
    Bound* const lowers = lowers_[point];
    lowers[labels_[point]] = 0;
    const std::span<Label> close = lowers_.within(point, uppers_[point], visit.rivals.data());
    const bool floats = points_.plainFloats();
    const Row row = floats ? Row() : points_[point];
    ExactNearest nearest(centers_);
    for (const Label c : close) {
      const double square =
          floats ? points_.quickSquaredDistance(point, centers_[c]) : unorderedSum<false>(row, centers_[c]);
      nearest.consider(c, square, [&] { return points_[point]; });
      lowers[c] = roundedDown(screen_.toUnits(std::sqrt(square)));
    }
    labels_[point] = nearest.winner();
    uppers_[point] = roundedUp(screen_.toUnits(nearest.distance()));
    lowers[labels_[point]] = kNever;
  }

  Screen& screen_;
  Projection* projection_;  ///< null where it does not help
  RoundedRows rounded_;
  size_t width_;
  size_t k_;

  Matrix centers_;  ///< as of this pass
  ScreenedCenters screened_;
  Buffer<std::int16_t> roundedCenters_;  ///< the same row by row, for measuring a few
  ProjectedRows projectedCenters_;
  Sweep followed_;

  Buffer<Bound> uppers_;
  CenterBounds lowers_;
  std::vector<Bound> drifts_;
  bool started_ = false;  ///< whether a pass is complete

  /// How far past the upper bound to look for rivals. It follows what gives kFreeRivals, as renewing
  /// their bounds puts off the next visit. A projection does that for less.
  int foresight_ = 0;
  Visit visits_[kAtOnce] = {};
  size_t waiting_ = 0;
  PointIndex doubted_[kMostInSlice] = {};
  Buffer<Label> lists_;
};

}  // namespace

std::unique_ptr<Assigner> makeWideAssigner(const Dataset& data, size_t k, WideSettings settings) {
  return std::make_unique<WideAssigner>(data, k, settings);
}

}  // namespace kmeans
