// What may follow some starts of a sentence, as words for people.
#pragma once

#include <string>
#include <vector>

#include "active/hesitations.hpp"
#include "active/phrase_state.hpp"

namespace espalier::detail {

class NextWords {
 public:
  /// Refers to the grammar.
  explicit NextWords(const ActiveGrammar& grammar)
      : grammar_(grammar), symbols_(grammar.table->pages_per_row()) {}

  /// `expected` are the symbols that may follow the start, or the part of it before its phrase.
  void add(PhraseState phrase, ConstBits expected);
  /// For a start that stops within a hesitation, which must be finished first.
  void add(HesitationState hesitation) { hesitations_.push_back(hesitation); }

  bool may_end() const { return test_bit(symbols_.data(), raw(grammar_.table->end())); }
  /// Sorted, with the first word of every phrase of a word class.
  std::vector<std::string> spelt_out() const { return list(SIZE_MAX, {}); }
  /// Sorted, with "<name>" for a word class whose list is long or missing.
  std::vector<std::string> brief(ConstBits with_no_rules) const;

 private:
  std::vector<std::string> list(std::size_t longest_list, std::vector<std::string> words) const;

  const ActiveGrammar& grammar_;
  std::vector<std::uint64_t> symbols_;
  std::vector<PhraseState> phrases_;
  std::vector<HesitationState> hesitations_;
};

}  // namespace espalier::detail
