// The names of built-in rules in a table, shared by the compiler and the evaluator of tags. A rule
// that a grammar refers to is named by the URI as it was written.
#pragma once

#include <string_view>

namespace espalier::detail {

inline constexpr std::string_view kBuiltinScheme = "builtin:";
inline constexpr std::string_view kDictationUri = "grammar:dictation";
/// The name of the group that matches a skip word, which may stand anywhere and means nothing.
inline constexpr std::string_view kSkipSymbol = "<skip>";

/// "digits" for "builtin:grammar/digits?length=4", and for any name that is not built in, itself.
constexpr std::string_view short_name(std::string_view rule) {
  if (!rule.starts_with(kBuiltinScheme) && rule != kDictationUri) return rule;
  rule = rule.substr(0, rule.find('?'));
  return rule.substr(rule.find_last_of(":/") + 1);
}

/// Whether the rule is the wildcard of one word or more, whose words count as its text.
constexpr bool is_dictation(std::string_view rule) {
  const std::string_view name = short_name(rule);
  return name.size() != rule.size() && (name == "dictation" || name == "transcribe");
}

}  // namespace espalier::detail
