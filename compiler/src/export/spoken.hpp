// The grammar as a recogniser needs it: one start, word lists written in, whole words for
// terminals, and nothing that derives no word.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "espalier/options.hpp"
#include "grammar/grammar.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {

/// The table's rules under one start, and one more for each phrase of a word list. The table's
/// symbols keep their numbers. Throws `Error` if the options name what the table lacks.
Grammar filled_grammar(const TableData& table, const ParseOptions& options);

struct SpokenGrammar {
  /// Throws `Error` also if no sentence is left.
  SpokenGrammar(const TableData& table, const ParseOptions& options);

  SymbolId start() const { return grammar.entries.front().symbol; }
  bool is_terminal(SymbolId symbol) const {
    return detail::is_terminal(grammar.symbols[symbol].kind);
  }
  bool has_wildcard() const;
  /// Sorted.
  std::vector<std::string_view> words() const;

  Grammar grammar;
  std::set<std::string, std::less<>> listed_words;  ///< Those that came from word lists.
  std::vector<std::string> unfilled;  ///< The rules that are left out for want of a word list.
  bool has_loose_affixes = false;     ///< Whether they were too many to join, and are words now.
};

}  // namespace espalier::detail
