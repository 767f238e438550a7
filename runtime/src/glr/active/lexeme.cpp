#include "active/lexeme.hpp"

namespace espalier::detail {

Lexeme::Lexeme(std::string_view spelling, const ActiveGrammar& grammar, const Weights& weights,
               WordMatch allowed)
    : text(spelling), token(weights.token(spelling)), match(allowed) {
  if (grammar.table == nullptr) return;

  bool is_wild = grammar.table->any_word() != kNo<SymbolId>;
  is_sayable = is_wild;
  if (match == WordMatch::only_wildcard) return;
  if (grammar.hesitation_phrases) hesitation = grammar.hesitation_phrases->find(spelling);
  if (grammar.lacks(spelling)) return;

  for (const auto& phrases : grammar.lists) {
    const PhraseTrie::Word word = phrases->find(spelling);
    if (word == kNo<PhraseTrie::Word>) continue;
    is_wild = true;
    text = phrases->spelling(word);
  }
  terminal = grammar.table->terminal(spelling);
  if (terminal != kNo<SymbolId>) text = grammar.table->name(terminal);
  if (!is_wild) neighbour = terminal;
  is_sayable = is_wild || terminal != kNo<SymbolId>;
}

}  // namespace espalier::detail
