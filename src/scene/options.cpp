#include "scene/options.hpp"

#include "data/limits.hpp"
#include "scene/fields.hpp"

namespace kmeans {
namespace {

constexpr const char* kMetrics[] = {"euclidean", "manhattan", "cosine", "great-circle"};
constexpr const char* kInits[] = {"k-means++",     "greedy-k-means++", "distance-weighted", "farthest",
                                  "random-points", "random-partition", "random-box",        "khan"};
constexpr const char* kEmptyClusterRules[] = {"relocate", "keep"};
constexpr const char* kConventions[] = {"standard", "lettier"};
constexpr const char* kColorSpaces[] = {"oklab", "srgb"};
constexpr const char* kReferences[] = {"box", "pca"};
constexpr const char* kShapes[] = {"blobs",  "uniform", "stretched", "rings",  "moons",
                                   "smiley", "uneven",  "outliers",  "by-hand"};

constexpr size_t kMaxCount = 2'147'483'647;

/// The library acts on these itself.
void finishWithCommon(Fields& fields) {
  for (const char* key : {"metric", "signal", "onProgress"}) fields.allow(key);
  fields.rejectOthers();
}

SizeLimits readLimitFields(Fields& fields) {
  SizeLimits limits;
  limits.min = fields.count("minSize", 0, kMaxCount).value_or(limits.min);
  limits.max = fields.count("maxSize", 1, kMaxCount).value_or(limits.max);
  if (limits.min > limits.max) {
    throw RangeError("minSize must be at most maxSize, which is " + withCommas(limits.max));
  }
  return limits;
}

FitOptions readFitFields(Fields& fields, std::optional<size_t> listedCenters, bool needsK) {
  FitOptions options;
  const std::optional<size_t> k = fields.count("k", 0, kMaxClusters);
  if (!listedCenters) {
    options.init = fields.choice<Init>("init", kInits, ", or a list of centers").value_or(options.init);
  }
  options.refine = fields.boolean("refine").value_or(options.refine);
  options.restarts = fields.count("restarts", 1, kMaxCount).value_or(options.restarts);
  options.seed = fields.seed().value_or(options.seed);
  options.maxIterations = fields.count("maxIterations", 0, kMaxCount).value_or(options.maxIterations);
  options.tolerance = fields.number("tolerance", 0, HUGE_VAL).value_or(options.tolerance);
  options.targetInertia = fields.number("targetInertia", 0, HUGE_VAL);
  options.emptyCluster =
      fields.choice<EmptyCluster>("emptyCluster", kEmptyClusterRules).value_or(options.emptyCluster);
  options.limits = readLimitFields(fields);
  fields.rejectOthers();

  if (needsK && !k && !listedCenters) throw TypeError("k is required, unless init lists the centers");
  if (listedCenters > kMaxClusters)
    throw RangeError("init is past the limit of " + counted(kMaxClusters, "center"));
  if (k && listedCenters && *k != *listedCenters) {
    throw RangeError("k is " + withCommas(*k) + ", but init lists " + counted(*listedCenters, "center"));
  }
  options.k = k.value_or(0);
  return options;
}

Recipe readRecipeFields(Shape shape, Fields& fields) {
  Recipe recipe;
  recipe.shape = shape;
  const bool byHand = shape == Shape::ByHand;
  recipe.n = byHand ? fields.count("n", kFewestByHand, kMostByHand).value_or(0)
                    : fields.count("n", 0, kMaxPoints).value_or(recipe.n);
  recipe.seed = fields.seed().value_or(recipe.seed);
  recipe.clusters = byHand ? fields.count("clusters", 2, 3) : fields.count("clusters", 1, kMaxClusters);
  recipe.spread = fields.number("spread", 0, 1000).value_or(recipe.spread);
  recipe.dimensions = fields.count("dimensions", 1, kMaxDimensions).value_or(recipe.dimensions);
  fields.rejectOthers();
  checkRecipe(recipe);
  return recipe;
}

/// Returns the length of the rows, if there are any.
std::optional<size_t> checkListedCenters(const Json::array_t& rows) {
  for (size_t c = 0; c < rows.size(); ++c) {
    bool valid = rows[c].is_array() && !rows[c].empty() && rows[c].size() == rows[0].size();
    for (size_t j = 0; valid && j < rows[c].size(); ++j) {
      valid = rows[c][j].is_number() && std::abs(rows[c][j].get<double>()) <= kMaxCoordinate;
    }
    if (valid) continue;
    throw TypeError("init: row " + std::to_string(c) +
                    " must be a list of numbers within ±1e150, as long as the others");
  }
  return rows.empty() ? std::nullopt : std::optional(rows[0].size());
}

}  // namespace

FitOptions readFitOptions(std::string_view json, std::optional<Matrix> centers) {
  const Json object = parse(json, "options");
  Fields fields(object, "options", "option");
  for (const char* key : {"metric", "signal", "onProgress", "random", "weights"}) fields.allow(key);
  if (centers) fields.allow("init");
  const std::optional<size_t> sample = fields.count("sample", 1, kMaxCount);
  FitOptions options = readFitFields(fields, centers ? std::optional(centers->rows()) : std::nullopt, true);
  if (const size_t k = centers ? centers->rows() : options.k; sample && *sample < k) {
    throw RangeError("sample must be at least k, which is " + withCommas(k));
  }
  options.sample = sample;
  options.centers = std::move(centers);
  return options;
}

SizeLimits readSizeLimits(std::string_view json) {
  const Json object = parse(json, "options");
  Fields fields(object, "options", "option");
  return readLimitFields(fields);
}

void readPredictOptions(std::string_view json) {
  const Json object = parse(json, "options");
  Fields fields(object, "options", "option");
  finishWithCommon(fields);
}

SilhouetteOptions readSilhouetteOptions(std::string_view json) {
  const Json object = parse(json, "options");
  Fields fields(object, "options", "option");
  SilhouetteOptions options;
  options.convention = fields.choice<Convention>("convention", kConventions).value_or(options.convention);
  options.sample = fields.count("sample", 1, kMaxCount);
  options.seed = fields.seed().value_or(options.seed);
  finishWithCommon(fields);
  return options;
}

ChooseKOptions readChooseKOptions(std::string_view json) {
  const Json object = parse(json, "options");
  Fields fields(object, "options", "option");
  ChooseKOptions options;
  options.minK = fields.count("minK", 1, kMaxClusters).value_or(options.minK);
  options.maxK = fields.count("maxK", 1, kMaxClusters).value_or(options.maxK);
  options.seed = fields.seed().value_or(options.seed);
  options.references = fields.count("references", 1, 100'000).value_or(options.references);
  options.reference = fields.choice<Reference>("reference", kReferences).value_or(options.reference);
  options.sample = fields.count("sample", 2, kMaxCount).value_or(options.sample);
  finishWithCommon(fields);
  if (options.minK > options.maxK) {
    throw RangeError("minK must be at most maxK, which is " + withCommas(options.maxK));
  }
  return options;
}

SuggestKOptions readSuggestKOptions(std::string_view json) {
  const Json object = parse(json, "options");
  Fields fields(object, "options", "option");
  SuggestKOptions options;
  options.maxK = fields.count("maxK", 1, kMaxClusters).value_or(options.maxK);
  options.seed = fields.seed().value_or(options.seed);
  finishWithCommon(fields);
  return options;
}

StabilityOptions readStabilityOptions(std::string_view json) {
  const Json object = parse(json, "options");
  Fields fields(object, "options", "option");
  StabilityOptions options;
  options.resamples = fields.count("resamples", 1, 100'000).value_or(options.resamples);
  options.seed = fields.seed().value_or(options.seed);
  finishWithCommon(fields);
  return options;
}

PaletteOptions readPaletteOptions(std::string_view json, Matrix centers) {
  const Json object = parse(json, "options");
  Fields fields(object, "options", "option");
  PaletteOptions options;
  options.colors = fields.count("colors", 1, kMaxColors).value_or(centers.rows());
  options.space = fields.choice<ColorSpace>("space", kColorSpaces).value_or(options.space);
  options.seed = fields.seed().value_or(options.seed);
  options.centers = std::move(centers);
  for (const char* key : {"signal", "onProgress"}) fields.allow(key);
  fields.rejectOthers();
  if (options.colors == 0) throw TypeError("colors is required");
  return options;
}

Recipe readRecipe(std::string_view name, std::string_view json) {
  const auto shape = static_cast<Shape>(Fields::indexOf("dataset", parse(name, "options"), kShapes));
  const Json object = parse(json, "options");
  Fields fields(object, "options", "option");
  return readRecipeFields(shape, fields);
}

Metric readMetric(std::string_view json) {
  if (json == R"("euclidean")") return Metric::Euclidean;  // parsing shows in the time of a small fit
  return static_cast<Metric>(Fields::indexOf("metric", parse(json, "options"), kMetrics));
}

Init readInit(std::string_view json) {
  return static_cast<Init>(Fields::indexOf("init", parse(json, "options"), kInits));
}

EmptyCluster readEmptyCluster(std::string_view json) {
  return static_cast<EmptyCluster>(
      Fields::indexOf("emptyCluster", parse(json, "options"), kEmptyClusterRules));
}

std::optional<size_t> checkSceneOptions(Fields& fields) {
  fields.choice<Metric>("metric", kMetrics);
  const Json* const init = fields.find("init");
  const bool listed = init != nullptr && init->is_array();
  readFitFields(fields, listed ? std::optional(init->size()) : std::nullopt, false);
  return listed ? checkListedCenters(init->get_ref<const Json::array_t&>()) : std::nullopt;
}

std::optional<size_t> checkSceneRecipe(Fields& fields) {
  const Json* const name = fields.find("name");
  if (name == nullptr) throw TypeError("dataset must have a name");
  const bool penguins = name->is_string() && name->get_ref<const std::string&>() == "penguins";
  const size_t shape = penguins ? 0 : Fields::indexOf("dataset", *name, kShapes, ", 'penguins'");
  const Recipe recipe = readRecipeFields(static_cast<Shape>(shape), fields);
  return penguins ? std::nullopt : std::optional(recipe.dimensions);
}

}  // namespace kmeans
