#include "numbers/numeral.hpp"

#include <algorithm>
#include <span>

namespace espalier::detail {
namespace {

/// "1,200,000", or as India writes it, "12,00,000".
bool are_thousands(std::span<const std::string_view> parts) {
  if (parts[0].empty() || parts[0].size() > 3 || parts[0][0] == '0') return false;
  const auto inner = parts.subspan(1, parts.size() - 2);
  const auto all_have = [&](std::size_t size) {
    return std::ranges::all_of(inner, [&](std::string_view part) { return part.size() == size; });
  };
  return parts.back().size() == 3 && (all_have(3) || (all_have(2) && parts[0].size() < 3));
}

}  // namespace

Numeral::Numeral(std::string_view text, const Language& language) : is_negative(text[0] == '-') {
  if (is_negative) text.remove_prefix(1);
  for (std::size_t at = 0; (at = text.find_first_of(".,:/")) != std::string_view::npos;) {
    parts.push_back(text.substr(0, at));
    marks += text[at];
    text.remove_prefix(at + 1);
  }
  parts.push_back(text);
  if (marks.find_first_of(":/") != std::string::npos) return;

  // Either mark may be the decimal one. Only in "1,200" does the language have to decide.
  const bool has_fraction = marks.size() == 1
                                ? marks[0] == language.decimal_mark || !are_thousands(parts)
                                : marks.size() > 1 && marks.back() != marks[0];
  const auto groups = std::span(parts).first(parts.size() - (has_fraction ? 1 : 0));
  if (groups.size() > 1 &&
      (!are_thousands(groups) || marks.find_first_not_of(marks[0]) < groups.size() - 1)) {
    return;
  }
  is_amount = true;
  for (const std::string_view group : groups) whole += group;
  if (has_fraction) fraction = parts.back();
}

std::string Numeral::canonical() const {
  std::string text = is_negative ? "-" : "";
  if (is_amount) return text.append(whole).append(fraction.empty() ? "" : ".").append(fraction);
  for (std::size_t i = 0; i < marks.size(); ++i) text.append(parts[i]) += marks[i];
  return text.append(parts.back());
}

}  // namespace espalier::detail
