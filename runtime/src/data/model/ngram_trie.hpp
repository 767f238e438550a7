// The n-grams of a model in one array, sorted by length, then by prefix, then by last word. The
// n-grams that extend one history are therefore neighbours, its row, and a word's unigram is found
// by its number. The longest n-grams take 12 bytes each and the others 20.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "support/ids.hpp"

namespace espalier::detail {

enum class Token : std::uint32_t {};
enum class NGram : std::uint32_t { empty = 0 };

struct NGramTrie {
  /// The score of an n-gram that the file only implies, as a part of a longer one.
  static constexpr float kUnscored = std::numeric_limits<float>::quiet_NaN();

  struct Node {
    Token word{};
    float score = 0;  ///< A natural log.
    /// While the trie is built, the n-gram less its last word. `NGramModel` then makes it the
    /// longest proper suffix that is a state.
    std::uint32_t link : 31 = 0;
    std::uint32_t is_state : 1 = 0;

    NGram linked() const { return NGram{link}; }
    bool scored() const { return !std::isnan(score); }
  };
  struct History {
    std::uint32_t first = 0;  ///< Of its row, which ends where the next history's begins.
    float backoff = 0;
  };

  static NGram unigram(Token word) { return NGram{raw(word) + 1}; }

  IdRange<NGram> row(NGram history) const {
    const History* here = &histories[history];
    return {here[0].first, here[1].first};
  }
  /// `empty` if the history is never followed by the word.
  NGram find(NGram history, Token word) const {
    const IdRange<NGram> ids = row(history);
    const Node* last = nodes.data() + ids.last;
    const Node* found =
        std::ranges::lower_bound(nodes.data() + ids.first, last, word, {}, &Node::word);
    if (found == last || found->word != word) return NGram::empty;
    return static_cast<NGram>(found - nodes.data());
  }

  std::size_t order() const { return starts.size() - 2; }
  IdRange<NGram> of_length(std::size_t length) const {
    return {starts[length], starts[length + 1]};
  }

  IdVector<NGram, Node> nodes = {Node{}};
  /// For all but the longest n-grams, and one more to close the last row.
  IdVector<NGram, History> histories;
  std::vector<std::uint32_t> starts = {0, 1};  ///< Where each length begins, and the last ends.
};

}  // namespace espalier::detail
