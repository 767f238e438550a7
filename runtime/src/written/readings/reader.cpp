#include "readings/reader.hpp"

#include <algorithm>

#include "lattice/spellings.hpp"
#include "numbers/english.hpp"

namespace espalier::detail {

/// At least the digits that the text may say; null if it says no number at all. Other languages
/// have no such quick test, so their short numbers are always spelt, and long ones after a number
/// word.
std::optional<Digits> Reader::digits_said(const Lattice& heard, bool cuts_words) {
  const bool is_english = language().is_english;
  if (cuts_words) return kAllDigits;
  std::optional<Digits> said;
  if (!is_english) said = 0;
  for (const WordId token : word_ids(heard)) {
    segments_.assign(heard.spelling(token), language());
    for (std::size_t i = 0; i < segments_.size(); ++i) {
      const std::string_view word = segments_.folded(i);
      const bool is_number = segments_.is(i, Segment::Kind::number);
      if (is_english) {
        const std::optional<Digits> digits =
            is_number ? digits_in(word) : english::digits_said_by(word);
        if (digits) said = said.value_or(0) | *digits;
      } else if (!is_number && (segments_.is(i, Segment::Kind::syllable) ||
                                verbalizer_.words().is_number(word))) {
        return kAllDigits;
      }
    }
  }
  return said;
}

/// Whether the token can only be itself, alone.
bool Reader::is_inert(std::string_view token, std::span<WordIndex* const> indexes) {
  segments_.assign(token, verbalizer_.language());
  if (segments_.size() != 1 || !segments_.is(0, Segment::Kind::letters) ||
      verbalizer_.may_have_phrases(segments_, false)) {
    return false;
  }
  Key key;
  key.add(segments_.folded(0));
  return std::ranges::all_of(indexes, [&](const WordIndex* index) {
    bool has_rival = index->has_affixes() || index->may_break(key) ||
                     (index != indexes[0] && !index->marks().empty());
    index->for_each_with(key, [&](const WordIndex::Entry& entry) {
      has_rival |= index->words().find(token) != entry.word;
    });
    return !has_rival;
  });
}

const Lattice* Reader::read(const Lattice& heard, std::span<WordIndex* const> indexes,
                            WordFinder::Rules rules, const ReadLattice::Style& style,
                            Meter& meter) {
  const bool cuts_words =
      rules.parts_compounds || std::ranges::any_of(indexes, &WordIndex::has_affixes);
  if (std::ranges::any_of(indexes, &WordIndex::lacks_numbers)) {
    if (const std::optional<Digits> said = digits_said(heard, cuts_words)) {
      for (WordIndex* index : indexes) index->add_numbers(*said, verbalizer_, meter);
    }
  }
  const auto needs_reading = [&](std::string_view token) { return !is_inert(token, indexes); };
  if (!rules.parts_compounds && !has_word(heard, needs_reading)) return nullptr;
  graph_.assign(heard, {.at_letters = cuts_words}, verbalizer_, meter);
  return &readings_.build(finder_.run(graph_, indexes, rules, readings_, meter), style, meter);
}

const Lattice& Reader::say(const Lattice& heard, Meter& meter) {
  graph_.assign(heard, {.for_repair = true}, verbalizer_, meter);
  return readings_.copy(graph_, meter);
}

}  // namespace espalier::detail
