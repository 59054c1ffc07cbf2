// Elkan's bounds (2003) on top of the integer screen. In hundreds of dimensions all centers are about equally
// far from a point, so a bound that a group shares is soon met. Here each point keeps a 16-bit lower bound
// for every center, which costs little beside one distance. A center's move lowers its bounds by as much, and
// only centers whose bound has met the point's upper bound are measured again.
//
// Why it is exact: a center is ruled out only when its lower bound is strictly above the winner's upper
// bound, and both are padded for every rounding on the way (see screen.hpp). Centers that are not ruled out
// are compared by cost() itself.

#include <bit>
#include <numeric>

#include "cluster/assign/assigner.hpp"
#include "cluster/assign/exact_nearest.hpp"
#include "cluster/assign/screen.hpp"

namespace kmeans {
namespace {

using simd::I16x8;
using simd::I32x4;
using Coordinates = const std::int16_t*;

/// A distance in the screen's units, rounded outwards.
using Bound = std::int16_t;

/// Stands for a point's own center, and in the places past the last center, so that they raise no doubt.
constexpr Bound kNever = INT16_MAX;

/// As an upper bound this may be any distance. No lower bound is above it.
constexpr Bound kUnbounded = kNever - 1;

/// From this share of the centers on, it is quicker to measure all of them, for four points at once.
constexpr double kDenseShare = 0.6;

/// Fetching a point costs about as much as measuring it against so many centers.
constexpr size_t kWorthAVisit = 6;

Bound roundedUp(float distance) {
  return static_cast<Bound>(std::min<float>(distance + 1.01F, kUnbounded));
}

Bound roundedDown(float distance) {
  return static_cast<Bound>(std::clamp<float>(distance - 0.01F, 0, kUnbounded));
}

I32x4 products(Coordinates a, Coordinates b) {
  return simd::dotPairs(simd::load<I16x8>(a), simd::load<I16x8>(b));
}

std::int32_t dotProduct(Coordinates a, Coordinates b, size_t width) {
  I32x4 sum{};
  for (size_t j = 0; j < width; j += 8) sum += products(a + j, b + j);
  return simd::sums(sum, sum, sum, sum)[0];
}

[[gnu::always_inline]] inline I32x4 fourDotProducts(Coordinates one, const Coordinates* four, size_t width) {
  I32x4 sums[4] = {};
  size_t j = 0;
  do {
#pragma GCC unroll 4
    for (size_t r = 0; r < 4; ++r) sums[r] += products(one + j, four[r] + j);
    j += 8;
  } while (j != width);
  return simd::sums(sums[0], sums[1], sums[2], sums[3]);
}

class WideAssigner : public Assigner {
 public:
  WideAssigner(const Dataset& data, size_t k, bool copy)
      : Assigner(data),
        screen_(data.screen()),
        copy_(copy),
        width_(2 * screen_.pairs()),
        places_(8 * groupsOf(8, k)),
        centers_(k, data.dimensions()),
        screened_(screen_, k),
        roundedCenters_(k * width_),
        drifts_(places_),
        uppers_(data.size()),
        lowers_(data.size() * places_),

        scratch_(kAtOnce * width_),
        lists_((kAtOnce + 1) * (k + 4)),
        everyCenter_(k) {
    std::iota(everyCenter_.begin(), everyCenter_.end(), 0);
    if (!copy) screen_.dropCopy();
  }

  bool assign(const Matrix& centers, Budget& budget) override {
    if (!followed_.run(k(), 10.0 * width_, budget, [&](size_t c) { follow(c, centers[c]); })) return false;
    do {
      const Slice slice = nextSlice(8 + 4096 / places_);
      for (size_t i = slice.begin; i < slice.end; ++i) {
        if (started_ && !loosenBounds(i)) continue;
        visits_[waiting_++].point = i;
        if (waiting_ == kAtOnce) visitWaiting(budget);
      }
      if (passComplete() && waiting_ > 0) visitWaiting(budget);
      budget.spend((slice.end - slice.begin) * places_ / 8.0);
    } while (!passComplete() && !budget.spent());
    if (!passComplete()) return false;
    started_ = true;
    followed_ = {};
    return true;
  }

 private:
  static constexpr size_t kAtOnce = 4;

  /// A point whose label is in doubt.
  struct Visit {
    size_t point;
    Screen::Point rounded;
    std::span<Label> rivals;  ///< the centers to measure
  };

  size_t k() const { return centers_.rows(); }
  Coordinates center(size_t c) const { return &roundedCenters_[c * width_]; }
  Bound* lowersOf(size_t point) const { return &lowers_[point * places_]; }

