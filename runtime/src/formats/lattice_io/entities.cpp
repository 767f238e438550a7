#include <utf8proc.h>

#include <array>
#include <charconv>
#include <optional>
#include <utility>

#include "lattice_io/xml_scanner.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

std::optional<std::string> entity(std::string_view name) {
  using Named = std::pair<std::string_view, const char*>;
  static constexpr std::array<Named, 8> kNamed = {{{"amp", "&"},
                                                   {"lt", "<"},
                                                   {"gt", ">"},
                                                   {"quot", "\""},
                                                   {"apos", "'"},
                                                   {"nbsp", " "},
                                                   {"lrm", ""},
                                                   {"rlm", ""}}};
  for (const auto& [known, text] : kNamed) {
    if (name == known) return text;
  }
  if (!name.starts_with('#')) return std::nullopt;
  const bool is_hex = name.starts_with("#x") || name.starts_with("#X");
  name.remove_prefix(is_hex ? 2 : 1);
  utf8proc_int32_t code = 0;
  const char* const end = name.data() + name.size();
  if (std::from_chars(name.data(), end, code, is_hex ? 16 : 10).ptr != end || code <= 0 ||
      !utf8proc_codepoint_valid(code)) {
    return std::nullopt;
  }
  std::string text;
  append_character(text, code);
  return text;
}

}  // namespace

std::string without_entities(std::string_view text) {
  constexpr std::size_t kLongestName = 10;
  std::string plain;
  for (std::size_t at = 0; (at = text.find('&')) != std::string_view::npos;) {
    plain += text.substr(0, at);
    text.remove_prefix(at + 1);
    const std::size_t end = text.substr(0, kLongestName).find(';');
    const auto character =
        end == std::string_view::npos ? std::nullopt : entity(text.substr(0, end));
    plain += character.value_or("&");
    if (character) text.remove_prefix(end + 1);
  }
  return plain.append(text);
}

}  // namespace espalier::detail
