// The words of one lattice, numbered as they are met, and the names that are not words.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "espalier/lattice.hpp"
#include "support/ids.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {

/// Whether recognisers use this name for silence, a filler, an empty arc or a sentence mark.
bool is_non_word(std::string_view spelling);

/// The labels of the names that are not words start here. The first is shared by all the marks:
/// those of a sentence's ends and of an empty arc.
inline constexpr std::uint32_t kFirstNonWord = 1U << 31U;

inline bool is_non_word(WordId label) { return static_cast<std::uint32_t>(label) >= kFirstNonWord; }

/// All but `none`.
inline IdRange<WordId> word_ids(const Lattice& lattice) {
  return {1, static_cast<std::uint32_t>(lattice.word_count())};
}

/// Whether the spelling of some word passes the test.
template <class Test>
bool has_word(const Lattice& lattice, Test test) {
  for (const WordId word : word_ids(lattice)) {
    if (test(lattice.spelling(word))) return true;
  }
  return false;
}

class Spellings {
 public:
  /// `none` only for "".
  WordId label(std::string_view spelling);
  WordId add(std::string_view spelling) {
    const WordId id = label(spelling);
    return is_non_word(id) ? WordId::none : id;
  }
  /// A word with an id of its own, whatever its spelling.
  WordId add_distinct(std::string spelling) {
    words_.push_back(std::move(spelling));
    return static_cast<WordId>(words_.size() - 1);
  }
  /// By label, from `kFirstNonWord`; empty if only marks have been met.
  const std::vector<std::string>& fillers() const { return fillers_; }
  bool has(WordId label) const {
    const auto number = static_cast<std::uint32_t>(label);
    const std::size_t end =
        is_non_word(label) ? kFirstNonWord + std::max<std::size_t>(fillers_.size(), 1) : size();
    return number < end;
  }
  std::size_t size() const { return words_.size(); }
  /// By word id. Leaves this empty.
  std::vector<std::string> take();

 private:
  Vocabulary met_;
  std::vector<WordId> ids_;  ///< By number in `met_`.
  std::vector<std::string> words_{""};
  std::vector<std::string> fillers_;
};

}  // namespace espalier::detail
