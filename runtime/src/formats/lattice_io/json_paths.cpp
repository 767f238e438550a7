#include "lattice_io/json_paths.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <string>

#include "espalier/error.hpp"
#include "support/usage.hpp"
#include "text/numbers.hpp"

namespace espalier::detail {
namespace {

/// Calls `found` with each part of `text`, until it returns true.
template <class Found>
bool any_part(std::string_view text, char separator, Found found) {
  for (;;) {
    const std::size_t end = text.find(separator);
    if (found(text.substr(0, end))) return true;
    if (end == std::string_view::npos) return false;
    text.remove_prefix(end + 1);
  }
}

bool is_same_key(std::string_view a, std::string_view b) {
  for (;; a.remove_prefix(1), b.remove_prefix(1)) {
    if (a.starts_with('_')) a.remove_prefix(1);
    if (b.starts_with('_')) b.remove_prefix(1);
    if (a.empty() || b.empty()) return a.empty() && b.empty();
    if ((a[0] | 0x20) != (b[0] | 0x20)) return false;
  }
}

const Json* child(const Json& parent, std::string_view step) {
  if (parent.is_array()) {
    const auto index = to_whole(step);
    return index && *index < parent.size() ? &parent[*index] : nullptr;
  }
  if (!parent.is_object()) return nullptr;
  for (const auto& [key, value] : parent.get_ref<const Json::object_t&>()) {
    if (is_same_key(key, step)) return &value;
  }
  return nullptr;
}

/// Nothing if the path breaks off; an empty array at its end is no break.
std::optional<std::vector<const Json*>> follow(const Json& from, std::string_view path) {
  std::vector<const Json*> values{&from};
  const bool breaks = !path.empty() && any_part(path, '/', [&](std::string_view step) {
    bool found = false;
    for (const Json* parent : std::exchange(values, {})) {
      if (step == "*" && parent->is_array()) {
        found = true;
        for (const Json& item : *parent) values.push_back(&item);
      } else if (const Json* value = child(*parent, step); value != nullptr && !value->is_null()) {
        found = true;
        values.push_back(value);
      }
    }
    return !found;
  });
  return breaks ? std::nullopt : std::optional(std::move(values));
}

bool passes(const Json& from, std::string_view test) {
  const std::size_t equals = test.find('=');
  const Json* value = json_value(from, test.substr(0, equals));
  if (value == nullptr) return false;
  if (equals == std::string_view::npos) return *value != false && *value != 0;
  const std::string_view wanted = test.substr(equals + 1);
  if (value->is_structured()) return value->empty() && wanted == "[]";
  if (value->is_boolean()) return wanted == (value->get<bool>() ? "true" : "false");
  return value->is_string() ? value->get_ref<const std::string&>() == wanted
                            : value->get<double>() == to_real(wanted);
}

/// Names the last key of the first path that leads anywhere.
Error of_wrong_kind(const Json& from, std::string_view paths, const std::string& kind) {
  std::string_view key;
  any_part(paths, '|', [&](std::string_view path) {
    key = path.substr(path.rfind('/') + 1);
    return json_value(from, path) != nullptr;
  });
  return {Error::Kind::malformed, {}, '"' + std::string(key) + "\" must be " + kind};
}

std::optional<double> plain_number(const Json* value) {
  if (value == nullptr) return 0;
  if (value->is_number()) return value->get<double>();
  if (!value->is_string()) return std::nullopt;
  std::string_view text = value->get_ref<const std::string&>();
  if (text.ends_with('s')) text.remove_suffix(1);
  return to_real(text);
}

}  // namespace

std::vector<const Json*> json_values(const Json& from, std::string_view paths) {
  std::optional<std::vector<const Json*>> values;
  any_part(paths, '|',
           [&](std::string_view path) { return (values = follow(from, path)).has_value(); });
  return std::move(values).value_or(std::vector<const Json*>());
}

const Json* json_value(const Json& from, std::string_view paths) {
  if (paths.empty()) return nullptr;
  const std::vector<const Json*> values = json_values(from, paths);
  return values.empty() ? nullptr : values.front();
}

bool json_holds(const Json& from, std::string_view test) {
  return !any_part(test, '&', [&](std::string_view choice) {
    return !any_part(choice, '|', [&](std::string_view each) { return passes(from, each); });
  });
}

std::optional<std::string_view> json_text(const Json& from, std::string_view paths) {
  const Json* value = json_value(from, paths);
  if (value == nullptr) return std::nullopt;
  if (!value->is_string()) throw of_wrong_kind(from, paths, "a string");
  const std::string_view text = value->get_ref<const std::string&>();
  if (text.find('\0') == std::string_view::npos) return text;
  refuse_malformed("a word has a NUL in it; remove that");
}

std::optional<double> json_number(const Json& from, std::string_view paths) {
  const Json* value = json_value(from, paths);
  if (value == nullptr) return std::nullopt;
  const bool is_duration = value->is_object();
  const std::optional<double> whole = plain_number(is_duration ? child(*value, "seconds") : value);
  const std::optional<double> nanos = plain_number(child(*value, "nanos"));
  if (!whole || !nanos || !std::isfinite(*whole + *nanos))
    throw of_wrong_kind(from, paths, "a number");
  return is_duration ? (*whole * 1e9 + *nanos) / 1e9 : *whole;
}

}  // namespace espalier::detail
