// The tag formats of SISR 1.0 and of the vendors, shared by the compiler and the evaluator.
#pragma once

#include <string>
#include <string_view>

namespace espalier::detail {

inline constexpr std::string_view kScriptTags = "semantics/1.0";
inline constexpr std::string_view kLiteralTags = "semantics/1.0-literals";
inline constexpr std::string_view kNuanceTags = "swi-semantics/1.0";
inline constexpr std::string_view kMicrosoftTags = "semantics-ms/1.0";
inline constexpr std::string_view kPropertyTags = "properties-ms/1.0";

/// Whether the tag has `v =`, `v +=`, `v.x =` or `v[x] =` in it, and so is surely a script.
inline bool sets_variable(std::string_view tag, std::string_view variable) {
  for (auto at = tag.find(variable); at != tag.npos; at = tag.find(variable, at + 1)) {
    const bool begins_word = at == 0 || std::string_view(" \t\n;{)").find(tag[at - 1]) != tag.npos;
    const auto next = tag.find_first_not_of(" +", at + variable.size());
    if (begins_word && next != tag.npos && tag.find_first_of("=.[", next) == next &&
        tag.find_first_of("=(", next) != tag.npos) {
      return true;
    }
  }
  return false;
}

inline bool sets_out(std::string_view tag) { return sets_variable(tag, "out"); }

/// The script tag that means what a literal tag does. SISR's literals have ECMAScript's escapes;
/// in JSGF's a backslash is only a backslash.
inline std::string script_of_literal(std::string_view literal, bool has_escapes) {
  std::string script = "out = \"";
  for (std::size_t i = 0; i < literal.size(); ++i) {
    const char byte = literal[i];
    if (byte == '\\' && has_escapes && i + 1 < literal.size()) {
      script += {byte, literal[++i]};
    } else if (byte == '\n') {
      script += "\\n";
    } else {
      if (byte == '"' || byte == '\\') script += '\\';
      script += byte;
    }
  }
  return script + "\";";
}

}  // namespace espalier::detail
