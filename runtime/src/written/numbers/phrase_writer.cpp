#include "numbers/phrase_writer.hpp"

#include <algorithm>
#include <utility>

namespace espalier::detail {

bool PhraseWriter::is_acronym(std::string_view source) {
  constexpr std::size_t kLongest = 5;
  return source.size() > 1 && source.size() <= kLongest &&
         std::ranges::all_of(source, [](char c) { return c >= 'A' && c <= 'Z'; });
}

PhraseWriter::PhraseWriter(const Segments& token, const Surroundings& surroundings,
                           NumberWords& words, Paths paths)
    : token_(token),
      surroundings_(surroundings),
      words_(words),
      language_(words.language()),
      paths_(paths) {
  made_.node_count = static_cast<Node>(token.size() + 2);
  for (std::size_t i = 0; i < made_.node_count; ++i)
    made_.begins_number.push_back(token.is(i, Segment::Kind::number));
}

PhraseWriter::Node PhraseWriter::add_node() {
  made_.begins_number.push_back(false);
  return made_.node_count++;
}

Verbalization PhraseWriter::write() && {
  for (std::size_t i = 0; i < token_.size(); ++i) {
    if (token_.is(i, Segment::Kind::number)) {
      read_number(i);
    } else if (token_.is(i, Segment::Kind::letters) || token_.is(i, Segment::Kind::symbol)) {
      read_symbol(i);
    } else {
      read_mark(i);
    }
  }

  find_said_segments();
  return std::move(made_);
}

void PhraseWriter::find_said_segments() {
  const std::size_t first_inner = token_.size() + 2;
  made_.is_said.resize(token_.size());
  std::vector<bool> is_reached(made_.node_count);
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const Verbalization::Phrase& phrase : made_.phrases) {
      if (!phrase.is_usual() || (phrase.from != phrase.first && !is_reached[phrase.from])) continue;
      if (phrase.to < first_inner) {
        made_.is_said[phrase.first] = true;
      } else if (!is_reached[phrase.to]) {
        is_reached[phrase.to] = has_grown = true;
      }
    }
  }
}

PhraseWriter::Way PhraseWriter::step(Way& way) {
  const Node middle = add_node();
  return {std::exchange(way.from, middle), middle, std::exchange(way.cost, 0)};
}

PhraseWriter::Way PhraseWriter::cover(std::size_t first, std::size_t last) {
  first_ = static_cast<Node>(first);
  last_ = static_cast<Node>(last);
  return {first_, last_ + 1};
}

PhraseWriter::Way PhraseWriter::with_next(const Way& way) const {
  return {way.from, static_cast<Node>(token_.size() + 1), way.cost};
}

void PhraseWriter::say(const Way& way, std::string_view text) {
  Verbalization::Phrase phrase{
      way.from, way.to, {}, 0, first_, last_, static_cast<std::uint8_t>(way.cost), false};
  for (bool is_compound = false; !text.empty(); is_compound = true) {
    const std::string_view part = text.substr(0, text.find(kSoftHyphen));
    text.remove_prefix(std::min(text.size(), part.size() + kSoftHyphen.size()));
    if (is_compound && phrase.words.size() < 64)
      phrase.compounds |= std::uint64_t{1} << phrase.words.size();
    for (std::string& word : said_words(part, language_)) phrase.words.push_back(std::move(word));
  }
  made_.phrases.push_back(std::move(phrase));
}

void PhraseWriter::say(const Way& way, const Forms& forms) {
  constexpr std::size_t kUsualForms = 3;
  for (std::size_t i = 0; i < forms.size(); ++i) {
    say(way.plus(i < kUsualForms ? static_cast<int>(i) : kRare), forms[i]);
  }
}

void PhraseWriter::keep_digits(const Way& way, std::string_view digits) {
  made_.phrases.push_back({way.from,
                           way.to,
                           {std::string(digits)},
                           0,
                           first_,
                           last_,
                           static_cast<std::uint8_t>(way.cost),
                           true});
}

void PhraseWriter::read_mark(std::size_t i) {
  const std::string_view mark = token_.folded(i);
  if (mark == "." && (i == 0 || i + 1 == token_.size())) return;
  if (mark == "-" && !token_.is(i + 1, Segment::Kind::number)) return;
  const bool is_range = mark == "-" && token_.is(i - 1, Segment::Kind::number);
  say(cover(i, i).plus(kRare),
      is_range ? language_.forms("marks-between-numbers", mark) : language_.forms("marks", mark));
}

/// Also abbreviations, which are letters.
void PhraseWriter::read_symbol(std::size_t i) {
  const bool is_symbol = token_.is(i, Segment::Kind::symbol);
  const bool follows_number =
      i == 0 ? surroundings_.follows_number
             : token_.is(i - (token_[i - 1].is_mark() ? 2 : 1), Segment::Kind::number);
  // "°C" is two segments, and "km/h" three.
  for (std::size_t last = i; (is_symbol || follows_number) && last < std::min(i + 3, token_.size());
       ++last) {
    const std::string_view symbol = token_.folded(i, last);
    const std::optional<Measure> measure = measure_of(symbol);
    if (!measure || (measure->is_currency() && token_.is(i + 1, Segment::Kind::number))) continue;
    // Standing alone, these are more often words or letters.
    const bool is_doubtful =
        !is_symbol && i == 0 && (symbol.size() == 1 || token_.folded(i) == "in");
    say(cover(i, last).plus(is_doubtful ? kRare : 0), words_.names(*measure));
    if (symbol.starts_with("°") && symbol != "°")
      say(cover(i, last).plus(kRare), words_.names(*measure_of("°")));
  }
  if (token_.folded(i) == "-") say(cover(i, i), words_.minus());
  say(cover(i, i).plus(1), language_.forms("abbreviations", token_.folded(i)));
  if (is_acronym(token_.source(i, i)) && token_.folded(i) != "am" && token_.folded(i) != "pm") {
    std::string letters;
    for (const char letter : token_.source(i, i)) letters.append({letter, ' '});
    say(cover(i, i).plus(2), letters);
  }
}

