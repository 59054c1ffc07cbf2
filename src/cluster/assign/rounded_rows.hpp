#pragma once

#include "cluster/assign/screen.hpp"

namespace kmeans {

/// Gives the points as the screen rounds them: from the screen's whole copy, or else by rounding them again.
/// Then it can keep some, as a few points near the borders are asked for pass after pass.
class RoundedRows {
 public:
  /// How many rows may be in use at once.
  static constexpr size_t kAtOnce = 4;

  /// With room for all the points it uses the screen's copy. `screen` must outlive this.
  RoundedRows(Screen& screen, size_t room)
      : screen_(screen),
        whole_(room >= screen.size()),
        room_(whole_ ? 0 : room),
        coordinates_((kAtOnce + room_) * screen.width()),
        placeOfPoint_(room_ > 0 ? screen.size() : 0) {
    kept_.reserve(room_);
    if (!whole_) screen.dropCopy();
  }

  /// A row that is not kept lasts until the next call with the same `turn`, which is below kAtOnce.
  Screen::Point get(size_t point, size_t turn, bool keep) {
    if (whole_) return screen_.fromCopy(point);
    if (isKept(point)) return kept_[placeOfPoint_[point] - 1];
    if (!keep || kept_.size() == room_) return screen_.roundAgain(point, rowAt(turn));
    kept_.push_back(screen_.roundAgain(point, rowAt(kAtOnce + kept_.size())));
    placeOfPoint_[point] = kept_.size();
    return kept_.back();
  }

  /// Touches what get() will read, so that many cache lines are on their way at once (see prefetch.hpp).
  void prefetch(size_t point) {
    if (whole_ || isKept(point)) {
      touch(std::as_bytes(std::span(get(point, 0, false).coordinates, screen_.width())));
    } else if (screen_.store().holdsFloats()) {
      touch(std::as_bytes(screen_.store().floats(point)));
    }
  }

 private:
  static constexpr size_t kCacheLine = 64;

  static void touch(std::span<const std::byte> row) {
    const volatile std::byte* const bytes = row.data();
    for (size_t at = 0; at < row.size(); at += kCacheLine) [[maybe_unused]]
      const std::byte byte = bytes[at];
  }

  bool isKept(size_t point) const { return room_ > 0 && placeOfPoint_[point] > 0; }
  std::int16_t* rowAt(size_t place) const { return &coordinates_[place * screen_.width()]; }

  Screen& screen_;
  bool whole_;
  size_t room_;
  Buffer<std::int16_t> coordinates_;
  std::vector<Screen::Point> kept_;
  std::vector<PointIndex> placeOfPoint_;  ///< counted from 1
};

}  // namespace kmeans
