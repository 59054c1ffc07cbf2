#pragma once

// What crosses to JavaScript. web/library/core.d.ts describes the same things from the other side.

#include <emscripten/val.h>

#include <optional>

#include "data/errors.hpp"
#include "data/matrix.hpp"

namespace kmeans::wasm {

using emscripten::val;

/// The number of a matrix that JavaScript has staged for one call. An embind handle would cost as much as
/// clustering a hundred points.
using Input = size_t;

std::vector<Matrix>& staged();

inline Matrix take(Input input) {
  return std::move(staged()[input]);
}

Label checkedLabel(size_t row, double label);

/// Checks that the input holds one label for each of `rows`.
Labels takeLabels(Input input, size_t rows);

/// A view of WASM memory, which is valid until that grows.
template <typename Value>
val viewOf(std::span<Value> values) {
  return val(emscripten::typed_memory_view(values.size(), values.data()));
}

/// JS-owned typed arrays.
val toJs(std::span<const double> values);
val toJs(std::span<const Label> values);

/// `{ data, dimensions }`
val toJs(const Matrix& matrix);

val toJs(const std::vector<Warning>& warnings);

/// A number or null.
val toJs(std::optional<double> value);

/// Builds a JS object field by field. Keys must be literals.
class Object {
 public:
  Object& set(const char* key, const val& value);
  Object& set(const char* key, double value) { return set(key, val(value)); }
  Object& set(const char* key, const char* value) { return set(key, val(std::string(value))); }
  operator val() const { return object_; }

 private:
  val object_ = val::object();
};

/// `{ failure, message }` for the exception being handled.
val currentFailure();

/// Wraps a function for embind so that it returns a failure and never throws: C++ unwinds and frees all it
/// holds, and the library then throws the matching JS error.
template <auto Function>
struct Guarded;

template <typename... Arguments, val (*Function)(Arguments...)>
struct Guarded<Function> {
  static val call(Arguments... arguments) {
    try {
      return Function(arguments...);
    } catch (...) {
      return currentFailure();
    }
  }
};

template <auto Function>
constexpr auto guarded = &Guarded<Function>::call;

}  // namespace kmeans::wasm
