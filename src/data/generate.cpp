#include "data/generate.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <numbers>

#include "data/errors.hpp"
#include "data/limits.hpp"
#include "data/random.hpp"
#include "data/vectors.hpp"

namespace kmeans {
namespace {

constexpr double kSide = 10;
constexpr double kMiddle = kSide / 2;

bool isFlat(Shape shape) {
  return shape == Shape::Stretched || shape == Shape::Rings || shape == Shape::Moons ||
         shape == Shape::Smiley || shape == Shape::ByHand;
}

}  // namespace

class Generator {
 public:
  explicit Generator(const Recipe& recipe)
      : recipe_(recipe),
        groups_(recipe.clusters.value_or(recipe.shape == Shape::Rings ? 2 : 3)),
        random_(recipe.seed),
        centers_(0, recipe.dimensions) {}

  /// Comes before draw(). Returns false if the budget ran out first.
  bool prepare(Budget& budget) {
    const bool centered = !isFlat(recipe_.shape) && recipe_.shape != Shape::Uniform;
    centers_.reserve(centered ? groups_ : 0);
    return placed_.run(centered ? groups_ : 0, 1000.0 * recipe_.dimensions, budget,
                       [&](size_t) { placeCenter(); });
  }

  /// Fills in the next point and returns its group.
  Label draw(size_t index, std::span<double> point) {
    point_ = point;
    switch (recipe_.shape) {
      case Shape::Blobs:
        return blob(index % groups_, 1);
      case Shape::Uniform:
        for (double& value : point) value = random_.between(0, kSide);
        return 0;
      case Shape::Stretched:
        return band(index % groups_);
      case Shape::Rings:
        return ring(index % groups_);
      case Shape::Moons:
        return moon(index % 2);
      case Shape::Smiley:
        return smiley(index % 10);
      case Shape::Uneven:
        return uneven(index);
      case Shape::Outliers:
        return index % 50 == 24 ? outlier() : blob(index % groups_, 0.8);
      case Shape::ByHand:
        break;
    }
    return kNoLabel;
  }

 private:
  // Each center is the loneliest of a few candidates, so blobs look scattered but seldom overlap.
  void placeCenter() {
    const size_t candidates = groups_ <= 100 ? 12 : 1;
    std::vector<double> candidate(recipe_.dimensions);
    std::vector<double> loneliest;
    double widestGap = -1;
    for (size_t tried = 0; tried < candidates; ++tried) {
      for (double& value : candidate) value = random_.between(1.5, kSide - 1.5);
      double gap = std::numeric_limits<double>::infinity();
      for (size_t c = 0; c < centers_.rows() && candidates > 1; ++c) {
        gap = std::min(gap, squaredDistance(candidate, centers_[c]));
      }
      if (gap > widestGap) {
        widestGap = gap;
        loneliest = candidate;
      }
    }
    centers_.append(loneliest);
  }

  void addNoise(double deviation) {
    for (double& value : point_) value += recipe_.spread * deviation * random_.normal();
  }

  void place(double x, double y, double deviation) {
    point_[0] = kMiddle + x;
    point_[1] = kMiddle + y;
    addNoise(deviation);
  }

  /// A uniform point of the unit circle, found without trigonometry, whose last bits vary between libraries.
  std::array<double, 2> direction() {
    std::array<double, 2> unit{random_.normal(), random_.normal()};
    return normalize(unit) ? unit : std::array<double, 2>{1, 0};
  }

  Label blob(size_t group, double width) {
    std::copy_n(centers_[group].begin(), point_.size(), point_.begin());
    addNoise(width * 1.1 / std::sqrt(static_cast<double>(groups_)));
    return group;
  }

  Label band(size_t group) {
    const double along = random_.between(-5, 5);
    const double across = (group - (groups_ - 1) / 2.0) * 5 / groups_;
    place((along - across) / std::numbers::sqrt2, (along + across) / std::numbers::sqrt2, 0.55 / groups_);
    return group;
  }

  Label ring(size_t group) {
    const double radius = 4.5 * (group + 0.6) / (groups_ - 0.4);
    const auto [x, y] = direction();
    place(radius * x, radius * y, 0.36 / groups_);
    return group;
  }

  Label moon(size_t group) {
    const double flip = group == 0 ? 1 : -1;
    const auto [x, y] = direction();
    place(flip * (3 * x - 1.5), flip * (3 * std::abs(y) - 0.75), 0.2);
    return group;
  }

  /// Of every ten points, two go to the eyes, two to the mouth and six to the outline.
  Label smiley(size_t tenth) {
    if (tenth < 2) {
      place(tenth == 0 ? -1.6 : 1.6, 1.4, 0.28);
      return tenth;
    }
    auto unit = direction();
    if (tenth >= 4) {
      place(4.5 * unit[0], 4.5 * unit[1], 0.12);
      return 3;
    }
    while (unit[1] > -0.5) unit = direction();
    place(2.6 * unit[0], 2.6 * unit[1], 0.12);
    return 2;
  }

  /// Group g has a share of the points ∝ 1 / (g + 1)², and a width ∝ 1 / (g + 1).
  Label uneven(size_t index) {
    const auto share = [](size_t group) { return 1 / ((group + 1.0) * (group + 1.0)); };
    size_t group = index;
    if (index >= groups_) {
      // Shares of all the whole numbers sum to π² / 6; a draw that falls past the last group is repeated.
      do {
        double left = random_.uniform() * std::numbers::pi * std::numbers::pi / 6;
        for (group = 0; group < groups_ && left >= share(group); ++group) left -= share(group);
      } while (group == groups_);
    }
    return blob(group, 1.9 / (group + 1));
  }

  Label outlier() {
    for (double& value : point_) value = random_.normal();
    normalize(point_);
    const double distance = random_.between(1, 1.4) * kSide * std::sqrt(point_.size() / 2.0);
    for (double& value : point_) value = kMiddle + distance * value;
    return kNoLabel;
  }

  Recipe recipe_;
  size_t groups_;
  Random random_;
  Matrix centers_;
  Sweep placed_;
  std::span<double> point_;
};

void checkRecipe(const Recipe& recipe) {
  checkShape("n × dimensions", recipe.n, recipe.dimensions);
  if (isFlat(recipe.shape) && recipe.dimensions != 2) {
    throw RangeError(
        "dimensions must be 2 for this data set; blobs, uniform, uneven and outliers take others");
  }
}

Generation::Generation(const Recipe& recipe)
    : count_(recipe.n),
      generator_(std::make_unique<Generator>(recipe)),
      made_{Matrix(0, recipe.dimensions), {}} {
  checkRecipe(recipe);
  made_.points.reserve(count_);
  made_.groups.reserve(count_);
}

Generation::~Generation() = default;

void Generation::work(Budget& budget) {
  if (!generator_->prepare(budget)) return;
  drawn_.inRanges(count_, 100.0 * made_.points.columns(), budget, [&](size_t begin, size_t end) {
    made_.points.resize(end);
    for (size_t i = begin; i < end; ++i) {
      made_.groups.push_back(generator_->draw(i, made_.points[i]));
      // Six decimals keep edited scenes short.
      for (double& value : made_.points[i]) value = std::nearbyint(value * 1e6) / 1e6 + 0.0;
    }
  });
}

Generated generate(const Recipe& recipe) {
  Generation generation(recipe);
  generation.finish();
  return generation.take();
}

}  // namespace kmeans
