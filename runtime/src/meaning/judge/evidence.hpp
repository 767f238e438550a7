// What a search tells the judge about a sentence. Exact parsing, repair and CTC all give this.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "espalier/result.hpp"
#include "lists/values.hpp"

namespace espalier::detail {

/// A stretch where a sentence differs from the path that it was found on.
struct Change {
  enum class Kind : std::uint8_t {
    edit,
    aside,       ///< A repeat or a stock phrase, which repair passes over.
    hesitation,  ///< Words that were dropped, and that are very nearly a hesitation.
  };
  struct InputWord {
    std::string text;
    std::uint32_t arc = 0;        ///< Of the lattice that was heard.
    bool is_from_digits = false;  ///< As "point" is, when it is read from "2.5".
  };

  std::vector<InputWord> heard;
  std::uint32_t start = 0;  ///< Positions in the sentence's words.
  std::uint32_t end = 0;
  double cost = 0;  ///< Repair's edit cost, as a multiple of the extra cost.
  double loss = 0;  ///< For CTC: the nats lost against the likeliest tokens.
  std::uint32_t heard_units = 0;
  std::uint32_t said_units = 0;
  Kind kind = Kind::edit;
  bool joins_numbers = false;  ///< Numbers that were written apart became one.

  std::string heard_text() const {
    std::string text;
    for (const InputWord& word : heard) text.append(text.empty() ? "" : " ").append(word.text);
    return text;
  }
};

struct Evidence {
  std::vector<Change> changes;  ///< In the order of the words.
  double log_odds = 0;          ///< Against the other sentences of this search.
  std::uint32_t units = 0;      ///< Letters or phones, in the words that no wildcard took.
  bool is_by_letters = false;   ///< Whether repair compared spellings, and not sounds.
  double loss = 0;              ///< The sum of the changes' losses.
  Twins twins;
  std::size_t fragments = 0;  ///< If it is the fallback's cover.
};

struct Candidate {
  Sentence sentence;
  Evidence evidence;
};

}  // namespace espalier::detail
