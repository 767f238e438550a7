// What the grammar, its word lists and the language model each make of a spelling.
#pragma once

#include <string_view>

#include "active/active_grammar.hpp"
#include "active/hesitations.hpp"
#include "model/weights.hpp"

namespace espalier::detail {

struct Lexeme {
  /// Begins a spelling that is only a reading of the speaker's text, which the wildcard must not
  /// take.
  static constexpr std::string_view kReading = "\xE2\x81\xA3";

  /// `spelling` must outlive the lexeme.
  Lexeme(std::string_view spelling, const ActiveGrammar& grammar, const Weights& weights);
  Lexeme() = default;

  std::string_view text;  ///< As the grammar or a word list spells it, if either does.
  SymbolId terminal = kNo<SymbolId>;
  /// The terminal to look up in the table's pairs; `kNo` if the word may have any neighbour,
  /// as one may that a word list or the wildcard matches.
  SymbolId neighbour = kNo<SymbolId>;
  Token token{};
  HesitationWord hesitation = kNo<HesitationWord>;
  bool is_sayable = false;  ///< Whether a sentence of the language can have it.
  bool is_reading = false;
};

}  // namespace espalier::detail
