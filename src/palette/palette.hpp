#pragma once

#include "cluster/fit.hpp"
#include "palette/picture.hpp"

namespace kmeans {

constexpr size_t kMaxColors = 256;

struct PaletteOptions {
  size_t colors = 0;
  ColorSpace space = ColorSpace::Oklab;
  std::uint64_t seed = 0;
  Matrix centers;  ///< if not empty, these are rounded and used in place of a search
};

/// Weighted k-means on a picture's colours (Celebi 2011). The search runs on a coarse histogram, and Lloyd
/// goes on from there on a fine one. Then the centers are rounded to sRGB, and each colour gets the nearest.
class Palette : public Picture {
 public:
  explicit Palette(PaletteOptions options) : options_(std::move(options)), random_(options_.seed) {}

  bool done() const override { return stage_ == Stage::Done; }
  double progress() const override;

  /// Once done: the commonest first, and each with some pixels.
  const std::vector<Srgb>& colors() const { return colors_; }
  const std::vector<double>& counts() const { return counts_; }

 private:
  enum class Stage { Listing, Binning, Starting, Breathing, Polishing, Labelling, Done };

  void work(Budget& budget) override;
  void plan();
  void start();
  void breathe(Budget& budget);
  void startPolish(Matrix centers);
  void startLabelling(const Matrix& centers);
  void labelSome(Budget& budget);
  void rank();

  PaletteOptions options_;
  Stage stage_ = Stage::Listing;
  Histogram coarse_;
  Histogram fine_;
  std::unique_ptr<Dataset> data_;
  std::unique_ptr<Fit> fit_;
  Random random_;
  std::unique_ptr<Breathing> breathing_;
  size_t slices_ = 0;
  Matrix rounded_{0, 3};
  std::vector<Srgb> colors_;
  std::vector<double> counts_;
};

}  // namespace kmeans
