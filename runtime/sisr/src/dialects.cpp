#include "dialects.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "espalier/error.hpp"
#include "table/builtin_names.hpp"
#include "table/tag_formats.hpp"

namespace espalier::detail {
namespace {

using Text = std::string_view;

bool is_name_byte(char byte) {
  const int lower = byte | 0x20;
  return ('a' <= lower && lower <= 'z') || ('0' <= byte && byte <= '9') || byte == '_' ||
         byte == '$' || (byte & 0x80) != 0;
}

/// Calls `visit(name, rest)` for each name that follows no dot. Strings and comments are not told
/// from code, so there may be more names than the script has, but never fewer.
template <class Visit>
void for_each_name(Text script, Visit visit) {
  for (std::size_t start = 0, end = 0; start < script.size(); start = end + 1) {
    for (end = start; end < script.size() && is_name_byte(script[end]);) ++end;
    if (end == start || (start > 0 && script[start - 1] == '.')) continue;
    const std::size_t next = std::min(script.find_first_not_of(" \t\n", end), script.size());
    visit(script.substr(start, end - start), script.substr(next));
  }
}

bool is_assignment(Text rest) { return rest.starts_with('=') && !rest.starts_with("=="); }

/// The tags, each of which first says that it is the one running, and `refer` for each reference.
template <class Refer>
std::string body_of(std::span<const Tree::Node> steps, Dialect dialect, Refer refer) {
  std::string body;
  std::size_t tags = 0;
  for (const Tree::Node& step : steps) {
    if (step.kind == Tree::Kind::rule) {
      body += refer(step.label);
    } else {
      body += "__use.tag = " + std::to_string(tags++) + ";\n";
      body += statements_of(step.label, dialect) + "\n;";
    }
  }
  return body;
}

std::string microsoft_function(std::span<const Tree::Node> steps) {
  std::set<Text> variables;
  for (const Tree::Node& step : steps) {
    if (step.kind != Tree::Kind::tag) continue;
    for_each_name(step.label, [&](Text name, Text) {
      const auto is_plain = [](char byte) { return (byte & 0x80) == 0; };
      if (name.size() > 1 && name[0] == '$' && std::ranges::all_of(name, is_plain)) {
        variables.insert(name);
      }
    });
  }
  std::string source = "function (__use) { var $ = __use.beginMicrosoft(), $$;\n";
  for (const Text name : variables) source += fmt::format("var {0} = this.{0};\n", name);
  if (variables.contains("$recognized")) source += "$recognized = __use.facts();\n";
  source += body_of(steps, Dialect::microsoft, [&](Text rule) {
    const std::string variable = '$' + std::string(short_name(rule));
    const bool is_name = std::ranges::all_of(variable, is_name_byte) && variable.size() > 1;
    return (is_name ? "var " + variable + " = " : "") + "$$ = __use.refer();\n";
  });
  return source + "return __use.endMicrosoft($); }";
}

}  // namespace

Dialect dialect_named(Text format) {
  if (format.starts_with(kScriptTags)) {  // Drafts add a year.
    return format.ends_with("-literals") ? Dialect::literal : Dialect::sisr;
  }
  if (format == kNuanceTags) return Dialect::nuance;
  if (format == kMicrosoftTags) return Dialect::microsoft;
  if (format == kPropertyTags) return Dialect::properties;
  throw Error(
      Error::Kind::unsupported, {},
      fmt::format("the grammar's tags are in the format '{}'; only {}, {}, {}, {} and {} "
                  "have a meaning here, so read the tags themselves",
                  format, kScriptTags, kLiteralTags, kNuanceTags, kMicrosoftTags, kPropertyTags));
}

Dialect dialect_shown_by(Text tag) {
  if (sets_out(tag)) return Dialect::sisr;
  if (sets_variable(tag, "SWI_meaning")) return Dialect::nuance;
  return sets_variable(tag, "$") ? Dialect::microsoft : Dialect::plain_text;
}

std::string statements_of(Text tag, Dialect dialect) {
  if (dialect == Dialect::literal) return script_of_literal(tag, true);
  if (dialect != Dialect::properties || tag.empty()) return std::string(tag);
  const std::size_t end = std::ranges::find_if_not(tag, is_name_byte) - tag.begin();
  const std::size_t next = std::min(tag.find_first_not_of(" \t\n", end), tag.size());
  return (is_assignment(tag.substr(next)) ? "out." : "out = ") + std::string(tag);
}

std::string function_of(std::span<const Tree::Node> steps, Dialect dialect) {
  if (dialect == Dialect::microsoft) return microsoft_function(steps);
  if (dialect == Dialect::nuance) {
    // The inner function keeps `var` apart from the keys.
    return "function (__use) { with (__use.beginNuance()) (function () {\n" +
           body_of(steps, dialect, [](Text) { return "__use.referNuance();\n"; }) +
           "})(); return __use.endNuance(); }";
  }
  return fmt::format("function (__use) {{ var out = {{}}, rules = __use.rules{};\n{}return out; }}",
                     reads_words(steps, dialect) ? ", meta = __use.beginMeta()" : "",
                     body_of(steps, dialect, [](Text) { return "__use.refer();\n"; }));
}

bool reads_words(std::span<const Tree::Node> steps, Dialect dialect) {
  const Text sign = dialect == Dialect::microsoft ? "$recognized" : "meta";
  return dialect == Dialect::nuance || std::ranges::any_of(steps, [&](const Tree::Node& step) {
           return step.kind == Tree::Kind::tag && step.label.find(sign) != Text::npos;
         });
}

Mention mention_of(Text name, Text script) {
  Mention most = Mention::none;
  if (script.find(name) == Text::npos) return most;
  for_each_name(script, [&](Text other, Text rest) {
    if (other != name) return;
    most = std::max(most, is_assignment(rest) ? Mention::assigned : Mention::read);
  });
  return most;
}

}  // namespace espalier::detail
