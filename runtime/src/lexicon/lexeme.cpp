#include "lexicon/lexeme.hpp"

namespace espalier::detail {

Lexeme::Lexeme(std::string_view spelling, const ActiveGrammar& grammar, const Weights& weights)
    : is_reading(spelling.starts_with(kReading)) {
  text = spelling = spelling.substr(is_reading ? kReading.size() : 0);
  token = weights.token(spelling);
  if (grammar.table == nullptr) return;

  bool is_wild = grammar.table->any_word() != kNo<SymbolId>;
  for (const auto& phrases : grammar.lists) {
    const PhraseTrie::Word word = phrases->find(spelling);
    if (word == kNo<PhraseTrie::Word>) continue;
    is_wild = true;
    text = phrases->spelling(word);
  }
  if (!grammar.lacks(spelling)) terminal = grammar.table->terminal(spelling);
  if (terminal != kNo<SymbolId>) text = grammar.table->name(terminal);
  if (!is_wild) neighbour = terminal;
  is_sayable = is_wild || terminal != kNo<SymbolId>;
  is_hesitation = grammar.hesitations.size() != 0 && grammar.hesitations.find(spelling).has_value();
}

}  // namespace espalier::detail
