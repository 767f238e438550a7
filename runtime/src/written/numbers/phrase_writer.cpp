#include "numbers/phrase_writer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "numbers/english.hpp"

namespace espalier::detail {
namespace {

struct Clock {
  std::string_view language;
  std::string_view between;
  std::string_view half_to;    ///< Before the coming hour.
  std::string_view half_past;  ///< After the hour.
};

Clock clock_of(const Language& language) {
  static constexpr auto kClocks =
      std::to_array<Clock>({{"da", "", "halv"},
                            {"de", "uhr", "halb"},
                            {"es", "y|horas", "", "y media"},
                            {"fr", "heures|heure", "", "heures et demie|heure et demie"},
                            {"it", "e", "", "e mezza|e mezzo"},
                            {"ja", "時", "", "時半"},
                            {"ko", "시", "", "시 반"},
                            {"nb", "", "halv"},
                            {"nl", "uur", "half"},
                            {"pt", "e|horas", "", "e meia"},
                            {"sv", "och", "halv"},
                            {"zh", "点|點", "", "点半|點半"}});
  const auto* found = std::ranges::find(kClocks, language.primary, &Clock::language);
  return found == kClocks.end() ? Clock{} : *found;
}

/// The most that the type holds, if there are too many digits.
std::uint64_t value_of(std::string_view digits) {
  std::uint64_t value = UINT64_MAX;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

bool is_between(std::string_view digits, std::uint64_t least, std::uint64_t most) {
  return digits.size() <= 2 && value_of(digits) >= least && value_of(digits) <= most;
}

bool is_said_whole(std::string_view digits) {
  return !digits.empty() && digits.size() <= NumberWords::kLongest &&
         (digits[0] != '0' || digits.size() == 1);
}

std::string_view without_first_zero(std::string_view digits) {
  return digits.size() == 2 && digits[0] == '0' ? digits.substr(1) : digits;
}

/// Whether the words for these two, one after the other, would say one number: "20" and "5".
bool would_merge(std::string_view before, std::string_view after) {
  return before.size() > 1 && before.back() == '0' && !after.empty() && after[0] != '0';
}

}  // namespace

bool PhraseWriter::is_clock_word(std::string_view word, const Language& language) {
  const std::string_view between = clock_of(language).between;
  return word.size() > 2 && word == between.substr(0, between.find('|'));
}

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
    } else if (language_.is_english && token_.folded(i) == "/") {
      say_any(cover(i, i).plus(kRare), "per|slash");
    } else if (language_.is_english && token_.folded(i) == "." && i > 0 && i + 1 < token_.size()) {
      say(cover(i, i).plus(kRare), "dot");
    } else if (language_.is_english && token_.folded(i) == "-" &&
               token_.is(i + 1, Segment::Kind::number)) {
      say_any(cover(i, i).plus(kRare),
              token_.is(i - 1, Segment::Kind::number) ? "dash|to" : "dash");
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

/// Also abbreviations, which are letters.
void PhraseWriter::read_symbol(std::size_t i) {
  const bool is_symbol = token_.is(i, Segment::Kind::symbol);
  const bool follows_number =
      i == 0 ? surroundings_.follows_number
             : token_.is(i - (token_[i - 1].is_mark() ? 2 : 1), Segment::Kind::number);
  // "°C" is two segments, and "km/h" three.
  for (std::size_t last = i; (is_symbol || follows_number) && last < std::min(i + 3, token_.size());
       ++last) {
    const Unit* unit = find_unit(token_.folded(i, last));
    if (unit == nullptr || (unit->is_currency() && token_.is(i + 1, Segment::Kind::number)))
      continue;
    // Standing alone, these are more often words or letters.
    const bool is_doubtful =
        !is_symbol && i == 0 && (token_.folded(i, last).size() == 1 || token_.folded(i) == "in");
    say(cover(i, last).plus(is_doubtful ? kRare : 0), words_.names(*unit));
    if (token_.folded(i, last).starts_with("°") && token_.folded(i, last) != "°") {
      say(cover(i, last).plus(kRare), words_.names(*find_unit("°")));
    }
  }
  if (token_.folded(i) == "-") say(cover(i, i), words_.minus());
  if (language_.is_english) say_any(cover(i, i).plus(1), english::expansions(token_.folded(i)));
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
  if (numeral.is_amount) read_unit_beside(i, numeral);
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
  if (!language_.is_english) {
    if (ending == "." || ending == "º" || ending == "ª")
      return say(way.plus(3), words_.ordinals(numeral.whole));
    if (!token_.is(last, Segment::Kind::letters)) return;
    Forms forms = words_.ordinals(numeral.whole);
    std::erase_if(forms, [&](const std::string& form) { return !form.ends_with(ending); });
    say(way, forms);
  } else if (ending == "st" || ending == "nd" || ending == "rd" || ending == "th") {
    if (!surroundings_.is_by_month || !is_between(numeral.whole, 1, 31))
      return say(way, words_.ordinals(numeral.whole));
    day(way, numeral.whole);
    integer(way.plus(kRare), numeral.whole);
  } else if (ending == "s" && numeral.whole.size() % 2 == 0 && numeral.whole.size() <= 4 &&
             numeral.whole.back() == '0') {
    const std::string_view digits = numeral.whole;
    const std::string_view decade = digits.substr(digits.size() - 2);
    if (digits.size() == 4) integer(step(way), digits.substr(0, 2));
    std::string name = decade == "00" ? "hundred" : words_.cardinals(decade)[0];
    say(way, name.ends_with('y') ? name.replace(name.size() - 1, 1, "ies") : name + "s");
  }
}

/// A symbol need not be said where it is written.
void PhraseWriter::read_unit_beside(std::size_t i, const Numeral& numeral) {
  const auto unit_at = [&](std::size_t at) {
    return token_.is(at, Segment::Kind::symbol) ? find_unit(token_.folded(at)) : nullptr;
  };
  if (const Unit* unit = unit_at(i - 1); unit != nullptr && unit->is_currency()) {
    money(cover(i - 1, i), numeral, *unit);
    if (english::is_scale(surroundings_.next) && i + 1 == token_.size()) {
      Way way = with_next(cover(i - 1, i));
      amount(step(way), numeral);
      say(step(way), surroundings_.next);
      say(way, words_.names(*unit));
    }
  }
  const Unit* after = unit_at(i + 1);
  if (after != nullptr && after->is_currency()) {
    if (!numeral.fraction.empty()) money(cover(i, i + 1), numeral, *after);
  } else if (after != nullptr && token_.folded(i + 1) == "%" &&
             (language_.primary == "zh" || language_.has_dotless_i)) {
    Way way = cover(i, i + 1);
    say(step(way), words_.names(*after));
    amount(way, numeral);
  }
  const Unit* next = i + 1 == token_.size() ? find_unit(surroundings_.next) : nullptr;
  if (next != nullptr && !numeral.fraction.empty()) money(with_next(cover(i, i)), numeral, *next);
}

/// As one number.
void PhraseWriter::integer(const Way& way, std::string_view digits) {
  made_.begins_number[way.from] = true;
  digits = without_first_zero(digits);
  keep_digits(way, digits);
  if (is_said_whole(digits)) say(way, words_.cardinals(digits));
}

void PhraseWriter::digit(const Way& way, char value) {
  const std::string_view digits(&value, 1);
  keep_digits(way.plus(1), digits);
  Forms forms = words_.cardinals(digits);
  if (language_.is_english && value == '0') forms = {"zero", "oh"};
  if (language_.primary == "zh" && value == '1') forms.emplace_back("幺");
  forms.resize(std::min<std::size_t>(forms.size(), paths_ == Paths::few && value != '0' ? 1 : 3));
  say(way.plus(1), forms);
  if (language_.is_english && value == '0' && paths_ == Paths::all)
    say_any(way.plus(kRare), "o|nought");
}

/// English takes digits singly or in pairs, in any mixture. In other languages that is not safe:
/// 4 and 20 would say 80 in French, and 2 and 10 would say 20 in Chinese.
void PhraseWriter::digit_groups(const Way& way, std::string_view digits) {
  constexpr std::size_t kLongestGrouped = 32;
  if (paths_ == Paths::few) return few_digit_groups(way, digits);
  const std::size_t size = digits.size();
  std::vector<Node> before{way.from};
  while (before.size() < size) before.push_back(add_node());
  before.push_back(way.to);
  const auto over = [&](std::size_t i, std::size_t count) {
    return Way{before[i], before[i + count], i == 0 ? way.cost : 0};
  };
  for (std::size_t i = 0; i < size; ++i) digit(over(i, 1), digits[i]);
  if (!language_.is_english || size > kLongestGrouped) return pairs(way, digits);

  std::vector<Node> after_rounds(size + 1);  // Where only a pair may come next; 0 if nowhere.
  for (std::size_t i = 0; i + 1 < size; ++i) {
    const std::string_view pair = digits.substr(i, 2);
    const std::string_view rest = digits.substr(i + 2);
    if (pair[0] == pair[1]) {
      Way repeat = over(i, 2).plus(kRare);
      say(step(repeat), "double");
      digit(repeat, pair[0]);
    }
    if (pair[0] == pair[1] && rest.starts_with(pair[0])) {
      Way repeat = over(i, 3).plus(kRare);
      say(step(repeat), "triple");
      digit(repeat, pair[0]);
    }
    if (pair == "00" && rest.empty() && i > 1 && digits[i - 1] != '0') say(over(i, 2), "hundred");
    if (pair == "00" && rest == "0" && i > 3 && digits[i - 1] != '0') say(over(i, 3), "thousand");
    if (pair[0] == '0' || size == 2) continue;
    Way both = over(i, 2).plus(1);
    if (pair != "10" && would_merge(pair, rest)) both.to = after_rounds[i + 2] = add_node();
    say(both, words_.cardinals(pair));
    if (after_rounds[i] != 0) say({after_rounds[i], both.to, 1}, words_.cardinals(pair));
  }
}

void PhraseWriter::few_digit_groups(const Way& way, std::string_view digits) {
  const Forms zeros = language_.is_english ? Forms{"zero", "oh"} : words_.cardinals("0");
  const std::size_t kinds =
      digits.find('0') == std::string_view::npos || !language_.is_english ? 1 : 2;
  for (std::size_t kind = 0; kind < kinds && !zeros.empty(); ++kind) {
    std::string text;
    for (const char& value : digits)
      text += (value == '0' ? zeros[kind] : words_.cardinals({&value, 1}).at(0)) + " ";
    say(way.plus(3), text);
  }
  pairs(way, digits);
}

/// From the right: "nineteen oh five", "two twenty one"; a French telephone number.
void PhraseWriter::pairs(Way way, std::string_view digits) {
  constexpr std::size_t kLongest = 10;
  const bool is_usual = language_.is_english
                            ? digits.size() > 2
                            : digits.size() % 2 == 0 && (digits.size() > 4 || digits[0] == '0');
  if (!is_usual || digits.size() > kLongest || digits.size() == 2 || !words_.can_spell()) return;
  way.cost += 2;
  for (std::size_t size = 2 - digits.size() % 2; !digits.empty(); size = 2) {
    const std::string_view pair = digits.substr(0, size);
    digits.remove_prefix(size);
    if (language_.is_english && pair == "00" && digits.empty()) return say(way, "hundred");
    std::string text;
    if (size == 2 && pair[0] == '0')
      text = (language_.is_english ? "oh" : words_.cardinals("0").at(0)) + " ";
    made_.begins_number[way.from] = true;
    say(digits.empty() ? way : step(way), text + words_.cardinals(without_first_zero(pair)).at(0));
  }
}

/// As one number, as a year, or digit by digit.
void PhraseWriter::whole_number(const Way& way, std::string_view digits) {
  // "06" is six only where the grammar cannot say its zero.
  integer(way.plus(is_said_whole(digits) ? 0 : kRare - 1), digits);
  if (digits == "0" && language_.is_english)
    say_any(way.plus(1), paths_ == Paths::few ? "oh" : "oh|o|nought");
  if (digits.size() > 1) digit_groups(way.plus(1), digits);
  if (digits.size() != 4 || digits[0] == '0') return;
  say(way.plus(1), words_.years(digits));
  if (language_.is_english && digits[1] != '0' && !digits.ends_with("00")) {
    Way year = way.plus(kRare);
    say(step(year), words_.cardinals(digits.substr(0, 2)));
    say_any(step(year), "hundred|hundred and");
    say(year, words_.cardinals(without_first_zero(digits.substr(2))));
  }
}

void PhraseWriter::amount(Way way, const Numeral& numeral) {
  keep_digits(way, numeral.canonical());
  const std::size_t significant = numeral.fraction.find_last_not_of('0') + 1;
  if (significant < numeral.fraction.size() || (numeral.whole.empty() && significant > 0)) {
    Numeral shorter = numeral;  // "20.50" is 20.5, and ".5" is 0.5.
    shorter.fraction = numeral.fraction.substr(0, significant);
    if (shorter.whole.empty()) shorter.whole = "0";
    keep_digits(way.plus(1), shorter.canonical());
  }
  if (numeral.is_negative) say(step(way), words_.minus());
  if (!numeral.fraction.empty()) return decimal(way, numeral);
  whole_number(way, numeral.whole);
}

/// A zero at the start of these is never left out, for ".05" is not ".5".
void PhraseWriter::decimals(const Way& way, std::string_view digits) {
  if (digits.size() == 1 || digits[0] != '0') return whole_number(way, digits);
  keep_digits(way.plus(3), digits);
  digit_groups(way.plus(1), digits);
}

/// Recognisers put a point into a time, or between digits that were said one by one. But one digit
/// after it is nearly always a tenth, and a number with a sign or a unit is an amount.
bool PhraseWriter::may_drop_point(const Numeral& numeral) const {
  const auto is_unit = [&](std::size_t i) {
    return i < token_.size() && find_unit(token_.folded(i)) != nullptr;
  };
  const bool has_unit = is_unit(first_ - std::size_t{1}) || is_unit(first_) || is_unit(last_) ||
                        is_unit(last_ + 1) || find_unit(surroundings_.next) != nullptr ||
                        english::is_scale(surroundings_.next);
  return paths_ == Paths::all && !numeral.whole.empty() && numeral.fraction.size() > 1 &&
         !numeral.is_negative && !has_unit;
}

void PhraseWriter::decimal(Way way, const Numeral& numeral) {
  const std::string_view whole = numeral.whole;
  const std::string_view digits = numeral.fraction;
  const Node before_mark = add_node();
  const Node after_mark = add_node();
  if (!whole.empty()) whole_number({way.from, before_mark, way.cost}, whole);
  if (whole.empty() || whole == "0") say({way.from, after_mark, way.cost + 1}, words_.point());
  if (whole.empty()) integer({way.from, before_mark, way.cost + 1}, "0");
  say({before_mark, after_mark}, words_.point());
  if (may_drop_point(numeral) && !would_merge(whole, digits)) {
    Way unsaid{way.from, way.to, way.cost + 4};
    whole_number(step(unsaid), whole);
    if (digits.size() == 2) decimals(unsaid, digits);
    if (digits.size() > 2) digit_groups(unsaid, digits);
  }
  decimals({after_mark, way.to}, digits);

  if (digits.find_first_not_of('0') == std::string_view::npos && is_said_whole(whole)) {
    say(way.plus(3), words_.cardinals(whole));
  } else if (language_.is_english && digits == "5") {
    say_any(whole.empty() || whole == "0" ? way.plus(3) : Way{before_mark, way.to, 3},
            whole.empty() || whole == "0" ? "half|a half|one half" : "and a half");
  } else if (!language_.is_english && is_said_whole(whole) &&
             whole.size() + digits.size() <= NumberWords::kLongest) {
    // Such as Russian's "two whole five tenths". The rest have been said above.
    Forms forms = words_.cardinals(numeral.whole + "." + std::string(digits));
    for (const std::string& point : words_.point()) {
      std::erase_if(forms,
                    [&](const std::string& form) { return form.find(point) != std::string::npos; });
    }
    say(way.plus(1), forms);
  }
}

/// "12.29.59", "3:30:15" or "4,1,2", with the marks unsaid, or the points said.
void PhraseWriter::parts(Way way, const Numeral& numeral) {
  if (numeral.parts[0].empty()) return;
  // "1/2" is not "one two", but "9/11" may be "nine eleven".
  const bool needs_mark =
      numeral.has_parts(2, '/') && numeral.parts[1].size() == 1 && numeral.parts[0].size() == 1;
  for (std::size_t i = 0; i < numeral.marks.size(); ++i) {
    whole_number(step(way), numeral.parts[i]);
    const Way mark = step(way);
    if (!needs_mark) say(mark, "");
    if (numeral.marks[i] == '.') say(mark.plus(1), words_.point());
    if (numeral.marks[i] == '/' && language_.is_english) say(mark.plus(kRare), "slash");
    if (numeral.marks[i] == ':' && language_.is_english) say_any(mark.plus(kRare), "colon|to");
  }
  whole_number(way, numeral.parts.back());
}

void PhraseWriter::money(const Way& way, const Numeral& numeral, const Unit& unit) {
  const Forms names = words_.names(unit);
  const bool has_change =
      numeral.fraction.size() == 2 && !numeral.is_negative && !numeral.whole.empty();
  Way plain = way.plus(has_change ? 3 : 0);
  const Way number = step(plain);
  amount(number, numeral);
  if (language_.is_english && numeral.canonical() == "1") say(number.plus(1), "a");
  say(plain, names);
  if (!has_change || numeral.fraction == "00") return;

  const Forms small = split_forms(
      language_.is_english ? unit.hundredth : "cent|cents|centimes|centavos|céntimos|centesimi");
  const Node after_whole = add_node();
  const Node before_change = add_node();
  const Node after_change = add_node();
  integer({way.from, after_whole, way.cost}, numeral.whole);
  say({after_whole, before_change}, names);
  for (const std::string& name : language_.is_english ? names : Forms())
    say({after_whole, before_change}, name + " and");
  integer({before_change, after_change}, numeral.fraction);
  say({after_change, way.to}, small);
  say({after_change, way.to, 1}, "");
  Way short_way = way.plus(2);
  if (numeral.whole == "0") {
    integer(step(short_way), numeral.fraction);
    say(short_way, small);
  } else if (numeral.fraction[0] != '0') {
    integer({after_whole, way.to, 4}, numeral.fraction);
  } else if (language_.is_english) {
    digit_groups({after_whole, way.to, 4}, numeral.fraction);
  }
}

bool PhraseWriter::time(const Way& way, const Numeral& numeral) {
  const std::string_view hours = numeral.parts[0];
  const std::string_view minutes = numeral.parts[1];
  const bool has_clock_word = is_clock_word(surroundings_.next, language_);
  if (!(numeral.has_parts(2, ':') || (numeral.has_parts(2, '.') && has_clock_word)) ||
      !is_between(hours, 0, 24) || minutes.size() != 2 || !is_between(minutes, 0, 59)) {
    return false;
  }
  if (language_.is_english) {
    english_time(way, value_of(hours), minutes);
  } else {
    other_time(way, hours, minutes);
  }
  return true;
}

void PhraseWriter::other_time(const Way& way, std::string_view hours, std::string_view minutes) {
  const Clock clock = clock_of(language_);
  for (const Way& whole : {way, with_next(way)}) {
    if (whole.to != way.to && !is_clock_word(surroundings_.next, language_)) continue;
    const Node after_hour = add_node();
    const Node before_minutes = minutes == "00" ? whole.to : add_node();
    integer({whole.from, after_hour, whole.cost}, hours);
    if (whole.to == way.to || minutes != "00") say_any({after_hour, before_minutes}, clock.between);
    if (whole.to == way.to && minutes[0] == '0') say({after_hour, before_minutes, 1}, "");
    if (whole.to == way.to && minutes[0] != '0') integer({after_hour, whole.to, 1}, minutes);
    if (minutes != "00") integer({before_minutes, whole.to}, minutes);
    if (minutes != "30") continue;
    say_any({after_hour, whole.to, 1}, clock.half_past);
    Way half = whole.plus(2);
    say_any(step(half), clock.half_to);
    integer(half, std::to_string(value_of(hours) % 12 + 1));
  }
}

/// "three thirty" and the like are among the `parts`, but as rare ways.
void PhraseWriter::english_time(const Way& way, std::uint64_t hour, std::string_view minutes) {
  const std::uint64_t minute = value_of(minutes);
  const auto on_dial = [](std::uint64_t value) { return std::to_string((value + 11) % 12 + 1); };
  const auto after_hour = [&](Way rest, bool is_on_dial) {
    if (minute == 0) say_any(rest, is_on_dial ? "o'clock" : "hundred|hundred hours");
    if (minute == 0) say(rest.plus(1), "");
    if (minute > 0 && minute < 10) say(step(rest), "oh");
    if (minute > 0) integer(rest, minutes);
  };
  Way plain = way;
  integer(step(plain), std::to_string(hour));
  after_hour(plain, hour >= 1 && hour <= 12);
  if (minute == 0 && hour % 12 == 0) say_any(way.plus(3), hour == 12 ? "noon|midday" : "midnight");
  if (hour == 0 || hour > 12) {
    Way twelve = way.plus(3);
    integer(step(twelve), on_dial(hour));
    after_hour(step(twelve), true);
    say(twelve, hour % 24 == 0 ? "a m" : "p m");
  }
  for (const bool is_past : {true, false}) {
    const std::uint64_t count = is_past ? minute : 60 - minute;
    if (minute == 0 || count > 30 || (count == 30 && !is_past)) continue;
    const Node counted = add_node();
    const Node before_hour = add_node();
    if (count % 15 == 0)
      say_any({way.from, counted, way.cost + 2}, count == 30 ? "half" : "quarter|a quarter");
    Way in_minutes{way.from, counted, way.cost + (count % 5 == 0 && count % 15 != 0 ? 3 : kRare)};
    integer(step(in_minutes), std::to_string(count));
    say(in_minutes, "");
    say(in_minutes.plus(kRare), count == 1 ? "minute" : "minutes");
    say({counted, before_hour}, is_past ? "past" : "to");
    say_any({counted, before_hour, kRare}, is_past ? "after" : "till|before");
    integer({before_hour, way.to}, on_dial(is_past ? hour : hour + 1));
  }
}

bool PhraseWriter::fraction(Way way, const Numeral& numeral) {
  const std::string_view count = numeral.parts[0];
  const std::string_view part = numeral.parts[1];
  if (!language_.is_english || !numeral.has_parts(2, '/') || !is_said_whole(count) ||
      !is_said_whole(part)) {
    return false;
  }
  Way ratio = way.plus(kRare);
  integer(step(ratio), count);
  say_any(step(ratio), "over|out of|of");
  integer(ratio, part);
  if (value_of(count) >= value_of(part)) return false;
  const std::string plural = count == "1" ? "" : "s";
  Forms names{part == "2" ? "half" : words_.ordinals(part)[0] + plural};
  if (part == "4") names.insert(names.begin(), "quarter" + plural);
  if (count == "1") say(way.plus(1), names);
  const Way number = step(way);
  say(number, words_.cardinals(count));
  if (count == "1") say_any(number, part[0] == '8' ? "an|and an" : "a|and a");
  if (count != "1" && surroundings_.follows_number)
    say(number, "and " + words_.cardinals(count)[0]);
  say(way, names);
  return true;
}

/// "March 7" is also "march the seventh", and "7 March" "the seventh of march".
void PhraseWriter::day(Way way, std::string_view digits) {
  const Forms ordinals = words_.ordinals(without_first_zero(digits));
  if (!language_.is_english) return say(way.plus(1), ordinals);
  say_any(way, ordinals[0] + "|" + ordinals[0] + " of|the " + ordinals[0]);
  say(way.plus(3), "the " + ordinals[0] + " of");
}

void PhraseWriter::dates(const Way& way, const Numeral& numeral) {
  const auto& parts = numeral.parts;
  if (!language_.is_english || numeral.is_negative ||
      !(numeral.has_parts(2, '/') || numeral.has_parts(3, '/') || numeral.has_parts(3, '.'))) {
    return;
  }
  const bool is_year_first = parts.size() == 3 && parts[0].size() == 4;
  const std::string_view year = parts.size() == 2 ? "" : parts[is_year_first ? 0 : 2];
  if (!year.empty() && year.size() != 2 && year.size() != 4) return;
  const Way before_year = year.empty() ? way : Way{way.from, add_node(), way.cost};
  if (!year.empty()) whole_number({before_year.to, way.to}, year);
  // The American order, unless the tag names another country or only the other order fits.
  const bool is_month_first = is_year_first || language_.tag == "en" ||
                              language_.tag.ends_with("US") || language_.tag.ends_with("us");
  std::string_view month = parts[is_year_first ? 1 : is_month_first ? 0 : 1];
  std::string_view number = parts[is_year_first ? 2 : is_month_first ? 1 : 0];
  if (!is_year_first && !is_between(month, 1, 12)) std::swap(month, number);
  if (!is_between(month, 1, 12) || !is_between(number, 1, 31)) return;
  Way american = before_year;
  say(step(american), english::month(value_of(month)));
  day(american, number);
  integer(american.plus(kRare), number);
  Way british = before_year;
  day(step(british), number);
  say(british, english::month(value_of(month)));
}

}  // namespace espalier::detail
