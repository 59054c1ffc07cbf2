#include "scene/scene.hpp"

#include "data/limits.hpp"
#include "scene/fields.hpp"
#include "scene/options.hpp"

namespace kmeans {
namespace {

/// Names, notes, the run's lineage and the look, which mean nothing here: the element checks them.
constexpr const char* kAddedInVersion2[] = {"rowNames", "weights", "picture", "origin", "clusterNames",
                                            "notes",    "chosen",  "run",     "view"};

int checkVersion(const Json* version) {
  const double number = version != nullptr && version->is_number() ? version->get<double>() : 0;
  if (number == 1 || number == Scene::kVersion) return static_cast<int>(number);
  if (number < Scene::kVersion) throw TypeError("This is not a scene: it must have \"version\": 1 or 2");
  throw RangeError("This scene has format version " + describe(*version) +
                   ", from a newer kmeans-playground. This one reads versions 1 and 2; update it to open it");
}

/// A newer format may lay its points out differently, and then its version is the thing to report.
Document parseScene(std::string_view json) {
  constexpr size_t kSmallEnoughToReread = 20'000'000;
  try {
    return parseWithPoints(json, "The scene");
  } catch (const TypeError&) {
    if (json.size() > kSmallEnoughToReread) throw;
    const Json root = parse(json, "The scene");
    checkVersion(Fields(root, "A scene", "field of a scene").find("version"));
    throw;
  }
}

/// Whatever first gives the number of dimensions sets it, and the rest must agree.
class Dimensions {
 public:
  void agree(const char* field, std::optional<size_t> count) {
    if (!count) return;
    if (count_ && count_ != count) {
      throw RangeError(field + (" has " + counted(*count, "dimension")) + ", but the data has " +
                       withCommas(*count_));
    }
    count_ = count;
  }
  size_t atMost() const { return count_.value_or(kMaxDimensions); }

 private:
  std::optional<size_t> count_;
};

size_t checkColumns(const Json& columns) {
  bool valid = columns.is_array() && !columns.empty();
  for (size_t j = 0; valid && j < columns.size(); ++j) valid = columns[j].is_string();
  if (!valid) throw TypeError("columns must be a list of names");
  return columns.size();
}

void checkAxes(const Json& axes, size_t dimensions) {
  if (axes.is_string() && axes.get_ref<const std::string&>() == "pca") return;
  bool valid = axes.is_array() && axes.size() == 2;
  for (size_t i = 0; valid && i < 2; ++i) {
    valid = axes[i].is_number_integer() && axes[i].get<double>() >= 0 && axes[i].get<double>() < dimensions;
  }
  if (!valid)
    throw RangeError("axes must be 'pca' or two column numbers from 0 to " + withCommas(dimensions - 1));
}

/// `root` has no points; they are in `points`, if there are any.
void checkScene(const Json& root, const std::optional<Matrix>& points) {
  Fields fields(root, "A scene", "field of a scene");
  const int version = checkVersion(fields.find("version"));
  if (fields.find("points") != nullptr) throw TypeError("points must be a list of rows");

  Dimensions dimensions;
  if (points && !points->empty()) {
    checkCoordinates("points", *points);
    dimensions.agree("points", points->columns());
  }
  if (const Json* const dataset = fields.find("dataset")) {
    if (points) throw TypeError("A scene must have points or a dataset, not both");
    Fields recipe(*dataset, "dataset", "field of a dataset");
    dimensions.agree("dataset", checkSceneRecipe(recipe));
  }
  if (const Json* const columns = fields.find("columns")) dimensions.agree("columns", checkColumns(*columns));
  if (const Json* const options = fields.find("options")) {
    Fields fitOptions(*options, "options", "option");
    dimensions.agree("init", checkSceneOptions(fitOptions));
  }
  if (const Json* const axes = fields.find("axes")) checkAxes(*axes, dimensions.atMost());
  fields.boolean("standardize");
  for (const char* field : kAddedInVersion2) {
    if (version > 1) {
      fields.allow(field);
    } else if (root.contains(field)) {
      throw TypeError(field + std::string(" needs \"version\": 2"));
    }
  }
  fields.rejectOthers();
}

/// Serialises a few rows at a time, so that the points are never all held as JSON values.
void appendRows(const Matrix& points, std::string& text) {
  constexpr size_t kRowsAtOnce = 256;
  for (size_t first = 0; first < points.rows(); first += kRowsAtOnce) {
    Json::array_t rows;
    for (size_t i = first; i < std::min(first + kRowsAtOnce, points.rows()); ++i) {
      Json::array_t row;
      for (const double value : points[i]) row.push_back(jsonNumber(value));
      rows.emplace_back(std::move(row));
    }
    const std::string list = serialize(std::move(rows));
    text.append(first == 0 ? "" : ",").append(list, 1, list.size() - 2);
    checkJsonSize("The scene", text.size());
  }
}

}  // namespace

Scene readScene(std::string_view json) {
  Document document = parseScene(json);
  Scene scene;
  if (document.root.is_object()) {
    auto& members = document.root.get_ref<Json::object_t&>();
    const auto points = members.find("points");
    if (points != members.end() && points->second.is_array()) {
      scene.points = std::move(document.points);
      members.erase(points);
    }
    members.emplace("options", Json::object());
  }
  checkScene(document.root, scene.points);
  scene.fields = serialize(document.root);
  return scene;
}

std::string writeScene(const Scene& scene) {
  const Json root = parse(scene.fields, "The scene");
  checkScene(root, scene.points);
  std::string text = serialize(root);
  if (!scene.points) return text;
  text.pop_back();
  text += ",\"points\":[";
  appendRows(*scene.points, text);
  text += "]}";
  return text;
}

void checkSceneOptions(std::string_view json) {
  const Json options = parse(json, "options");
  Fields fields(options, "options", "option");
  checkSceneOptions(fields);
}

}  // namespace kmeans
