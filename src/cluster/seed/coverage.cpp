#include "cluster/seed/coverage.hpp"

#include <bit>
#include <limits>

#include "data/limits.hpp"

namespace kmeans {
namespace {

using simd::F64x2;

constexpr size_t kScreenFromDimensions = 12;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

static_assert(kMaxClusters <= std::numeric_limits<std::uint16_t>::max());

}  // namespace

Coverage::Coverage(const Dataset& data) : data_(data), points_(data.reader()) {}

bool Coverage::prepare(Budget& budget) {
  return fillUpTo(costs_, data_.size(), budget, kInfinity) && fillUpTo(nearest_, data_.size(), budget) &&
         fillUpTo<CandidateSet>(nearerCandidates_, data_.size(), budget, 1);
}

void Coverage::audition(Matrix candidates, const Matrix& centers) {
  candidates_ = std::move(candidates);
  const size_t count = candidates_.rows();
  const size_t d = data_.dimensions();
  next_ = 0;
  centers_ = &centers;
  compared_ = settled_ = admitted_ = {};
  std::fill(std::begin(brackets_), std::end(brackets_), F64x2{});
  std::fill(std::begin(gains_), std::end(gains_), F64x2{});
  if (centerCount_ == 0) {
    next_ = data_.size();  // the first candidate starts as the nearer for every point
    return;
  }

  safeCosts_.assign(centerCount_, kInfinity);
  if (d >= kScreenFromDimensions && data_.metric() != Metric::Manhattan && data_.screen().usable()) {
    screened_.emplace(data_.screen(), count);
    for (size_t candidate = 0; candidate < count; ++candidate)
      screened_->set(candidate, candidates_[candidate]);
    return;
  }
  candidatePairs_.clear();
  for (size_t first = 0; first < count; first += 2) {
    const size_t second = std::min(first + 1, count - 1);
    for (size_t j = 0; j < d; ++j)
      candidatePairs_.push_back(F64x2{candidates_[first][j], candidates_[second][j]});
  }
}

bool Coverage::findSafeCosts(Budget& budget) {
  return compared_.run(centerCount_, candidates_.values().size(), budget, [&](size_t c) {
    for (size_t candidate = 0; candidate < candidates_.rows(); ++candidate) {
      const double between = quickCost(data_.metric(), (*centers_)[c], candidates_[candidate]);
      safeCosts_[c] = std::min(safeCosts_[c], halfwayCost(data_.metric(), between) * (1 - 1e-9) - 1e-300);
    }
  });
}

bool Coverage::measureGains(Budget& budget) {
  while (next_ < data_.size()) {
    const size_t end = std::min(next_ + LaneQueue::kCapacity, data_.size());
    std::memset(&nearerCandidates_[next_], 0, sizeof(CandidateSet) * (end - next_));
    exposed_.clear();
    for (size_t i = next_; i < end; i += 4) {
      const auto exposed = [&](size_t lane) {
        const size_t point = std::min(i + lane, end - 1);
        return static_cast<unsigned>(costs_[point] >= safeCosts_[nearest_[point]]) << lane;
      };
      const unsigned present = (1U << std::min<size_t>(4, end - i)) - 1;
      exposed_.push(i, (exposed(0) | exposed(1) | exposed(2) | exposed(3)) & present);
    }
    budget.spend(2.0 * (end - next_) + exposed_.size() * (4 + candidates_.values().size() / 2.0));
    next_ = end;
    if (screened_) {
      data_.screen().copyUpTo(end);
      screenExposed();
    } else if (data_.metric() == Metric::Manhattan) {
      for (const PointIndex i : exposed_) nearerCandidates_[i] = measureAll<true>(i);
    } else {
      for (const PointIndex i : exposed_) nearerCandidates_[i] = measureAll<false>(i);
    }
    if (budget.spent()) break;
  }
  return next_ == data_.size();
}

template <bool Manhattan>
Coverage::CandidateSet Coverage::measureAll(size_t point) {
  const Row row = points_[point];
  const F64x2 current = simd::splat(costs_[point]);
  const double weight = data_.weights()[point];
  const F64x2* pair = candidatePairs_.data();
  unsigned nearer = 0;
  for (size_t first = 0; first < candidates_.rows(); first += 2) {
    F64x2 costs{};
    for (const double value : row) costs += costTerms<Manhattan>(value - *pair++);
    const simd::Mask64x2 wins = costs < current;
    gains_[first / 2] += simd::keep(wins, current - costs) * weight;
    nearer |= (simd::bits((simd::I32x4)wins) >> 1 & 3) << first;
  }
  return nearer;
}

void Coverage::screenExposed() {
  const Screen& screen = data_.screen();
  exposed_.padToFour();
  for (const PointIndex* four = exposed_.begin(); four < exposed_.end(); four += 4) {
    const ScreenedCenters::FourPoints points = screened_->gather(0, four);
    for (size_t block = 0; block < screened_->blocks(); ++block) {
      const std::array<ScreenedCenters::Squares, 4> squares = screened_->measure(points, block);
#pragma GCC unroll 4
      for (size_t p = 0; p < 4; ++p) {
        const double reach = screen.toUnits(std::sqrt(costs_[four[p]])) + screen.slack() + 0.01;
        const auto limit = static_cast<std::int32_t>(std::min(reach * reach + 1, 1.5e9));
        const unsigned lanes = simd::bits(squares[p].first <= limit) | simd::bits(squares[p].last <= limit)
                                                                           << 4;
        if (lanes != 0 && four + p < exposed_.end())
          bracketGains(four[p], block * ScreenedCenters::kBlock, lanes, squares[p]);
      }
    }
  }
}

void Coverage::bracketGains(size_t point, size_t firstCandidate, unsigned lanes,
                            const ScreenedCenters::Squares& squares) {
  const Screen& screen = data_.screen();
  const double slack = screen.slack() + 0.01;
  nearerCandidates_[point] |= lanes << firstCandidate;
  for (; kWholeLibrary && lanes != 0; lanes &= lanes - 1) {
    const int lane = std::countr_zero(lanes);
    const double screened = std::sqrt(lane < 4 ? squares.first[lane] : squares.last[lane - 4]);
    const bool pulledIn = screen.fourOverhangs(point)[0] + screened_->overhangs()[firstCandidate + lane] > 0;
    const F64x2 distances{pulledIn ? kInfinity : screen.toLength(screened + slack),
                          screen.toLength(std::max(0.0, screened - slack))};
    brackets_[firstCandidate + lane] +=
        simd::max(costs_[point] - distances * distances, F64x2{}) * data_.weights()[point];
  }
}

/// Leaves the winner with the highest of `gains_`.
bool Coverage::settleGains(Budget& budget) {
  double assured = 0;
  for (const F64x2 bracket : brackets_) assured = std::max(assured, bracket[0] * (1 - 1e-8) - 1e-290);
  unsigned contenders = 0;
  for (size_t c = 0; c < candidates_.rows(); ++c) contenders |= brackets_[c][1] >= assured ? 1U << c : 0;
  if (std::has_single_bit(contenders)) {
    const int winner = std::countr_zero(contenders);
    gains_[winner / 2][winner % 2] = 1;
    return true;
  }
  return settled_.run(data_.size(), 2 + data_.dimensions() / 4.0, budget, [&](size_t i) {
    if ((nearerCandidates_[i] & contenders) == 0) return;
    const Row point = points_[i];
    for (unsigned left = nearerCandidates_[i] & contenders; left != 0; left &= left - 1) {
      const int candidate = std::countr_zero(left);
      const double gain = costs_[i] - unorderedCost<false>(point, candidates_[candidate]);
      gains_[candidate / 2][candidate % 2] += std::max(0.0, gain) * data_.weights()[i];
    }
  });
}

std::optional<Row> Coverage::admitBest(Budget& budget) {
  if (!findSafeCosts(budget) || !measureGains(budget) || (screened_ && !settleGains(budget)))
    return std::nullopt;
  size_t best = 0;
  for (size_t candidate = 1; candidate < candidates_.rows(); ++candidate) {
    if (gains_[candidate / 2][candidate % 2] > gains_[best / 2][best % 2]) best = candidate;
  }
  const Row center = candidates_[best];
  const auto admit = [&](size_t i) {
    if ((nearerCandidates_[i] >> best & 1) == 0) return;
    const double lower = cost(data_.metric(), points_[i], center);
    if (lower >= costs_[i]) return;
    costs_[i] = lower;
    nearest_[i] = centerCount_;
  };
  if (!admitted_.run(data_.size(), 2 + 2 * center.size() / std::min(centerCount_ + 1.0, 8.0), budget, admit))
    return std::nullopt;
  ++centerCount_;
  return center;
}

}  // namespace kmeans
