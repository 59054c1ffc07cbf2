#pragma once

#include <string>

#include "evaluate/suggest/level.hpp"

namespace kmeans {

/// A gap of no more than this is what a cut through one cloud shows.
constexpr double kFaintGap = 1.25;

enum class Confidence { Clear, Likely, Weak };

struct Verdict {
  size_t k = 1;
  Confidence confidence = Confidence::Weak;
  const char* reason = "";
  Labels alternatives;
  bool capped = false;  ///< whether there seem to be more than maxK groups
};

/// Picks the number of groups from the levels of a sketch of so many rows.
Verdict decide(std::span<const Level> levels, size_t rows, size_t maxK);

}  // namespace kmeans
