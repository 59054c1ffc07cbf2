#pragma once

#include <optional>

#include "cluster/assign/lane_queue.hpp"
#include "cluster/assign/screen.hpp"
#include "cluster/dataset.hpp"
#include "data/job.hpp"

namespace kmeans {

/// Each point's cost at the nearest center so far, kept up as centers are added one by one.
///
/// Most points are never measured against a candidate: either the candidate is over twice as far from their
/// center as they are, or the screen shows that it is no nearer. Both tests are padded for rounding, and only
/// skip points that would have added zero to its gain. The screen also brackets the gains, which are worked
/// out exactly only if that leaves the winner in doubt.
class Coverage {
 public:
  static constexpr size_t kMaxCandidates = 16;

  explicit Coverage(const Dataset& data);

  /// Comes before all else. Returns false if the budget ran out first: call it again.
  bool prepare(Budget& budget);

  const std::vector<double>& costs() const { return costs_; }

  /// Starts to measure what each candidate would gain as one more center beside `centers`, which must
  /// last until one is admitted.
  void audition(Matrix candidates, const Matrix& centers);

  /// Adds the candidate that lowers the total cost most, the earlier winning a tie, and returns it. Nothing
  /// if the budget ran out first: call it again.
  std::optional<Row> admitBest(Budget& budget);

 private:
  using CandidateSet = std::uint16_t;

  bool findSafeCosts(Budget& budget);
  bool measureGains(Budget& budget);
  template <bool Manhattan>
  CandidateSet measureAll(size_t point);
  void screenExposed();
  void bracketGains(size_t point, size_t firstCandidate, unsigned lanes,
                    const ScreenedCenters::Squares& squares);
  bool settleGains(Budget& budget);

  const Dataset& data_;
  PointReader points_;
  std::vector<double> costs_;
  std::vector<std::uint16_t> nearest_;
  size_t centerCount_ = 0;

  const Matrix* centers_ = nullptr;
  Matrix candidates_;
  std::vector<simd::F64x2> candidatePairs_;  ///< [pair of candidates][coordinate]
  std::optional<ScreenedCenters> screened_;
  std::vector<double> safeCosts_;  ///< for each center: its points that cost less stay with it
  simd::F64x2 gains_[kMaxCandidates / 2] = {};
  simd::F64x2 brackets_[kMaxCandidates] = {};   ///< the least and the most that each gain can be
  std::vector<CandidateSet> nearerCandidates_;  ///< for each point: those that may be nearer than its center
  LaneQueue exposed_;                           ///< the points of one batch that a candidate might take
  size_t next_ = 0;
  Sweep compared_;
  Sweep settled_;
  Sweep admitted_;
};

}  // namespace kmeans
