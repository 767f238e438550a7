#include "active/lexeme.hpp"

namespace espalier::detail {

Lexeme::Lexeme(std::string_view spelling, const ActiveGrammar& grammar, const Weights& weights)
    : is_reading(spelling.starts_with(kReading)) {
  text = spelling = spelling.substr(is_reading ? kReading.size() : 0);
  token = weights.token(spelling);
  if (grammar.table == nullptr) return;

  if (grammar.hesitation_phrases) hesitation = grammar.hesitation_phrases->find(spelling);
  bool is_wild = grammar.table->any_word() != kNo<SymbolId>;
  is_sayable = is_wild;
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
