#pragma once

#include "cluster/dataset.hpp"
#include "data/random.hpp"

namespace kmeans {

/// Copies some points with their weights into a dataset of their own.
class PointSubset : public Job {
 public:
  /// `data` must outlive the job.
  PointSubset(const Dataset& data, std::vector<PointIndex> chosen)
      : from_(data.weights()),
        chosen_(std::move(chosen)),
        store_(std::make_shared<PointStore>(data.store(), chosen_)),
        weights_(from_.allOne() ? 0 : chosen_.size()) {}

  bool done() const override { return subset_.has_value(); }
  double progress() const override { return store_->progress(); }

  /// Once done.
  const Dataset& dataset() const { return *subset_; }

 private:
  void work(Budget& budget) override {
    const auto weigh = [&](size_t i) { weights_.add(from_[chosen_[i]] * from_.unit()); };
    if (!store_->advance(budget) || !weighed_.run(from_.allOne() ? 0 : chosen_.size(), 10, budget, weigh) ||
        !weights_.finish(budget)) {
      return;
    }
    subset_.emplace(store_, weights_.take());
    chosen_ = std::vector<PointIndex>();
  }

  const Weights& from_;
  std::vector<PointIndex> chosen_;
  std::shared_ptr<PointStore> store_;
  Weights::Builder weights_;
  Sweep weighed_;
  std::optional<Dataset> subset_;
};

/// A subset that is drawn without replacement.
class PointSample : public Job {
 public:
  /// `count` is at most the number of points. `data` and `random` must outlive this.
  PointSample(const Dataset& data, size_t count, Random& random)
      : data_(data), draw_(count, data.size()), random_(random) {}

  bool done() const override { return subset_ && subset_->done(); }
  double progress() const override { return done() ? 1 : 0; }

  /// Once done.
  const Dataset& dataset() const { return subset_->dataset(); }

 private:
  void work(Budget& budget) override {
    if (subset_) {
      subset_->advance(budget);
    } else if (draw_.advance(random_, budget)) {
      subset_.emplace(data_, std::move(draw_.chosen));
    }
  }

  const Dataset& data_;
  SampleDraw draw_;
  Random& random_;
  std::optional<PointSubset> subset_;
};

}  // namespace kmeans
