#pragma once

#include "data/job.hpp"

namespace kmeans::wasm {

/// The first touch of fresh memory can take 3 ms a megabyte, so merely making an array of labels could block
/// for longer than a job may. This touches, in slices, enough memory past the heap for the arrays that a job
/// on so many rows makes at one time. Returns false if the budget ran out first.
bool touchHeadroom(std::size_t rows, Budget& budget);

}  // namespace kmeans::wasm
