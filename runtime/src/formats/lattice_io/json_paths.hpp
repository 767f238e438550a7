// The paths and tests of json_dialects.hpp.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string_view>
#include <vector>

namespace espalier::detail {

using Json = nlohmann::json;

/// What the paths lead to, less nulls.
std::vector<const Json*> json_values(const Json& from, std::string_view paths);
/// The first of those, or null. Here and below, the empty string is no path.
const Json* json_value(const Json& from, std::string_view paths);
bool json_holds(const Json& from, std::string_view test);

// These throw `Error`, with no location, for a value of another kind.
std::optional<std::string_view> json_text(const Json& from, std::string_view paths);
/// It may be in quotes, end in "s", or be a protocol buffer's {"seconds": 1, "nanos": 5}.
std::optional<double> json_number(const Json& from, std::string_view paths);

}  // namespace espalier::detail
