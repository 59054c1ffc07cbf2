#pragma once

// The one validator of options. Each reader takes the JSON text of an options object, and throws a TypeError
// or RangeError for a bad value or an unknown name.

#include <string_view>

#include "data/generate.hpp"
#include "evaluate/choose_k.hpp"
#include "evaluate/stability.hpp"
#include "evaluate/suggest/suggest_k.hpp"
#include "palette/palette.hpp"

namespace kmeans {

class Fields;

/// `centers` stands for an `init` that lists them: bulk numbers do not travel as JSON.
FitOptions readFitOptions(std::string_view json, std::optional<Matrix> centers);
SizeLimits readSizeLimits(std::string_view json);
void readPredictOptions(std::string_view json);
SilhouetteOptions readSilhouetteOptions(std::string_view json);
ChooseKOptions readChooseKOptions(std::string_view json);
SuggestKOptions readSuggestKOptions(std::string_view json);
StabilityOptions readStabilityOptions(std::string_view json);

/// `centers`, unless empty, stand for `colors`.
PaletteOptions readPaletteOptions(std::string_view json, Matrix centers);

/// `name` is the JSON of the data set's name.
Recipe readRecipe(std::string_view name, std::string_view json);

/// These take the JSON of one value.
Metric readMetric(std::string_view json);
Init readInit(std::string_view json);
EmptyCluster readEmptyCluster(std::string_view json);

/// A scene's `options`: those of fit() that can be stored, with `k` optional. Returns the number of
/// coordinates in each starting center, if they are listed.
std::optional<size_t> checkSceneOptions(Fields& fields);

/// A scene's `dataset`. Returns its dimensions, or nothing for the penguins, whose columns the scene names.
std::optional<size_t> checkSceneRecipe(Fields& fields);

}  // namespace kmeans
