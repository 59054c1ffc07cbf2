#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

namespace kmeans {

/// How much a job may do before it pauses, in operations on one coordinate (very roughly nanoseconds).
/// It only decides where a job pauses, never what it computes.
class Budget {
 public:
  explicit Budget(double work = std::numeric_limits<double>::infinity()) : left_(work) {}

  bool spent() const { return left_ <= 0; }
  void spend(double work) { left_ -= work; }

  /// Pays for as many of `items` as it can afford, and for at least one so that a job always moves on.
  [[gnu::noinline]] std::size_t take(std::size_t items, double workEach) {
    const double affordable = std::max(1.0, left_ / std::max(1.0, workEach));
    const std::size_t taken = affordable < items ? static_cast<std::size_t>(affordable) : items;
    left_ = taken < items ? 0 : left_ - taken * workEach;
    return taken;
  }

 private:
  double left_;
};

/// A loop that can pause. Once through it stays done, so a function can run several in turn and be called
/// again from the top. Assign `{}` to start over.
class Sweep {
 public:
  /// Calls `body(begin, end)` for the next of `count` items. Returns whether all have had their turn.
  template <typename Body>
  bool inRanges(std::size_t count, double workEach, Budget& budget, Body body) {
    const std::size_t begin = next_;
    if (moveOn(count, workEach, budget)) body(begin, next_);
    return next_ >= count;
  }

  /// The same, calling `body(i)` for each.
  template <typename Body>
  bool run(std::size_t count, double workEach, Budget& budget, Body body) {
    return inRanges(count, workEach, budget, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) body(i);
    });
  }

 private:
  /// Out of line, as the embed script has a size limit.
  [[gnu::noinline]] bool moveOn(std::size_t count, double workEach, Budget& budget) {
    if (next_ >= count) return false;
    next_ += budget.take(count - next_, workEach);
    return true;
  }

  std::size_t next_ = 0;
};

/// Grows `values` to `count` without moving them again. Returns false if the budget ran out first: call it
/// again.
template <typename Value>
bool fillUpTo(std::vector<Value>& values, std::size_t count, Budget& budget, Value value = Value()) {
  if (values.size() >= count) return true;
  values.reserve(count);
  values.resize(values.size() + budget.take(count - values.size(), sizeof(Value)), value);
  return values.size() == count;
}

/// A computation that can pause. The page advances it within a frame; the library, in a loop.
class Job {
 public:
  Job() = default;
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  virtual ~Job() = default;

  virtual bool done() const = 0;

  /// An estimate in [0, 1].
  virtual double progress() const = 0;

  /// Works until done or until the budget is spent. Returns whether it is done.
  bool advance(Budget& budget) {
    while (!done()) {
      work(budget);
      if (budget.spent()) break;
    }
    return done();
  }

  void finish() {
    Budget unlimited;
    advance(unlimited);
  }

 protected:
  /// Does the next piece, and charges it to the budget.
  virtual void work(Budget& budget) = 0;
};

}  // namespace kmeans
