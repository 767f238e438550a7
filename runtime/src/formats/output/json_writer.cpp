#include "output/json_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "espalier/output.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

/// "<" is escaped so that the JSON may stand inside an HTML script element.
bool needs_no_escape(char byte) {
  return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\' && byte != '<';
}

void append_escaped(std::string& json, std::string_view character) {
  if (character == "\"" || character == "\\") {
    json += '\\';
    json += character;
  } else if (character.size() == 1) {
    json += fmt::format("\\u{:04x}", static_cast<int>(character.front()));
  } else if (character == "\u0085") {  // This and the next two end a line for some readers.
    json += "\\u0085";
  } else if (character == "\u2028") {
    json += "\\u2028";
  } else if (character == "\u2029") {
    json += "\\u2029";
  } else {
    json += character;
  }
}

}  // namespace

JsonWriter& JsonWriter::key(std::string_view name) {
  open('"');
  text_ += name;
  text_ += "\":";
  return *this;
}

void JsonWriter::string(std::string_view text) {
  open('"');
  while (!text.empty()) {
    const std::size_t plain = std::ranges::find_if_not(text, needs_no_escape) - text.begin();
    text_ += text.substr(0, plain);
    text.remove_prefix(plain);
    if (!text.empty()) append_escaped(text_, take_character(text).as_utf8());
  }
  close('"');
}

void JsonWriter::number(double value) {
  if (!std::isfinite(value)) return null();
  constexpr int kDigits = 12;
  std::array<char, 32> digits{};
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(),
                                  value == 0 ? 0.0 : value, std::chars_format::general, kDigits)
                        .ptr;
  literal({digits.data(), end});
}

}  // namespace espalier::detail

std::string espalier::json_string(std::string_view text) {
  detail::JsonWriter json;
  json.string(text);
  return json.finish();
}
