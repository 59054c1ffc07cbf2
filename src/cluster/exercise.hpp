#pragma once

#include "data/generate.hpp"

namespace kmeans {

/// `groups` are the answer: the labels that Lloyd's iteration reaches from `centers`.
struct Exercise : Generated {
  Matrix centers;
};

/// The `by-hand` data set: different whole-number points from 1 to 10, some of which are the starting
/// centers. The run converges in 2 to 4 iterations, with no tie and no empty cluster on the way. Saved scenes
/// hold recipes, so the output may never change.
Exercise makeExercise(const Recipe& recipe);

}  // namespace kmeans
