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
  RandomPointsSeeder(const Dataset& data, size_t k, Random& random)
      : Seeder(Matrix::withRoomFor(k, data.dimensions())),
        data_(data),
        points_(data.reader()),
        random_(random) {}

  bool step(Budget& budget) override {
    if (!prepareChances(budget)) return false;
    take(draw());
    budget.spend(weightsLeft_.size() + taken_.size() + data_.dimensions());
    return true;
  }

  void adopt(Row center) override {
    Budget unlimited;
    prepareChances(unlimited);
    for (size_t i = 0; i < data_.size(); ++i) {
      if (sameRow(points_[i], center) && !std::binary_search(taken_.begin(), taken_.end(), i)) return take(i);
    }
  }

  bool prepareChances(Budget& budget) override {
    const std::span<const double> weights = data_.weights().values();
    weightsLeft_.reserve(weights.size());
    return copied_.run(weights.size(), 8, budget, [&](size_t i) { weightsLeft_.push_back(weights[i]); });
  }

  double oddsOf(size_t point) const override {
    if (!weightsLeft_.empty()) return weightsLeft_[point];
    return std::binary_search(taken_.begin(), taken_.end(), point) ? 0 : 1;
  }

  double totalOdds() const override {
    return weightsLeft_.empty() ? data_.size() - taken_.size() : WeightedDraw(weightsLeft_).total();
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
    centers_.append(points_[point]);
  }

  const Dataset& data_;
  PointReader points_;
  Random& random_;
  std::vector<size_t> taken_;        ///< ascending
  std::vector<double> weightsLeft_;  ///< 0 for those taken; empty without weights
  Sweep copied_;
};

class RandomPartitionSeeder : public Seeder {
 public:
  RandomPartitionSeeder(const Dataset& data, size_t k, Random& random)
      : Seeder(Matrix(k, data.dimensions())), data_(data), random_(random), partition_(data, k) {}

  bool step(Budget& budget) override {
    const size_t k = centers_.rows();
    const double workEach = 15.0 + 2 * data_.dimensions();
    const auto deal = [&](size_t i) { partition_.move(i, random_.below(k)); };
    // A cluster that drew no point starts on a random one.
    const auto place = [&](size_t c) { centers_.set(c, data_.reader()[random_.below(data_.size())]); };
    return partition_.prepare(budget) && dealt_.run(data_.size(), workEach, budget, deal) &&
           placed_.run(k, workEach, budget, place) && partition_.recenter(centers_, budget);
  }

 private:
  const Dataset& data_;
  Random& random_;
  Partition partition_;
  Sweep dealt_;
  Sweep placed_;
};

class RandomBoxSeeder : public Seeder {
 public:
  RandomBoxSeeder(const Dataset& data, size_t k, Random& random)
      : Seeder(Matrix(k, data.dimensions())), data_(data), random_(random), columns_(data.dimensions()) {}

  bool step(Budget& budget) override {
    if (data_.metric() == Metric::GreatCircle) {
      if (!places_.measure(data_.points(), budget)) return false;
      for (size_t c = 0; c < centers_.rows(); ++c) places_.draw(centers_[c], random_);
      return true;
    }
    const PointReader originals = data_.originalsReader();
    const auto tally = [&](size_t i) { columns_.add(originals[i]); };
    if (!tallied_.run(data_.size(), 10 + 5.0 * data_.dimensions(), budget, tally)) return false;
    const ColumnSummary box = columns_.summary();
    return drawn_.run(centers_.rows(), 10.0 * data_.dimensions(), budget, [&](size_t c) {
      for (size_t j = 0; j < data_.dimensions(); ++j)
        centers_[c][j] = random_.between(box.minima[j], box.maxima[j]);
      if (!data_.prepareCenter(centers_[c])) centers_.set(c, data_.reader()[c]);
    });
  }

 private:
  const Dataset& data_;
  Random& random_;
  PlaceBox places_;
  ColumnTally columns_;
  Sweep tallied_;
  Sweep drawn_;
};

bool picksAllAtOnce(Init init) {
  return init == Init::RandomPartition || init == Init::RandomBox || init == Init::Khan;
}

}  // namespace

std::unique_ptr<Seeder> makeSeeder(const Dataset& data, Init init, size_t k, Random& random) {
  switch (init) {
    case Init::RandomPoints:
      return std::make_unique<RandomPointsSeeder>(data, k, random);
    case Init::RandomPartition:
      return std::make_unique<RandomPartitionSeeder>(data, k, random);
    case Init::RandomBox:
      return std::make_unique<RandomBoxSeeder>(data, k, random);
    case Init::Khan:
      return std::make_unique<KhanSeeder>(data, k);
    default:
      return std::make_unique<DistanceSeeder>(data, init, k, random);
  }
}

std::vector<double> chancesAfter(const Dataset& data, Init init, const Matrix& centers) {
  if (picksAllAtOnce(init) || data.size() == 0) return {};
  Random unused(0);
  const std::unique_ptr<Seeder> seeder = makeSeeder(data.carriers(), init, centers.rows() + 1, unused);
  for (size_t c = 0; c < centers.rows(); ++c) seeder->adopt(centers[c]);
  Budget unlimited;
  ChanceList list(data, *seeder);
  list.fill(unlimited);
  return std::move(list.values);
}

bool ChanceList::fill(Budget& budget) {
  if (total_ == 0 && !seeder_.prepareChances(budget)) return false;
  if (total_ == 0) total_ = seeder_.totalOdds();
  if (total_ == 0) return true;
  values.reserve(data_.size());
  return listed_.run(data_.size(), 15, budget, [&](size_t i) {
    values.push_back(data_.weights()[i] > 0 ? seeder_.oddsOf(carrier_++) / total_ : 0);
  });
}

}  // namespace kmeans
