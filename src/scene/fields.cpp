#include "scene/fields.hpp"

#include <cmath>
#include <cstring>

#include "data/errors.hpp"

namespace kmeans {
namespace {

constexpr double kMaxSafeInteger = 0x1p53 - 1;

std::string listed(std::span<const char* const> names, const char* quote) {
  std::string list;
  for (const char* name : names)
    list.append(list.empty() ? "" : ", ").append(quote).append(name).append(quote);
  return list;
}

[[noreturn]] void reject(const char* key, const std::string& allowed, const Json& value, bool rightType) {
  const std::string message = key + (" must be " + allowed) + ", not " + describe(value);
  if (rightType) throw RangeError(message);
  throw TypeError(message);
}

/// JSON has no such numbers, so the library sends their names.
bool namesNonFinite(const Json& value) {
  if (!value.is_string()) return false;
  const auto& text = value.get_ref<const std::string&>();
  return text == "NaN" || text == "Infinity" || text == "-Infinity";
}

}  // namespace

Fields::Fields(const Json& object, const char* name, const char* noun) : object_(object), noun_(noun) {
  if (!object.is_object()) reject(name, "an object", object, false);
}

void Fields::allow(const char* key) {
  for (const char* const name : known_) {
    if (*name == *key && std::strcmp(name, key) == 0) return;
  }
  known_.push_back(key);
}

const Json* Fields::find(const char* key) {
  allow(key);
  const auto& members = object_.get_ref<const Json::object_t&>();
  const auto found = members.find(key);
  return found == members.end() ? nullptr : &found->second;
}

std::optional<bool> Fields::boolean(const char* key) {
  const Json* const value = find(key);
  if (value == nullptr) return std::nullopt;
  if (!value->is_boolean()) reject(key, "true or false", *value, false);
  return value->get<bool>();
}

std::optional<double> Fields::checkedNumber(const char* key, double lowest, double highest, bool whole) {
  const Json* const value = find(key);
  if (value == nullptr) return std::nullopt;
  const double number = value->is_number() ? value->get<double>() : NAN;
  if (number >= lowest && number <= highest && (!whole || number == std::trunc(number))) return number;

  const std::string from = serialize(jsonNumber(lowest));
  const std::string range = std::isinf(highest) ? "of at least " + from
                            : lowest < 0 ? "within ±(2^53 − 1)"
                                         : "from " + from + " to " + withCommas(static_cast<size_t>(highest));
  reject(key, (whole ? "a whole number " : "a finite number ") + range, *value,
         value->is_number() || namesNonFinite(*value));
}

std::optional<double> Fields::number(const char* key, double lowest, double highest) {
  return checkedNumber(key, lowest, highest, false);
}

std::optional<size_t> Fields::count(const char* key, size_t lowest, size_t highest) {
  const std::optional<double> value = checkedNumber(key, lowest, highest, true);
  return value ? std::optional(static_cast<size_t>(*value)) : std::nullopt;
}

std::optional<std::uint64_t> Fields::seed() {
  const std::optional<double> value = checkedNumber("seed", -kMaxSafeInteger, kMaxSafeInteger, true);
  return value ? std::optional<std::uint64_t>(static_cast<std::int64_t>(*value)) : std::nullopt;
}

size_t Fields::indexOf(const char* key, const Json& value, std::span<const char* const> names,
                       const char* orElse) {
  for (size_t i = 0; i < names.size() && value.is_string(); ++i) {
    if (value.get_ref<const std::string&>() == names[i]) return i;
  }
  reject(key, "one of " + listed(names, "'") + orElse, value, value.is_string());
}

void Fields::rejectOthers() const {
  for (const auto& member : object_.get_ref<const Json::object_t&>()) {
    if (std::find(known_.begin(), known_.end(), member.first) != known_.end()) continue;
    throw TypeError(describe(member.first) + " is not a known " + noun_ + "; those are " +
                    listed(known_, ""));
  }
}

}  // namespace kmeans
