#include "prefixes/next_words.hpp"

#include <algorithm>

namespace espalier::detail {
namespace {

std::string in_angles(std::string_view symbol) { return '<' + std::string(symbol) + '>'; }

}  // namespace

void NextWords::add(PhraseState phrase, ConstBits expected) {
  if (phrase.is_outside()) {
    unite(symbols_, expected);
  } else if (test_bit(expected.data(), raw(grammar_.classes[phrase.word_class].symbol))) {
    phrases_.push_back(phrase);
  }
}

std::vector<std::string> NextWords::brief(ConstBits with_no_rules) const {
  constexpr std::size_t kLongestBriefList = 100;
  const TableData& table = *grammar_.table;
  std::vector<std::uint64_t> unfilled = symbols_;
  const auto drop = [&](SymbolId symbol) { unfilled[raw(symbol) / 64] &= ~bit_of(raw(symbol)); };
  for (std::size_t i = 0; i < unfilled.size(); ++i) unfilled[i] &= with_no_rules[i];
  for (const WordClass& word_class : grammar_.classes) drop(word_class.symbol);
  std::vector<std::string> names;
  for_each_bit(unfilled, [&](std::uint32_t number) {
    if (table.kinds[SymbolId{number}] == SymbolKind::rule)
      names.push_back(in_angles(table.name(SymbolId{number})));
  });
  return list(kLongestBriefList, std::move(names));
}

std::vector<std::string> NextWords::list(std::size_t longest_list,
                                         std::vector<std::string> words) const {
  const TableData& table = *grammar_.table;
  const auto add_word = [&](std::string_view word) {
    if (!grammar_.lacks(word)) words.emplace_back(word);
  };
  for_each_bit(symbols_, [&](std::uint32_t number) {
    const SymbolId symbol{number};
    if (table.is_terminal(symbol) && symbol != table.end()) add_word(table.name(symbol));
  });
  for (const WordClass& each : grammar_.classes) {
    if (!test_bit(symbols_.data(), raw(each.symbol))) continue;
    each.phrases->size() > longest_list ? add_word(in_angles(table.name(each.symbol)))
                                        : each.phrases->for_each_next(PhraseTrie::kRoot, add_word);
  }
  for (const auto [word_class, node] : phrases_)
    grammar_.classes[word_class].phrases->for_each_next(node, add_word);
  for (const HesitationState state : hesitations_) {
    grammar_.hesitation_phrases->for_each_next(
        state, [&](std::string_view word) { words.emplace_back(word); });
  }
  std::ranges::sort(words);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return words;
}

}  // namespace espalier::detail
