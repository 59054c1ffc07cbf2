#pragma once

#include "cluster/dataset.hpp"
#include "data/random.hpp"

namespace kmeans {

/// Draws some points without replacement, and copies them with their weights into a dataset of their own.
class PointSample : public Job {
 public:
  /// `count` is at most the number of points. `data` and `random` must outlive this.
  PointSample(const Dataset& data, size_t count, Random& random)
      : data_(data), draw_(count, data.size()), random_(random) {}

  bool done() const override { return sample_.has_value(); }
  double progress() const override { return done() ? 1 : 0; }

  /// Once done.
  const Dataset& dataset() const { return *sample_; }

 private:
  void work(Budget& budget) override {
    if (!store_) {
      if (!draw_.advance(random_, budget)) return;
      store_ = std::make_shared<PointStore>(data_.store(), draw_.chosen);
    }
    if (!store_->advance(budget)) return;
    std::optional<std::vector<double>> weights;
    if (!data_.weights().allOne()) {
      weights.emplace();
      for (const PointIndex i : draw_.chosen) weights->push_back(data_.weights()[i] * data_.weights().unit());
    }
    sample_.emplace(store_, std::move(weights));
  }

  const Dataset& data_;
  SampleDraw draw_;
  Random& random_;
  std::shared_ptr<PointStore> store_;
  std::optional<Dataset> sample_;
};

}  // namespace kmeans
