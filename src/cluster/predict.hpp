#pragma once

#include "cluster/assign/assigner.hpp"

namespace kmeans {

/// Labels each point with its nearest center, or with kNoLabel if there are no centers.
class Predict : public Job {
 public:
  /// `data` must outlive this.
  Predict(const Dataset& data, Matrix centers) : data_(data), centers_(std::move(centers)) {}

  bool done() const override { return done_; }
  double progress() const override { return done_ ? 1 : assigner_ ? assigner_->progress() : 0; }

  /// Once done.
  Labels labels() const {
    if (!assigner_) return Labels(data_.size(), kNoLabel);  // NOLINT(modernize-return-braced-init-list)
    return {assigner_->labels().begin(), assigner_->labels().end()};
  }

 private:
  void work(Budget& budget) override {
    if (assigner_) {
      done_ = assigner_->assign(centers_, budget);
    } else if (data_.checkCenters("centers", centers_, checked_, budget)) {
      done_ = centers_.empty() || data_.size() == 0;
      if (!done_) assigner_ = makeAssigner(data_, centers_.rows(), AssignMethod::FastestOnce);
    }
  }

  const Dataset& data_;
  Matrix centers_;
  Sweep checked_;
  std::unique_ptr<Assigner> assigner_;
  bool done_ = false;
};

}  // namespace kmeans
