// Transport takes one search for each point that the prices put in the wrong place, so it needs good prices.
// Those of the last pass usually are. Otherwise they come from solving for ever larger samples of the points.

#include "cluster/limits/transport.hpp"

namespace kmeans {
namespace {

/// Each sample is this many times as large as the one before.
constexpr size_t kGrowth = 4;

/// The smallest has at least this many points for each center.
constexpr size_t kPointsPerCenter = 8;

class LimitedAssigner : public Assigner {
 public:
  LimitedAssigner(const Dataset& data, size_t k, SizeLimits limits)
      : Assigner(data), k_(k), limits_(limits), transport_(data, k, {labels_.data(), data.size()}) {
    // Any more would leave too few for the others.
    limits_.max = std::min(limits.max, data.size() - (k - 1) * limits.min);
  }

  bool pass(const Matrix& centers, Budget& budget) override {
    if (!transport_.prepare(budget)) return false;
    if (!std::exchange(underWay_, true)) {
      transport_.setCenters(centers);
      sampled_ = !std::exchange(priced_, true);
      begin(sampled_ ? widestStride() : 1);
    }
    do {
      if (placed_ < count()) {
        placeMore(budget);
      } else if (transport_.excess() > 0) {
        budget.spend(transport_.relieve());
      } else if (stride_ > 1) {
        begin(stride_ / kGrowth);
      } else {
        underWay_ = false;
      }
    } while (underWay_ && !budget.spent());
    return !underWay_;
  }

  std::vector<double> prices() const override {
    std::vector<double> prices(k_);
    for (size_t c = 0; c < k_; ++c) prices[c] = transport_.priceOf(c);
    return prices;
  }

 private:
  size_t count() const { return data_.size() / stride_; }

  /// Starts on a sample of one point from each run of `stride`.
  void begin(size_t stride) {
    stride_ = stride;
    placed_ = 0;
    transport_.clear();
  }

  void placeMore(Budget& budget) {
    const size_t end = placed_ + budget.take(count() - placed_, 20 + k_ * (2 + data_.dimensions() / 2.0));
    for (; placed_ < end; ++placed_) {
      transport_.place(stride_ == 1 ? placed_
                                    : placed_ * stride_ + (Costs::scramble(placed_) & (stride_ - 1)));
    }
    if (placed_ < count()) return;
    const std::uint64_t n = data_.size();
    transport_.setLimits({static_cast<size_t>(std::uint64_t{limits_.min} * count() / n),
                          static_cast<size_t>((std::uint64_t{limits_.max} * count() + n - 1) / n)});
    if (std::exchange(sampled_, true) || !worthSampling()) return;
    if (widestStride() > 1) begin(widestStride());
  }

  size_t widestStride() const {
    size_t stride = 1;
    while (data_.size() / (stride * kGrowth) >= kPointsPerCenter * k_) stride *= kGrowth;
    return stride;
  }

  /// Samples take another pass over the points, and their prices still misplace about √(nk) of them.
  bool worthSampling() const {
    return transport_.excess() > 2 * std::sqrt(1.0 * data_.size() * k_) + data_.size() / 50.0;
  }

  size_t k_;
  SizeLimits limits_;
  Transport transport_;
  bool underWay_ = false;
  bool priced_ = false;
  bool sampled_ = false;
  size_t stride_ = 1;
  size_t placed_ = 0;
};

}  // namespace

std::unique_ptr<Assigner> makeLimitedAssigner(const Dataset& data, size_t k, SizeLimits limits) {
  return std::make_unique<LimitedAssigner>(data, k, limits);
}

}  // namespace kmeans
