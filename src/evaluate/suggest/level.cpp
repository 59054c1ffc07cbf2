#include "evaluate/suggest/level.hpp"

#include "data/ranking.hpp"

namespace kmeans {
namespace {

constexpr size_t kNeighbors = 3;
constexpr int kBinsBetween = 20;
constexpr int kBinsBeyond = 6;
constexpr int kBins = kBinsBetween + 2 * kBinsBeyond;

/// How much thinner the points lie somewhere between two centers than around both, in standard errors.
double gapBetween(const Matrix& squares, const Labels& labels, Label a, Label b, double apart) {
  const auto along = [&](size_t i) { return 0.5 + (squares[a][i] - squares[b][i]) / (2 * apart); };
  const auto across = [&](size_t i) { return squares[a][i] - along(i) * along(i) * apart; };
  double width = 0;
  double members = 0;
  for (size_t i = 0; i < labels.size(); ++i) {
    if (labels[i] != a && labels[i] != b) continue;
    width += across(i);
    ++members;
  }
  width = 2 * width / members + 1e-9 * apart;

  std::array<double, kBins + 1> below{};
  for (size_t i = 0; i < labels.size(); ++i) {
    const double bin = along(i) * kBinsBetween + kBinsBeyond;
    if (bin >= 0 && bin < kBins && across(i) <= width) ++below[static_cast<int>(bin) + 1];
  }
  for (int bin = 0; bin < kBins; ++bin) below[bin + 1] += below[bin];
  const auto root = [&](int from, int to) {
    return std::sqrt((below[to] - below[from] + 0.375) / (to - from));
  };

  double best = -HUGE_VAL;
  for (int half = 2; half <= 8; half *= 2) {
    for (int from = kBinsBeyond + 2; from + 2 * half <= kBins - kBinsBeyond - 2; from += 2) {
      double weaker = HUGE_VAL;
      for (const int peak : {kBinsBeyond, kBins - kBinsBeyond}) {
        double side = -HUGE_VAL;
        for (const int reach : {1, 2, 4}) {
          const double fall = root(peak - reach, peak + reach) - root(from, from + 2 * half);
          side = std::max(side, 2 * fall / std::sqrt(0.5 / reach + 0.5 / half));
        }
        weaker = std::min(weaker, side);
      }
      best = std::max(best, weaker);
    }
  }
  return best;
}

}  // namespace

size_t smallestGroup(size_t rows) {
  return rows < 20 ? 2 : std::max<size_t>(4, rows / 400);
}

Level judge(const Matrix& points, const Solution& solution) {
  const Labels& labels = solution.labels;
  const Groups clusters(labels, solution.centers.rows());
  Labels groups;
  Matrix squares(clusters.count(), points.rows());
  std::vector<double> variances(clusters.count());
  for (size_t c = 0; c < clusters.count(); ++c) {
    const double size = clusters[c].size();
    if (size < smallestGroup(points.rows())) continue;
    groups.push_back(c);
    for (size_t i = 0; i < points.rows(); ++i)
      squares[c][i] = unorderedCost<false>(points[i], solution.centers[c]);
    for (const PointIndex i : clusters[c]) {
      variances[c] += squares[c][i] / size;
      squares[c][i] *= size / (size - 1) * size / (size - 1);  // to the center of the others
    }
  }

  Level level{groups.size(), 0, HUGE_VAL};
  if (groups.size() < 2) return level;
  for (const Label a : groups) {
    for (const PointIndex i : clusters[a]) {
      double other = HUGE_VAL;
      for (const Label b : groups) other = b == a ? other : std::min(other, squares[b][i] + variances[b]);
      const double own = squares[a][i] + variances[a];
      level.silhouette +=
          (std::sqrt(other) - std::sqrt(own)) / std::sqrt(std::max(own, other)) / points.rows();
    }
    std::vector<double> apart(groups.size());
    for (size_t g = 0; g < groups.size(); ++g)
      apart[g] = squaredDistance(solution.centers[a], solution.centers[groups[g]]);
    const std::vector<PointIndex> order = ascendingOrder(apart);
    for (size_t rank = 1; rank <= kNeighbors && rank < order.size() && level.weakestGap > 0; ++rank) {
      const Label b = groups[order[rank]];
      level.weakestGap = std::min(level.weakestGap, gapBetween(squares, labels, a, b, apart[order[rank]]));
    }
  }
  return level;
}

}  // namespace kmeans
