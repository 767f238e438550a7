// Turns strings of texts and gaps into strings of words.
//
// Texts with no gap between them are spelt out as whole words: "light[s]" is "light" and "lights".
// Text that touches a list becomes a prefix or a suffix (text/affix.hpp), since the list's words
// may not be known yet; so do the pieces of a word that has too many spellings.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "intents/network.hpp"

namespace espalier::detail::intents {

class WordJoiner {
 public:
  explicit WordJoiner(Network& network) : network_(network) {}

  /// As if there were a gap before and after.
  Strings words_of(Strings texts);

 private:
  enum class After : std::uint8_t { gap, list, text };
  using Key = std::pair<Strings, After>;

  /// Texts in a row, and the state that they lead to.
  struct Run {
    std::string text;
    Strings rest;
  };

  std::optional<Strings> try_words(Key key);
  /// Every run from the state, the empty one first; nothing if there are too many.
  std::optional<std::vector<Run>> runs_from(Strings texts) const;
  void add_word(std::string_view text, After after, bool is_prefix, Strings rest);

  Network& network_;
  Memo<Key, Strings> memo_;
  // The result in hand is the union of these.
  std::vector<Dawg::Edge> edges_;
  std::vector<Strings> others_;
};

}  // namespace espalier::detail::intents
