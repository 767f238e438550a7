// What the grammar, its word lists and the language model each make of a spelling.
#pragma once

#include <string_view>

#include "active/active_grammar.hpp"
#include "active/hesitations.hpp"
#include "model/weights.hpp"

namespace espalier::detail {

/// What may take a word of a lattice.
enum class WordMatch : std::uint8_t { any, no_wildcard, only_wildcard };

struct Lexeme {
  /// `spelling` must outlive the lexeme.
  Lexeme(std::string_view spelling, const ActiveGrammar& grammar, const Weights& weights,
         WordMatch allowed = WordMatch::any);
  Lexeme() = default;

  std::string_view text;  ///< As the grammar or a word list spells it, if either does.
  SymbolId terminal = kNo<SymbolId>;
  /// The terminal to look up in the table's pairs; `kNo` if the word may have any neighbour,
  /// as one may that a word list or the wildcard matches.
  SymbolId neighbour = kNo<SymbolId>;
  Token token{};
  HesitationWord hesitation = kNo<HesitationWord>;
  bool is_sayable = false;  ///< Whether a sentence of the language can have it.
  WordMatch match = WordMatch::any;
};

}  // namespace espalier::detail