  void follow(size_t c, Row moved) {
    drifts_[c] = 0;
    if (started_ && sameRow(moved, centers_[c])) return;
    drifts_[c] = roundedUp(screen_.toUnits(std::sqrt(unorderedCost<false>(moved, centers_[c]))));
    centers_.set(c, moved);
    std::copy_n(screened_.set(c, moved), width_, &roundedCenters_[c * width_]);
  }

  /// Returns whether that puts the label in doubt.
  bool loosenBounds(size_t point) {
    const Bound upper = uppers_[point] = std::min<int>(uppers_[point] + drifts_[labels_[point]], kUnbounded);
    Bound* const lowers = lowersOf(point);
    const Bound* const drifts = drifts_.data();
    I16x8 lowest = simd::splat(kNever);
    for (size_t c = 0, end = places_; c < end; c += 8) {
      const I16x8 eight =
          simd::subtractDownToZero(simd::load<I16x8>(lowers + c), simd::load<I16x8>(drifts + c));
      simd::store(lowers + c, eight);
      lowest = simd::min(lowest, eight);
    }
    return simd::eightBits(lowest <= upper) != 0;
  }

  /// The centers with a lower bound of at most `reach`, ascending. `list` picks the place for them.
  std::span<Label> listWithin(size_t point, Bound reach, size_t list) const {
    const Bound* const lowers = lowersOf(point);
    Label* const begin = &lists_[list * (k() + 4)];
    Label* next = begin;
    for (size_t first = 0, end = places_; first < end; first += 64) {
      std::uint64_t within = 0;
      for (size_t c = std::min(first + 64, end); c > first; c -= 8) {
        within = within << 8 | simd::eightBits(simd::load<I16x8>(lowers + c - 8) <= reach);
      }
      for (; within != 0; within &= within - 1) *next++ = first + std::countr_zero(within);
    }
    return {begin, next};
  }

  /// Taking off a half as well rounds down.
  [[gnu::always_inline]] I32x4 lowerBounds(I32x4 squares) const {
    const simd::F32x4 distances = simd::sqrt(simd::toFloat(squares));
    return simd::max(simd::nearestIntegers(distances - (screen_.slack() + 0.5F)), I32x4{});
  }

  /// From the lower bound that was just measured.
  [[gnu::always_inline]] Bound upperBound(const Visit& visit, Label center) const {
    const float overhangs = visit.rounded.overhang + screened_.overhangs()[center];
    return roundedUp(lowersOf(visit.point)[center] + 1 + 2 * screen_.slack() + overhangs);
  }

  void visitWaiting(Budget& budget) {
    const std::span<Visit> visits(visits_, std::exchange(waiting_, 0));

    for (const Visit& visit : visits) prefetch(visit.point);
    size_t rivals = 0;
    for (size_t v = 0; v < visits.size(); ++v) {
      Visit& visit = visits[v];
      visit.rounded =
          copy_ ? screen_.fromCopy(visit.point) : screen_.roundAgain(visit.point, &scratch_[v * width_]);
      visit.rivals = started_ ? findRivals(visit, v) : everyCenter_;
      rivals += visit.rivals.size();
    }
    if (!started_ || rivals > kDenseShare * kAtOnce * places_) {
      measureAll(visits);
    } else {
      for (const Visit& visit : visits) measureRivals(visit);
    }
    for (const Visit& visit : visits) decide(visit);
    budget.spend((rivals + 10 * visits.size()) * (width_ / 24.0));
  }

  /// Touches each cache line of the row, so that all of them are on their way at once (see prefetch.hpp).
  void prefetch(size_t point) {
    if (!copy_ && !data_.store().holdsFloats()) return;
    const void* const row = copy_ ? static_cast<const void*>(screen_.fromCopy(point).coordinates)
                                  : data_.store().floats(point).data();
    const size_t bytes = data_.dimensions() * (copy_ ? sizeof(std::int16_t) : sizeof(float));
    for (size_t at = 0; at < bytes; at += 64) [[maybe_unused]]
      const char byte = static_cast<const volatile char*>(row)[at];
  }

  /// Measures the point's own center first, which tightens its upper bound. Where few
  /// bounds are met, those that soon would be are renewed as well.
  std::span<Label> findRivals(const Visit& visit, size_t list) {
    const Label own = labels_[visit.point];
    const std::int32_t dot = dotProduct(visit.rounded.coordinates, center(own), width_);
    const std::int32_t square = visit.rounded.squaredLength + screened_.squaredLengths()[own] - 2 * dot;
    Bound* const lowers = lowersOf(visit.point);
    const Bound lower = lowers[own] = lowerBounds(simd::splat(square))[0];
    const Bound reach = std::min<int>(upperBound(visit, own) + foresight_, kUnbounded);
    lowers[own] = kNever;
    const std::span<Label> rivals = listWithin(visit.point, reach, list);
    lowers[own] = lower;
    foresight_ = std::clamp<int>(foresight_ + (rivals.size() < kWorthAVisit ? 1 : -1), 0, kUnbounded);
    return rivals;
  }

