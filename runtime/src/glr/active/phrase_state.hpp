// How far a run of words has got into the phrases of the word classes.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "active/active_grammar.hpp"

namespace espalier::detail {

struct PhraseState {
  static constexpr std::uint32_t kOutside = UINT32_MAX;

  std::uint32_t word_class = kOutside;  ///< An index into `ActiveGrammar::classes`.
  PhraseTrie::Node node = PhraseTrie::kRoot;

  bool is_outside() const { return word_class == kOutside; }
  auto operator<=>(const PhraseState&) const = default;
};

/// Calls `visit(word_class, after)` for each way in which the word begins or continues a phrase.
template <class Visit>
void for_each_phrase_step(const ActiveGrammar& grammar, PhraseState from, std::string_view word,
                          Visit visit) {
  const auto begins_phrase = [&](const auto& list) {
    return list->next(PhraseTrie::kRoot, list->find(word)) != kNo<PhraseTrie::Node>;
  };
  if (from.is_outside() && std::ranges::none_of(grammar.lists, begins_phrase)) return;
  if (grammar.lacks(word)) return;
  const std::size_t end = from.is_outside() ? grammar.classes.size() : from.word_class + 1;
  for (std::uint32_t i = from.is_outside() ? 0 : from.word_class; i < end; ++i) {
    const PhraseTrie& phrases = *grammar.classes[i].phrases;
    const PhraseTrie::Node node = phrases.next(from.node, phrases.find(word));
    if (node != kNo<PhraseTrie::Node>) visit(grammar.classes[i], PhraseState{i, node});
  }
}

}  // namespace espalier::detail
