// The dialects of tags, and the ECMAScript function that each makes of one use of a rule.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "espalier/tree.hpp"

namespace espalier::detail {

enum class Dialect : std::uint8_t {
  plain_text,  ///< A string with no escapes.
  literal,     ///< semantics/1.0-literals
  sisr,        ///< semantics/1.0: `out.size = rules.size`
  nuance,      ///< swi-semantics/1.0: `SIZE = Size.V`
  microsoft,   ///< semantics-ms/1.0: `$.size = $Size._value`
  properties,  ///< properties-ms/1.0: `size = 12`, or `12`
};

/// Throws `Error` for a format that has no meaning here.
Dialect dialect_named(std::string_view format);
/// For a grammar that declares no format: plain text, unless the tag is surely a script.
Dialect dialect_shown_by(std::string_view tag);

constexpr bool has_header_scripts(Dialect dialect) {
  return dialect == Dialect::sisr || dialect == Dialect::nuance || dialect == Dialect::microsoft;
}

/// One tag as statements.
std::string statements_of(std::string_view tag, Dialect dialect);

/// The tags of one use of a rule are one function, so that they share its variables. `steps` are
/// its tags and references in order. The function takes the `Use` of interpreter.hpp.
std::string function_of(std::span<const Tree::Node> steps, Dialect dialect);

/// Whether those tags may ask for the words that were said.
bool reads_words(std::span<const Tree::Node> steps, Dialect dialect);

enum class Mention : std::uint8_t { none, assigned, read };
/// The most that the script may do with the variable.
Mention mention_of(std::string_view name, std::string_view script);

}  // namespace espalier::detail
