// Verbalization: the ways to say the numbers, times, dates, amounts, symbols and abbreviations of
// one token, as a small acyclic graph of phrases. Nothing is chosen here; the grammar chooses.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "language/segments.hpp"
#include "numbers/number_ends.hpp"
#include "numbers/number_words.hpp"

namespace espalier::detail {

/// What a token's neighbours say about it.
struct Surroundings {
  bool follows_number = false;    ///< So "m" may be metres.
  bool is_by_month = false;       ///< So "7" may be the seventh.
  bool has_other_number = false;  ///< Whether another token of the text has digits.
  /// The next token, folded, if it may be said as one with this: "$5 million", "3:30 Uhr".
  std::string_view next;
};

/// Node i lies before the token's segment i. The two nodes after those lie at the token's end and
/// after the next token; the rest are inner ones.
struct Verbalization {
  /// A cost from which a way is possible, but too rare to be proposed without a grammar's word.
  static constexpr std::uint8_t kRare = 8;

  struct Phrase {
    std::uint32_t from;
    std::uint32_t to;
    std::vector<std::string> words;  ///< Folded; none for a mark that is passed over.
    std::uint64_t compounds;         ///< Bit i: word i is written as one with the word before it.
    std::uint32_t first;             ///< The segments that it is a part of saying.
    std::uint32_t last;
    std::uint8_t cost;
    bool is_digits;   ///< A part of a number, left in digits for a grammar that has those.
    NumberEnds ends;  ///< Only in a text's phrases, and only where another number may touch them.

    bool is_joined(std::size_t word) const { return word < 64 && (compounds >> word & 1) != 0; }
    bool is_usual() const { return cost < kRare && !is_digits; }
  };

  std::uint32_t node_count = 0;
  /// By segment: whether usual phrases lead from before it to beyond it.
  std::vector<bool> is_said;
  /// By node: whether a number that is written apart from the one before it may begin there.
  std::vector<bool> begins_number;
  std::vector<Phrase> phrases;
};

class Verbalizer {
 public:
  explicit Verbalizer(const Language& language) : words_(language) {}
  const Language& language() const { return words_.language(); }
  NumberWords& words() { return words_; }

  /// A quick test, which loads nothing: false if `of_text` need not be asked.
  bool may_have_phrases(const Segments& token, bool follows_number) const;
  /// The same for a grammar's word. Abbreviations of measures are not worth loading ICU for.
  bool may_have_phrases(const Segments& word) const {
    return may_have_phrases(word, language().is_english);
  }
  /// Whether `Surroundings::next` should name this folded word.
  bool may_be_said_early(std::string_view word) const;
  /// Valid until the next call.
  const Verbalization& of_text(const Segments& token, const Surroundings& surroundings);

  /// The ways to say a grammar's word, each as words joined by spaces: the usual ways, or else all
  /// that a text may have. Its plain spelling is among them if it can be said as it stands. The
  /// word must have a segment.
  enum class Breadth : std::uint8_t { usual, all };
  std::vector<std::string> forms_of(const Segments& word, Breadth breadth);

 private:
  NumberWords words_;
  std::unordered_map<std::string, Verbalization> cache_;
  std::size_t cached_phrases_ = 0;
  std::string key_;
};

}  // namespace espalier::detail
