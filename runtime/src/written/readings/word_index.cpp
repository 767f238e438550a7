#include "readings/word_index.hpp"

#include <algorithm>

#include "text/affix.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {

namespace {

/// Those that every spoken form of the word gives away. "6:45" has none: "quarter to seven".
Digits digits_to_say(const Segments& word, const Language& language) {
  constexpr std::size_t kShort = 4;
  Digits digits = 0;
  for (std::size_t i = 0; i < word.size(); ++i) {
    const std::string_view text = word.folded(i);
    if (word.is(i, Segment::Kind::symbol) || text.find_first_of(".,:/") != std::string_view::npos)
      return 0;
    if (!word.is(i, Segment::Kind::number)) continue;
    digits |= language.is_english ? digits_in(text) : text.size() > kShort ? kAllDigits : 0;
  }
  // Three numbers may be a date, whose month is said by name.
  return std::ranges::count(word, Segment::Kind::number, &Segment::kind) > 2 ? 0 : digits;
}

}  // namespace

WordIndex::WordIndex(const Vocabulary& words, Verbalizer& verbalizer, Meter& meter)
    : words_(&words) {
  // A number has several spoken forms, each many times as long as its digits.
  constexpr std::size_t kBytesPerDigit = 24;
  std::size_t bytes = 0;
  std::size_t digits = 0;
  for (std::uint32_t word = 0; word < words.size(); ++word) {
    bytes += words[word].size();
    digits += std::ranges::count_if(words[word], is_digit);
  }
  prefixes_ = BloomFilter(bytes + kBytesPerDigit * digits);
  breaks_ = BloomFilter(2 * words.size() + kBytesPerDigit / 4 * digits);
  entries_.reserve(words.size());
  for (std::uint32_t word = 0; word < words.size(); ++word) {
    meter.tick();
    add_word(word, verbalizer);
  }
}

void WordIndex::extend(Key& key, std::string_view text) {
  for (const char byte : text) {
    if (key.size > 0) prefixes_.add(key.fingerprint);
    key.add(byte);
  }
}

void WordIndex::add_break(Key& key) {
  if (key.size == 0) return;
  key.add_break();
  breaks_.add(key.fingerprint);
}

void WordIndex::add_entry(Entry entry, const Key& key) {
  entry.fingerprint = key.fingerprint;
  entry.breaks = key.breaks;
  entry.digit_breaks = key.digit_breaks;
  index_.find_or_add(
      key.fingerprint, [](EntryId) { return false; },
      [this](EntryId id) { return entries_[id].fingerprint; });
  entries_.add(entry);
}

void WordIndex::add_word(std::uint32_t word, Verbalizer& verbalizer) {
  const std::string_view spelling = (*words_)[word];
  segments_.assign(without_joiners(spelling), verbalizer.language());
  if (segments_.size() == 0) return;
  Entry entry{.word = word, .is_suffix = is_suffix(spelling), .is_prefix = is_prefix(spelling)};
  entry.begins_with_letter = segments_.is(0, Segment::Kind::letters);
  entry.ends_with_letter = segments_.is(segments_.size() - 1, Segment::Kind::letters);
  has_affixes_ |= is_affix(spelling);

  Key key;
  for (std::size_t i = 0; i < segments_.size(); ++i) {
    const Segment& segment = segments_[i];
    if (segment.is_mark()) continue;
    if (key.size == 0) entry.marks_before = static_cast<std::uint16_t>(segment.begin);
    add_break(key);
    key.part_from(segments_.folded(i));
    if (segment.kind != Segment::Kind::number) {
      extend(key, segments_.folded(i));
      continue;
    }
    // Recognisers space out long numbers. But "1 5" is not fifteen.
    const Numeral numeral(segments_.folded(i), verbalizer.language());
    const bool may_be_spaced =
        numeral.is_amount && numeral.fraction.empty() && numeral.whole.size() > 2;
    for (const char& byte : numeral.canonical()) {
      if (may_be_spaced) add_break(key);
      extend(key, {&byte, 1});
    }
  }
  if (key.size == 0) {
    marks_.push_back(word);
    extend(key, segments_.folded(0, segments_.size() - 1));
    return add_entry(entry, key);
  }
  entry.has_outer_marks = segments_[0].is_mark() || segments_[segments_.size() - 1].is_mark();
  add_entry(entry, key);

  if (!verbalizer.may_have_phrases(segments_)) return;
  const bool has_number = std::ranges::count(segments_, Segment::Kind::number, &Segment::kind) > 0;
  // English spells symbols without ICU, so only its numbers need wait.
  if (verbalizer.language().is_english ? !has_number
                                       : std::ranges::none_of(segments_, &Segment::is_sign)) {
    add_spoken(entries_.back(), verbalizer);
  } else {
    unspelt_[digits_to_say(segments_, verbalizer.language())].push_back(
        static_cast<EntryId>(entries_.size() - 1));
  }
}

/// `entry` is that of the word's spelling, which `segments_` has.
void WordIndex::add_spoken(Entry entry, Verbalizer& verbalizer) {
  const std::uint64_t written = entry.fingerprint;
  const std::uint64_t written_breaks = entry.breaks;
  entry.is_spoken = true;
  for (const std::string& form : verbalizer.forms_of(segments_, Verbalizer::Breadth::all)) {
    Key key;
    std::string_view rest = form;
    for (std::string_view said = take_word(rest); !said.empty(); said = take_word(rest)) {
      add_break(key);
      key.part_from(said);
      for (std::size_t at = 0; !said.empty(); said.remove_prefix(std::min(at + 1, said.size()))) {
        at = std::min(said.find('\''), said.size());
        extend(key, said.substr(0, at));
        if (at < said.size()) add_break(key);
      }
    }
    entry.is_spelt_out = key.fingerprint == written;
    if (!entry.is_spelt_out || (key.breaks & ~written_breaks) != 0) add_entry(entry, key);
  }
}

void WordIndex::add_numbers(Digits said, Verbalizer& verbalizer, Meter& meter) {
  if (is_added_[said]) return;
  // If the budget runs out, a later call goes on from here.
  for (auto& [digits, words] : unspelt_) {
    for (; (digits & ~said) == 0 && !words.empty(); words.pop_back()) {
      meter.tick(entries_.bytes());
      const Entry entry = entries_[words.back()];
      segments_.assign(without_joiners((*words_)[entry.word]), verbalizer.language());
      add_spoken(entry, verbalizer);
    }
  }
  std::erase_if(unspelt_, [](const auto& group) { return group.second.empty(); });
  is_added_[said] = true;
}

}  // namespace espalier::detail
