#include "cluster/seed/seeder.hpp"

#include "cluster/partition.hpp"
#include "cluster/seed/distance_seeder.hpp"
#include "cluster/seed/khan.hpp"
#include "cluster/seed/weighted_draw.hpp"
#include "data/columns.hpp"

namespace kmeans {
namespace {

class RandomPointsSeeder : public Seeder {
 public:
  RandomPointsSeeder(const Dataset& data, Random& random)
      : Seeder(Matrix(0, data.dimensions())),
        data_(data),
        random_(random),
        weightsLeft_(data.weights().values().begin(), data.weights().values().end()) {}

  bool step(Budget& budget) override {
    take(draw());
    budget.spend(weightsLeft_.size() + taken_.size() + data_.dimensions());
    return true;
  }

  void adopt(Row center) override {
    for (size_t i = 0; i < data_.size(); ++i) {
      if (sameRow(data_.points()[i], center) && !std::binary_search(taken_.begin(), taken_.end(), i))
        return take(i);
    }
  }

  std::vector<double> chances() const override {
    if (taken_.size() == data_.size()) return {};
    if (!weightsLeft_.empty()) return WeightedDraw(weightsLeft_).chances();
    std::vector<double> chances(data_.size(), 1.0 / (data_.size() - taken_.size()));
    for (const size_t point : taken_) chances[point] = 0;
    return chances;
  }

 private:
  size_t draw() {
    if (!weightsLeft_.empty()) return *WeightedDraw(weightsLeft_).at(random_.uniform());
    size_t point = random_.below(data_.size() - taken_.size());
    for (const size_t earlier : taken_) point += earlier <= point ? 1 : 0;
    return point;
  }

  void take(size_t point) {
    if (!weightsLeft_.empty()) weightsLeft_[point] = 0;
    taken_.insert(std::lower_bound(taken_.begin(), taken_.end(), point), point);
    centers_.append(data_.points()[point]);
  }

  const Dataset& data_;
  Random& random_;
  std::vector<size_t> taken_;        ///< ascending
  std::vector<double> weightsLeft_;  ///< 0 for those taken; empty without weights
};

Matrix randomPartitionCenters(const Dataset& data, size_t k, Random& random) {
  Partition partition(data, k);
  for (size_t i = 0; i < data.size(); ++i) partition.move(i, random.below(k));
  // A cluster that drew no point starts on a random one.
  Matrix centers(k, data.dimensions());
  for (size_t c = 0; c < k; ++c) centers.set(c, data.points()[random.below(data.size())]);
  partition.recenter(centers);
  return centers;
}

Matrix randomBoxCenters(const Dataset& data, size_t k, Random& random) {
  Matrix centers(k, data.dimensions());
  if (data.metric() == Metric::GreatCircle) {
    const PlaceBox box(data.points());
    for (size_t c = 0; c < k; ++c) box.draw(centers[c], random);
    return centers;
  }
  const ColumnSummary box = summarize(data.originals());
  for (size_t c = 0; c < k; ++c) {
    for (size_t j = 0; j < data.dimensions(); ++j)
      centers[c][j] = random.between(box.minima[j], box.maxima[j]);
    if (!data.prepareCenter(centers[c])) centers.set(c, data.points()[c]);
  }
  return centers;
}

bool picksAllAtOnce(Init init) {
  return init == Init::RandomPartition || init == Init::RandomBox || init == Init::Khan;
}

}  // namespace

std::unique_ptr<Seeder> makeSeeder(const Dataset& data, Init init, size_t k, Random& random) {
  switch (init) {
    case Init::RandomPoints:
      return std::make_unique<RandomPointsSeeder>(data, random);
    case Init::RandomPartition:
      return std::make_unique<Seeder>(randomPartitionCenters(data, k, random));
    case Init::RandomBox:
      return std::make_unique<Seeder>(randomBoxCenters(data, k, random));
    case Init::Khan:
      return std::make_unique<Seeder>(khanCenters(data, k));
    default:
      return std::make_unique<DistanceSeeder>(data, init, k, random);
  }
}

std::vector<double> chancesAfter(const Dataset& data, Init init, const Matrix& centers) {
  if (picksAllAtOnce(init) || data.size() == 0) return {};
  Random unused(0);
  const std::unique_ptr<Seeder> seeder = makeSeeder(data.carriers(), init, centers.rows() + 1, unused);
  for (size_t c = 0; c < centers.rows(); ++c) seeder->adopt(centers[c]);
  return data.fromCarriers(seeder->chances());
}

}  // namespace kmeans
