#pragma once

#include <memory>

#include "cluster/dataset.hpp"
#include "data/job.hpp"

namespace kmeans {

/// Finds each point's nearest center, the lowest index winning a tie. All assigners give the same labels.
/// Some remember the last pass to shorten the next, but the centers may move anywhere in between.
class Assigner {
 public:
  explicit Assigner(const Dataset& data) : data_(data), points_(data.reader()) {
    labels_.reserve(paddedSize());
  }
  virtual ~Assigner() = default;

  /// Returns false if the budget ran out first: call it again, with the same centers.
  bool assign(const Matrix& centers, Budget& budget) {
    return fillUpTo(labels_, paddedSize(), budget) && pass(centers, budget);
  }

  std::span<const Label> labels() const { return {labels_.data(), data_.size()}; }

  /// What the last pass added to the cost of each center to keep size limits. Empty without them.
  virtual std::vector<double> prices() const { return {}; }

  /// How far a paused pass has come, where it goes in row order.
  double progress() const { return passComplete() ? 0 : 1.0 * next_ / data_.size(); }

 protected:
  virtual bool pass(const Matrix& centers, Budget& budget) = 0;

  /// The next points of a pass in row order, from `begin` up to `end`.
  struct Slice {
    size_t begin;
    size_t end;
  };

  Slice nextSlice(size_t atMost) {
    const size_t begin = passComplete() ? 0 : next_;
    next_ = std::min(begin + atMost, data_.size());
    return {begin, next_};
  }
  Slice nextSlice(Budget& budget, double workEach) {
    return nextSlice(budget.take(data_.size() - (passComplete() ? 0 : next_), workEach));
  }
  bool passComplete() const { return next_ == data_.size(); }

  const Dataset& data_;
  PointReader points_;
  Labels labels_;  ///< padded to whole vectors

 private:
  size_t paddedSize() const { return 4 * groupsOf(4, data_.size()); }

  size_t next_ = 0;
};

enum class AssignMethod {
  Fastest,      ///< picks one of the others from n, d and k
  FastestOnce,  ///< the same for a single pass, which repays an index only with many centers
  Plain,        ///< the textbook loop, which the others are tested against
  Simd,         ///< every distance, several at a time
  Tree,         ///< skips whole boxes of points; for few dimensions
  Bounds,       ///< skips points by distance bounds and screens the rest in integers; not for Manhattan
  Wide,         ///< the same with a bound for every center; for many dimensions
};

/// For passes over `data` with `k` centers.
std::unique_ptr<Assigner> makeAssigner(const Dataset& data, size_t k, AssignMethod method);

std::unique_ptr<Assigner> makePlainAssigner(const Dataset& data);
std::unique_ptr<Assigner> makeSimdAssigner(const Dataset& data);
std::unique_ptr<Assigner> makeTreeAssigner(const Dataset& data, size_t k);
std::unique_ptr<Assigner> makeBoundsAssigner(const Dataset& data, size_t k);

struct WideSettings {
  size_t keptRows;        ///< how many points may be kept as the screen rounds them
  size_t projectedWidth;  ///< a multiple of eight, or 0 for no projection
};

std::unique_ptr<Assigner> makeWideAssigner(const Dataset& data, size_t k, WideSettings settings);

}  // namespace kmeans
