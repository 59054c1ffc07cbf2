#pragma once

#include "data/job.hpp"

namespace kmeans::wasm {

/// The first touch of fresh memory can take 3 ms a megabyte, so merely making an array of labels could block
/// for longer than a job may. This touches, in slices, enough memory past the heap for the arrays that a job
/// on so many rows, with so many values in its centers, makes at one time. Returns false if the budget ran
/// out first.
bool touchHeadroom(std::size_t rows, std::size_t centerValues, Budget& budget);

}  // namespace kmeans::wasm
