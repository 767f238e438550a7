// The words of one lattice, numbered as they are met, and the names that are not words.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "espalier/lattice.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {

/// Whether recognisers use this name for silence, a filler, an empty arc or a sentence mark.
bool is_non_word(std::string_view spelling);

/// The labels of the names that are not words start here. The first is shared by all the marks:
/// those of a sentence's ends and of an empty arc.
inline constexpr std::uint32_t kFirstNonWord = 1U << 31U;

inline bool is_non_word(WordId label) { return static_cast<std::uint32_t>(label) >= kFirstNonWord; }

class Spellings {
 public:
  /// `none` only for "".
  WordId label(std::string_view spelling);
  WordId add(std::string_view spelling) {
    const WordId id = label(spelling);
    return is_non_word(id) ? WordId::none : id;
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
