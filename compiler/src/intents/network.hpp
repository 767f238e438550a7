// A recursive transition network: automata whose letters may stand for other automata. Every stage
// between the templates and the rules works on it.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>

#include "intents/costs.hpp"
#include "intents/dawg.hpp"

namespace espalier::detail::intents {

/// On which sides a wildcard takes the skip words beside it as its own.
struct Greed {
  bool before = false;
  bool after = false;
  auto operator<=>(const Greed&) const = default;
};

/// What a letter stands for.
struct Part {
  enum class Kind : std::uint8_t {
    // These two are left only until words are put together.
    gap,
    text,
    /// The list `number`, filling the slot `text`; left only until a block's needs are applied.
    reference,

    word,      ///< `text` has its case folded.
    wildcard,  ///< One word or more.
    open,      ///< The phrases given at run time for the `OpenList` in `text`, less its number.
    outcome,   ///< Ends a sentence, and says what it means.

    // These match their `body`.
    group,
    value,  ///< Words of a list's entry, under the tag `text` if there is one.
    tag,
    rule,  ///< Shown in trees as `text`.
  };

  Kind kind = Kind::gap;
  Strings body = kNoStrings;
  Cost cost = 0;
  std::uint32_t number = 0;
  std::string text;
  Greed greed;  ///< Of a wildcard's slot.

  auto operator<=>(const Part&) const = default;
};

class Network : public Dawg {
 public:
  using Dawg::Dawg;

  /// Equal parts have one letter.
  Letter letter(const Part& part);
  /// References stay valid.
  const Part& operator[](Letter letter) const { return *parts_[letter]; }
  /// The one string of that letter; none if the part has a body that matches nothing.
  Strings single(const Part& part);

  /// Spellings that differ in case alone are one word, or a text could match only one of them.
  Letter word(const std::string& spelling);
  /// In lower case, if the grammar ever has it so.
  const std::string& spelling(Letter word) const { return spellings_.at(word); }

  /// The same strings as one letter of kind `group`, if their automaton has more than `most_edges`.
  /// An automaton that is used in many places is then in the table once.
  Strings grouped(Strings strings, std::size_t most_edges);

 private:
  std::map<Part, Letter> letters_;
  IdVector<Letter, const Part*> parts_;
  std::unordered_map<std::string, Letter> words_;
  std::unordered_map<Letter, std::string> spellings_;
};

/// As `Part::text` has it for a word.
std::string folded_word(std::string_view spelling);

/// Marks within a word do not count, so that "Joe's" is no longer a name than "Joes".
Cost letter_count(std::string_view text);

}  // namespace espalier::detail::intents
