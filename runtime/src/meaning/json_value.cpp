#include "meaning/json_value.hpp"

#include "espalier/error.hpp"
#include "meaning/intent_tags.hpp"

namespace espalier::detail {

nlohmann::json parse_json(std::string_view text, const std::string& file) {
  if (text.size() <= kMaxJsonDepth) return nlohmann::json::parse(text);
  int depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\') {
      ++i;
    } else if (text[i] == '"') {
      in_string = !in_string;
    } else if (!in_string && (text[i] == ']' || text[i] == '}')) {
      --depth;
    } else if (!in_string && (text[i] == '[' || text[i] == '{') && ++depth > kMaxJsonDepth) {
      throw Error(
          Error::Kind::too_large, {file},
          "the JSON is nested more than " + std::to_string(kMaxJsonDepth) + " deep; flatten it");
    }
  }
  return nlohmann::json::parse(text);
}

std::string json_text(const nlohmann::json& value) {
  if (value.is_string()) return json_string(value.get_ref<const std::string&>());
  std::string text;
  for (const char byte : value.dump(-1, ' ', /*ensure_ascii=*/true)) {
    text += byte == '<' ? "\\u003c" : std::string_view(&byte, 1);
  }
  return text;
}

}  // namespace espalier::detail