  void measureRivals(const Visit& visit) {
    if (visit.rivals.empty()) return;
    Bound* const lowers = lowersOf(visit.point);
    const std::int32_t* const lengths = screened_.squaredLengths();
    Label* const end = visit.rivals.data() + visit.rivals.size();
    simd::store(end, simd::splat(visit.rivals.back()));
    for (const Label* four = visit.rivals.data(); four < end; four += 4) {
      const Coordinates rows[] = {center(four[0]), center(four[1]), center(four[2]), center(four[3])};
      const I32x4 dots = fourDotProducts(visit.rounded.coordinates, rows, width_);
      const I32x4 centerLengths{lengths[four[0]], lengths[four[1]], lengths[four[2]], lengths[four[3]]};
      const I32x4 bounds = lowerBounds(centerLengths + visit.rounded.squaredLength - dots - dots);
#pragma GCC unroll 4
      for (size_t r = 0; r < 4; ++r) lowers[four[r]] = bounds[r];
    }
  }

  void measureAll(std::span<Visit> visits) {
    ScreenedCenters::FourPoints points{};
    Bound* lowers[kAtOnce];
    for (size_t p = 0; p < kAtOnce; ++p) {
      Visit& visit = visits[std::min(p, visits.size() - 1)];
      visit.rivals = everyCenter_;
      points.coordinates[p] = visit.rounded.coordinates;
      points.squaredLengths[p] = visit.rounded.squaredLength;
      lowers[p] = lowersOf(visit.point);
    }
    for (size_t block = 0; block < screened_.blocks(); ++block) {
      const std::array<ScreenedCenters::Squares, 4> squares = screened_.measure(points, block);
#pragma GCC unroll 4
      for (size_t p = 0; p < kAtOnce; ++p) {
        simd::store(lowers[p] + 8 * block,
                    simd::narrow(lowerBounds(squares[p].first), lowerBounds(squares[p].last)));
      }
    }
    for (Bound* const ofPoint : lowers) std::fill(ofPoint + k(), ofPoint + places_, kNever);
  }

  /// Centers that were not measured have bounds above that of the point's own, so they cannot win.
  void decide(const Visit& visit) {
    const size_t point = visit.point;
    Bound* const lowers = lowersOf(point);
    const auto keyOf = [lowers](Label c) { return simd::splat(lowers[c] << 16 | c); };
    I32x4 second = simd::splat(INT32_MAX);
    I32x4 first = visit.rivals.size() == k() ? second : keyOf(labels_[point]);
    for (const Label c : visit.rivals) {
      second = simd::min(second, simd::max(first, keyOf(c)));
      first = simd::min(first, keyOf(c));
    }
    labels_[point] = first[0] & 0xffff;
    uppers_[point] = upperBound(visit, labels_[point]);
    if (second[0] >> 16 <= uppers_[point]) settleExactly(point);
    lowers[labels_[point]] = kNever;
  }

  /// Compares the centers that the screen could not tell apart.
  [[gnu::noinline]] void settleExactly(size_t point) {
    ExactNearest nearest(points_[point], centers_);
    for (const Label c : listWithin(point, uppers_[point], kAtOnce)) {
      lowersOf(point)[c] = roundedDown(screen_.toUnits(std::sqrt(nearest.consider(c))));
    }
    labels_[point] = nearest.winner();
    uppers_[point] = roundedUp(screen_.toUnits(nearest.distance()));
  }

  Screen& screen_;
  bool copy_;
  size_t width_;   ///< the coordinates of a rounded row
  size_t places_;  ///< k, rounded up to whole vectors

  Matrix centers_;  ///< as of this pass
  ScreenedCenters screened_;
  Buffer<std::int16_t> roundedCenters_;  ///< the same row by row, for measuring a few
  std::vector<Bound> drifts_;
  Sweep followed_;

  Buffer<Bound> uppers_;
  Buffer<Bound> lowers_;  ///< [point][place]
  bool started_ = false;  ///< whether there are bounds yet

  int foresight_ =
      0;  ///< how far past the upper bound to look for rivals; it follows what gives kWorthAVisit
  Visit visits_[kAtOnce] = {};
  size_t waiting_ = 0;
  Buffer<std::int16_t> scratch_;
  Buffer<Label> lists_;
  Labels everyCenter_;
};

}  // namespace

std::unique_ptr<Assigner> makeWideAssigner(const Dataset& data, size_t k, bool copy) {
  return std::make_unique<WideAssigner>(data, k, copy);
}

}  // namespace kmeans
