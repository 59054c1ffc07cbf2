#include "wasm/convert.hpp"

#include <emscripten/bind.h>

#include <cmath>
#include <limits>
#include <new>

#include "data/limits.hpp"

namespace kmeans::wasm {
namespace {

template <typename Value>
val copied(std::span<const Value> values) {
  return viewOf(values).template call<val>("slice");
}

/// Decoding a key again for every object would be most of the cost of building it.
const val& keyOf(const char* literal) {
  static std::vector<std::pair<const char*, val>> known;
  for (const auto& [address, key] : known) {
    if (address == literal) return key;
  }
  return known.emplace_back(literal, val(literal)).second;
}

val failure(const char* kind, const char* message) {
  return Object().set("failure", kind).set("message", message);
}

}  // namespace

std::vector<Matrix>& staged() {
  static std::vector<Matrix> matrices;
  return matrices;
}

Label checkedLabel(size_t row, double label) {
  if (label >= kNoLabel && label <= std::numeric_limits<Label>::max() && label == std::trunc(label)) {
    return static_cast<Label>(label);
  }
  throw RangeError("labels: row " + std::to_string(row) + " must be a whole number from -1 to 2,147,483,647");
}

Labels takeLabels(Input input, size_t rows) {
  const Matrix values = take(input);
  checkOneForEachRow("labels", values.rows(), rows);
  Labels labels(rows);
  for (size_t i = 0; i < rows; ++i) labels[i] = checkedLabel(i, values[i][0]);
  return labels;
}

val toJs(std::span<const double> values) {
  return copied(values);
}

val toJs(std::span<const Label> values) {
  return copied(values);
}

val toJs(const Matrix& matrix) {
  return Object().set("data", toJs(matrix.values())).set("dimensions", matrix.columns());
}

val toJs(const std::vector<Warning>& warnings) {
  val list = val::array();
  for (const Warning& warning : warnings) {
    const val entry = Object().set("code", warning.code.c_str()).set("message", warning.message.c_str());
    list.call<void>("push", entry);
  }
  return list;
}

val toJs(std::optional<double> value) {
  return value ? val(*value) : val::null();
}

Object& Object::set(const char* key, const val& value) {
  object_.set(keyOf(key), value);
  return *this;
}

val currentFailure() {
  try {
    throw;
  } catch (const TypeError& error) {
    return failure("type", error.what());
  } catch (const RangeError& error) {
    return failure("range", error.what());
  } catch (const std::bad_alloc&) {
    return failure("memory", "");
  } catch (const std::length_error&) {
    return failure("memory", "");
  } catch (const std::exception& error) {
    return failure("internal", error.what());
  }
}

}  // namespace kmeans::wasm
