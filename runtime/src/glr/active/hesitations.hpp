// Steps through the phrases that may be skipped anywhere. A phrase is skipped whole or not at all,
// so whoever skips words must carry a state from one word to the next.
#pragma once

#include <span>
#include <vector>

#include "active/phrase_trie.hpp"

namespace espalier::detail {

/// `kNo` for a word that no hesitation has.
using HesitationWord = PhraseTrie::Word;
/// The words of a hesitation that have been skipped so far.
using HesitationState = PhraseTrie::Node;
inline constexpr HesitationState kNotHesitating = PhraseTrie::kRoot;

/// Calls `visit(after)` if the word ends a hesitation, and again if a longer one goes on.
template <class Visit>
void for_each_hesitation_step(const PhraseTrie& phrases, HesitationState from, HesitationWord word,
                              Visit visit) {
  if (word == kNo<HesitationWord>) return;
  const HesitationState after = phrases.next(from, word);
  if (after == kNo<HesitationState>) return;
  if (phrases.ends_phrase(after)) visit(kNotHesitating);
  if (phrases.goes_on(after)) visit(after);
}

/// Marks as many of the words as can be skipped, in whole hesitations that do not overlap.
std::vector<bool> find_hesitations(const PhraseTrie& phrases,
                                   std::span<const HesitationWord> words);

}  // namespace espalier::detail
