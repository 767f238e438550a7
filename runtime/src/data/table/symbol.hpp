// The kinds of grammar symbol, shared by the compiler's grammar model and the table.
#pragma once

#include <cstdint>

namespace espalier::detail {

enum class SymbolId : std::uint32_t {};

/// These numbers are stored in table files.
enum class SymbolKind : std::uint8_t {
  word = 0,      ///< A terminal, named by its spelling.
  any_word = 1,  ///< The terminal that every word matches, and that trees leave out. At most one.
  end = 2,       ///< The end of input. The table adds it.
  rule = 3,      ///< One of the author's nonterminals.
  group = 4,     ///< A nonterminal that a reader made up; trees show its children in its place.
  tag = 5,       ///< As a group, but named by a tag's text, which fires after its children.
  accept = 6,    ///< The head of `accept -> entry end`. The table adds one for each entry.
};

constexpr bool is_terminal(SymbolKind kind) { return kind <= SymbolKind::end; }

}  // namespace espalier::detail
