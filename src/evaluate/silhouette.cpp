#include "evaluate/silhouette.hpp"

#include <limits>

namespace kmeans {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// Others are measured in stretches of about this much work.
constexpr double kStretchWork = 200'000;

}  // namespace

Silhouette::Silhouette(const Dataset& data, Labels labels, const SilhouetteOptions& options)
    : options_(options),
      clusters_(std::move(labels)),
      random_(options.seed),
      batch_(data, options.convention),
      data_(data) {
  Budget enoughForSmallData(1e6);
  prepare(enoughForSmallData);
}

bool Silhouette::prepare(Budget& budget) {
  if (prepared_) return true;
  if (!clusters_.find(budget)) return false;

  toScore_ = defined() ? members().points.size() : 0;
  if (options_.sample && *options_.sample < toScore_) {
    if (!sample_) sample_.emplace(*options_.sample, toScore_);
    if (!sample_->advance(random_, budget)) return false;
    toScore_ = *options_.sample;
  }
  const size_t credited = inTurn() ? toScore_ : 0;
  prepared_ = fillUpTo(values_, data_.size(), budget, std::numeric_limits<double>::quiet_NaN()) &&
              fillUpTo(credits_, credited, budget) && fillUpTo(lowestMean_, credited, budget, kInfinity);
  return prepared_;
}

double Silhouette::progress() const {
  if (done() || !prepared_) return done() ? 1 : 0;
  const double left = 1 - 1.0 * scored_ / toScore_;
  return 1 - (inTurn() ? left * left : left);  // in turn, each point has fewer left to meet
}

void Silhouette::work(Budget& budget) {
  if (!prepare(budget) || done()) return;
  if (batch_.points.empty()) beginBatch();
  if (!meetOthers(batch_, inTurn(), budget)) return;
  for (size_t member = 0; member < batch_.points.size(); ++member) {
    values_[batch_.points[member]] = batch_.parts[member].s;
  }
  scored_ += batch_.points.size();
  batch_.points.clear();
}

/// In turn, a batch lies within one cluster.
void Silhouette::beginBatch() {
  const size_t end = inTurn() ? members().starts[clusterAt(scored_) + 1] : toScore_;
  for (size_t i = scored_; i < std::min(end, scored_ + DistanceSums::kMaxBatch); ++i) {
    batch_.points.push_back(members().points[sample_ ? sample_->chosen[i] : i]);
  }
  batch_.begin(inTurn() ? scored_ : 0);
  for (size_t member = 0; member < batch_.points.size() && inTurn(); ++member) {
    batch_.closest[member] = batch_.parts[member].b = lowestMean_[scored_ + member];
  }
}

void Silhouette::Batch::begin(size_t position) {
  distances.setBatch(points);
  next = position;
  std::fill_n(parts, points.size(), SilhouetteParts{});
  std::fill_n(closest, points.size(), kInfinity);
}

/// In turn, a batch meets only itself and later points: the earlier ones have left their distances as credit.
/// That halves the work, and needs one running sum for each point.
bool Silhouette::meetOthers(Batch& batch, bool crediting, Budget& budget) {
  const std::span<const PointIndex> order = members().points;
  const size_t own = clusters_.labels()[batch.points[0]];
  const size_t batchEnd = scored_ + batch.points.size();
  const size_t stretch = 2 + 2 * static_cast<size_t>(kStretchWork / batch.distances.workEach() / 2);
  do {
    const size_t begin = batch.next;
    const size_t cluster = clusterAt(begin);
    const size_t clusterEnd = members().starts[cluster + 1];
    const bool itself = crediting && begin == scored_;
    const size_t end = batch.next = itself ? batchEnd : std::min(begin + stretch, clusterEnd);
    batch.distances.measure(order.subspan(begin, end - begin),
                            crediting && !itself ? &credits_[begin] : nullptr);
    budget.spend(50 + (end - begin) * batch.distances.workEach());

    // After a cluster's last batch, each later point's credit is its summed distance to that cluster.
    if (crediting && cluster != own && batchEnd == members().starts[own + 1]) {
      for (size_t i = begin; i < end; ++i) {
        lowestMean_[i] = std::min(lowestMean_[i], std::exchange(credits_[i], 0) / members()[own].size());
      }
    }
    if (end == clusterEnd) leaveCluster(batch, cluster, crediting ? &credits_[scored_] : nullptr);
  } while (batch.next < order.size() && !budget.spent());
  if (batch.next < order.size()) return false;

  for (size_t member = 0; member < batch.points.size(); ++member) {
    auto& [a, b, s, neighbor] = batch.parts[member];
    const bool alone = members()[clusters_.labels()[batch.points[member]]].size() == 1;
    s = a == b || (alone && options_.convention == Convention::Standard) ? 0 : (b - a) / std::max(a, b);
  }
  return true;
}

void Silhouette::leaveCluster(Batch& batch, size_t cluster, const double* credits) const {
  const size_t size = members()[cluster].size();
  for (size_t member = 0; member < batch.points.size(); ++member) {
    SilhouetteParts& parts = batch.parts[member];
    const double sum = batch.distances.sum(member);
    const double closeness =
        options_.convention == Convention::Lettier ? batch.distances.nearest(member) : sum / size;
    if (clusters_.labels()[batch.points[member]] == static_cast<Label>(cluster)) {
      parts.a = size == 1 ? 0 : (sum + (credits != nullptr ? credits[member] : 0)) / (size - 1);
    } else if (closeness < batch.closest[member]) {
      batch.closest[member] = closeness;
      parts.b = sum / size;
      parts.neighbor = clusters_.originalOf(cluster);
    }
  }
  batch.distances.clearTotals();
}

std::optional<SilhouetteParts> Silhouette::explain(size_t point) {
  Budget unlimited;
  prepare(unlimited);
  if (!defined() || clusters_.labels()[point] < 0) return std::nullopt;
  Batch alone(data_, options_.convention);
  alone.points.push_back(point);
  alone.begin(0);
  meetOthers(alone, false, unlimited);
  return alone.parts[0];
}

SilhouetteResult Silhouette::result() const {
  if (!prepared_)
    return {std::nullopt, std::vector(data_.size(), std::numeric_limits<double>::quiet_NaN()), 0};
  SilhouetteResult result{std::nullopt, values_, 0};
  if (scored_ == 0) return result;
  const auto valueOf = [&](size_t i) { return values_[members().points[sample_ ? sample_->chosen[i] : i]]; };
  double sum = 0;
  for (size_t i = 0; i < scored_; ++i) sum += valueOf(i);
  const double mean = sum / scored_;
  result.mean = mean;
  if (!sample_) return result;

  double squares = 0;
  for (size_t i = 0; i < scored_; ++i) squares += (valueOf(i) - mean) * (valueOf(i) - mean);
  // One score says nothing of the spread, so take the most that scores in [−1, 1] can have.
  const double variance = scored_ > 1 ? squares / (scored_ - 1) : 1;
  const double unsampledShare = 1 - 1.0 * scored_ / members().points.size();
  result.standardError = std::sqrt(variance / scored_ * unsampledShare);
  return result;
}

}  // namespace kmeans
