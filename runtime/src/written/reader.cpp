#include "written/reader.hpp"

#include <algorithm>

#include "written/english.hpp"

namespace espalier::detail {
namespace {

template <class Test>
bool has_token(const Lattice& lattice, Test test) {
  for (const WordId word : IdRange<WordId>{1, static_cast<std::uint32_t>(lattice.word_count())}) {
    if (test(lattice.spelling(word))) return true;
  }
  return false;
}

}  // namespace

/// Whether the text may have a spoken form of a word with digits. In another language than English
/// only ICU could tell, and a number word may be hidden among affixes.
bool Reader::may_say_numbers(const Lattice& heard) {
  if (!verbalizer_.language().is_english) return true;
  return has_token(heard, [&](std::string_view token) {
    segments_.assign(token, verbalizer_.language());
    for (std::size_t i = 0; i < segments_.size(); ++i) {
      const std::string_view word = segments_.folded(i);
      if (segments_.is(i, Segment::Kind::number) || english::may_be_in_number(word)) return true;
    }
    return false;
  });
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
  if (std::ranges::any_of(indexes, &WordIndex::lacks_numbers) && may_say_numbers(heard)) {
    for (WordIndex* index : indexes) {
      if (index->lacks_numbers()) index->add_numbers(verbalizer_, meter);
    }
  }
  const auto needs_reading = [&](std::string_view token) { return !is_inert(token, indexes); };
  if (!rules.parts_compounds && !has_token(heard, needs_reading)) return nullptr;
  graph_.assign(heard,
                {.at_letters = rules.parts_compounds ||
                               std::ranges::any_of(indexes, &WordIndex::has_affixes)},
                verbalizer_, meter);
  return &readings_.build(finder_.run(graph_, indexes, rules, readings_, meter), style, meter);
}

const Lattice& Reader::say(const Lattice& heard, Meter& meter) {
  graph_.assign(heard, {.for_repair = true}, verbalizer_, meter);
  return readings_.copy(graph_, meter);
}

}  // namespace espalier::detail
