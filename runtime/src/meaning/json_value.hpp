// JSON values that come from outside: a table's tags and the application's lists.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

namespace espalier::detail {

/// Copying and printing a value recurse, so its depth is limited.
inline constexpr int kMaxJsonDepth = 256;

/// Throws `nlohmann::json::exception`, or `Error` naming `file` if the text is nested too deeply.
nlohmann::json parse_json(std::string_view text, const std::string& file = {});

/// With the escapes that all our JSON has.
std::string json_text(const nlohmann::json& value);

}  // namespace espalier::detail
