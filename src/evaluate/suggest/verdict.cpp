#include "evaluate/suggest/verdict.hpp"

#include "data/logarithm.hpp"

namespace kmeans {
namespace {

constexpr double kFairGap = 2.5;
constexpr double kPlainGap = 4;
constexpr double kEmptyGap = 7;

/// A finer level is a rival while it keeps this share of the best silhouette.
constexpr double kRivalShare = 0.75;

/// Below this, Kaufman and Rousseeuw (1990) see no substantial structure.
constexpr double kLooseSilhouette = 0.25;

constexpr size_t kFewRows = 30;
constexpr size_t kManyRows = 500;
constexpr size_t kAlternatives = 3;

/// Whether nearly all its neighbours are parted, and the gaps together are more than chance.
bool holds(const Level& level) {
  if (level.groups < 2) return false;
  const size_t joined = level.groups - level.groupsApart(kFaintGap);
  double excess = 0;
  for (const double gap : level.gaps) excess += gap - 0.5;  // what the search for a valley finds by luck
  return 5 * joined <= level.gaps.size() && excess / std::sqrt(level.gaps.size()) > 2 + joined;
}

/// Without a level that holds, there is one group, unless some rows lie quite apart.
Verdict withoutGroups(std::span<const Level> levels, size_t rows, size_t maxK) {
  size_t apart = 1;
  size_t hinted = 1;
  for (const Level& level : levels) {
    apart = std::max(apart, level.groupsApart(kEmptyGap));
    hinted = std::max(hinted, level.groupsApart(kPlainGap));
  }
  if (apart > 1 && apart <= maxK) {
    return {apart,
            Confidence::Weak,
            "Empty space sets some rows apart from the rest, but the groups are so uneven that k-means may "
            "cut elsewhere.",
            {}};
  }
  if (rows < kFewRows)
    return {1, Confidence::Weak, "No groups stand out, but so few rows could hide them.", {}};
  if (hinted > 1) {
    return {
        1,
        Confidence::Weak,
        "The rows thin out here and there, but no way of dividing them leaves gaps between all the parts.",
        {}};
  }
  return {1,
          rows < kManyRows ? Confidence::Likely : Confidence::Clear,
          "However the rows are divided, the parts run into each other with no gap between them.",
          {}};
}

/// Takes the level that holds with the best silhouette. That errs low where groups lie in bunches, so a finer
/// level wins if its gaps leave no doubt.
Verdict count(std::span<const Level> levels, size_t rows, size_t maxK) {
  const Level* best = nullptr;
  for (const Level& level : levels) {
    if (level.groups <= maxK && holds(level) && (!best || level.silhouette > best->silhouette)) best = &level;
  }
  if (!best) return withoutGroups(levels, rows, maxK);

  const Level* chosen = best;
  size_t k = best->groupsApart(kFaintGap);
  size_t hinted = 0;
  for (const Level& level : levels) {
    if (level.groups < 2 || level.groups > maxK) continue;
    hinted = std::max(hinted, level.groupsApart(kPlainGap));
    if (level.silhouette < kRivalShare * best->silhouette && level.gaps[0] <= kEmptyGap - 1) continue;
    hinted = std::max(hinted, level.groupsApart(kFairGap));
    const size_t apart = level.gaps[0] > kFairGap ? level.groups : level.groupsApart(kPlainGap);
    if (apart < k || (apart == k && level.gaps[0] <= chosen->gaps[0])) continue;
    k = apart;
    chosen = &level;
  }

  const double weakest = chosen->gaps[0];
  if (chosen->groups > k || weakest < kFairGap) {
    return {k,
            Confidence::Weak,
            "The rows gather in this many places, but some groups run into each other, so another number "
            "could do as well.",
            {}};
  }
  if (hinted > k) {
    return {k,
            Confidence::Likely,
            "There are gaps between these groups, and signs of smaller groups inside some of them.",
            {}};
  }
  if (weakest < kPlainGap || chosen->silhouette < kLooseSilhouette) {
    return {k,
            Confidence::Likely,
            "The rows thin out between each group and the next, though not every border is sharp.",
            {}};
  }
  return {k,
          Confidence::Clear,
          "Few rows lie between one group and the next, and no group has such a gap inside it.",
          {}};
}

/// By silhouette, with a lean towards levels that have gaps and are near k.
Labels alternativesTo(size_t k, std::span<const Level> levels, size_t maxK) {
  std::vector<double> merits(levels.size(), -HUGE_VAL);
  for (size_t l = 0; l < levels.size(); ++l) {
    const Level& level = levels[l];
    if (level.groups < 2 || level.groups > maxK || level.groups == k) continue;
    merits[l] = level.silhouette + 0.02 * std::clamp(level.gaps[0], 0.0, kFairGap) -
                0.1 * std::abs(logarithm(1.0 * level.groups / k));
  }
  Labels found;
  for (const PointIndex l : descendingOrder(merits)) {
    if (found.size() == kAlternatives || merits[l] == -HUGE_VAL) break;
    if (std::count(found.begin(), found.end(), levels[l].groups) == 0) found.push_back(levels[l].groups);
  }
  return found;
}

}  // namespace

Verdict decide(std::span<const Level> levels, size_t rows, size_t maxK) {
  Verdict verdict = count(levels, rows, rows);
  if (verdict.k > maxK) {
    const size_t k = count(levels, rows, maxK).k;
    verdict = {k > 1 ? k : maxK,
               Confidence::Weak,
               "The rows seem to form more groups than were allowed, so these hold several each.",
               {},
               true};
  }
  verdict.alternatives = alternativesTo(verdict.k, levels, maxK);
  return verdict;
}

}  // namespace kmeans