void PhraseWriter::read_number(std::size_t i) {
  const Numeral numeral(token_.folded(i), language_);
  const Way way = cover(i, i);
  const std::string_view first = numeral.parts[0];
  if (numeral.is_amount) amount(way, numeral);
  if (!numeral.is_negative && !numeral.marks.empty()) {
    const bool is_known_kind = time(way, numeral) || fraction(way, numeral);
    if (!numeral.is_amount) parts(way.plus(is_known_kind ? kRare : 2), numeral);
    dates(way.plus(1), numeral);
  }
  if (!numeral.is_negative && numeral.marks.empty() && is_between(first, 1, 31) &&
      (surroundings_.is_by_month || token_.folded(token_.size() - 1) == "日")) {
    day(way, first);
  }
  if (numeral.marks.empty() && first.size() <= 3 && is_said_whole(first) &&
      !surroundings_.next.empty() && is_digit(surroundings_.next[0]) && i + 1 == token_.size()) {
    Way spaced = with_next(way);  // "10 000"
    if (numeral.is_negative) say(step(spaced), words_.minus());
    integer(spaced, std::string(first).append(surroundings_.next));
  }
  // "2024-03-07" is five segments.
  if (token_.is(i + 2, Segment::Kind::number) && token_.is(i + 4, Segment::Kind::number) &&
      token_.folded(i + 1) == "-" && token_.folded(i + 3) == "-") {
    std::string date(token_.folded(i, i + 4));
    std::ranges::replace(date, '-', '/');
    dates(cover(i, i + 4).plus(1), Numeral(date, language_));
  }
  if (numeral.is_amount) read_measure_beside(i, numeral);
  if (numeral.is_amount && !numeral.is_negative && numeral.fraction.empty() &&
      is_said_whole(numeral.whole) && i + 1 < token_.size()) {
    read_ending(i, numeral);
  }
}

/// "21st", "1960s"; "21.", "1er", "3-й".
void PhraseWriter::read_ending(std::size_t i, const Numeral& numeral) {
  const bool has_joint =
      token_.folded(i + 1) == "-" || token_.folded(i + 1) == "'" || token_.folded(i + 1) == ":";
  const std::size_t last = has_joint && i + 2 < token_.size() ? i + 2 : i + 1;
  const std::string_view ending = token_.folded(last);
  Way way = cover(i, last);
  if (!language_.has("ordinal-endings")) {
    if (ending == "." || ending == "º" || ending == "ª")
      return say(way.plus(3), words_.ordinals(numeral.whole));
    if (!token_.is(last, Segment::Kind::letters)) return;
    Forms forms = words_.ordinals(numeral.whole);
    std::erase_if(forms, [&](const std::string& form) { return !form.ends_with(ending); });
    say(way, forms);
  } else if (language_.lists("ordinal-endings", ending)) {
    if (!surroundings_.is_by_month || !is_between(numeral.whole, 1, 31))
      return say(way, words_.ordinals(numeral.whole));
    day(way, numeral.whole);
    integer(way.plus(kRare), numeral.whole);
  } else if (const std::size_t size = numeral.whole.size(); size == 2 || size == 4) {
    const Forms names = language_.forms("decades", numeral.whole.substr(size - 2).append(ending));
    if (size == 4 && !names.empty()) integer(step(way), numeral.whole.substr(0, 2));
    say(way, names);
  }
}

/// A symbol need not be said where it is written.
void PhraseWriter::read_measure_beside(std::size_t i, const Numeral& numeral) {
  const auto measure_at = [&](std::size_t at) {
    return token_.is(at, Segment::Kind::symbol) ? measure_of(token_.folded(at)) : std::nullopt;
  };
  const bool is_last = i + 1 == token_.size();
  if (const auto before = measure_at(i - 1); before && before->is_currency()) {
    money(cover(i - 1, i), numeral, *before);
    if (is_last && language_.lists("scales", surroundings_.next)) {
      Way way = with_next(cover(i - 1, i));
      amount(step(way), numeral);
      say(step(way), surroundings_.next);
      say(way, words_.names(*before));
    }
  }
  const std::optional<Measure> after = measure_at(i + 1);
  if (after && after->is_currency()) {
    if (!numeral.fraction.empty()) money(cover(i, i + 1), numeral, *after);
  } else if (after && after->symbol == "%" && language_.lists("percent-first", language_.primary)) {
    Way way = cover(i, i + 1);
    say(step(way), words_.names(*after));
    amount(way, numeral);
  }
  if (!is_last || numeral.fraction.empty()) return;
  if (const auto next = measure_of(surroundings_.next))
    money(with_next(cover(i, i)), numeral, *next);
}

}  // namespace espalier::detail
