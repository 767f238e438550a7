// The ways to say digits, decimals, fractions and sums of money.
#include "numbers/english.hpp"
#include "numbers/phrase_writer.hpp"

namespace espalier::detail {
namespace {

/// Whether the words for these two, one after the other, would say one number: "20" and "5".
bool would_merge(std::string_view before, std::string_view after) {
  return before.size() > 1 && before.back() == '0' && !after.empty() && after[0] != '0';
}

}  // namespace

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
  if (value <= '1') {
    const Forms& names = value == '0' ? language_["zero-digit"] : language_["one-digit"];
    forms.insert(forms.end(), names.begin(), names.end());
  }
  forms.resize(std::min<std::size_t>(forms.size(), paths_ == Paths::few && value != '0' ? 1 : 3));
  say(way.plus(1), forms);
  if (value == '0' && paths_ == Paths::all) say(way.plus(kRare), language_["rare-zero-digit"]);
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
  if (!language_.has("mixed-pairs") || size > kLongestGrouped) return pairs(way, digits);

  std::vector<Node> after_rounds(size + 1);  // Where only a pair may come next; 0 if nowhere.
  for (std::size_t i = 0; i + 1 < size; ++i) {
    const std::string_view pair = digits.substr(i, 2);
    const std::string_view rest = digits.substr(i + 2);
    for (std::size_t count = 2;
         count <= 3 && i + count <= size && digits[i + count - 1] == digits[i]; ++count) {
      Way repeat = over(i, count).plus(kRare);
      say(step(repeat), language_.forms("repeats", count == 2 ? "2" : "3"));
      digit(repeat, digits[i]);
    }
    if (pair == "00" && i > (rest.empty() ? 1 : 3) && digits[i - 1] != '0')
      say(over(i, size - i), language_.forms("final-zeros", digits.substr(i)));
    if (pair[0] == '0' || size == 2) continue;
    Way both = over(i, 2).plus(1);
    if (pair != "10" && would_merge(pair, rest)) both.to = after_rounds[i + 2] = add_node();
    say(both, words_.cardinals(pair));
    if (after_rounds[i] != 0) say({after_rounds[i], both.to, 1}, words_.cardinals(pair));
  }
}

void PhraseWriter::few_digit_groups(const Way& way, std::string_view digits) {
  Forms zeros = words_.cardinals("0");
  if (zeros.size() > 1) zeros.resize(1);
  if (digits.find('0') != std::string_view::npos && language_.has("zero-digit"))
    zeros.push_back(language_["zero-digit"][0]);
  for (const std::string& zero : zeros) {
    std::string text;
    for (const char& value : digits)
      text += (value == '0' ? zero : words_.cardinals({&value, 1}).at(0)) + " ";
    say(way.plus(3), text);
  }
  pairs(way, digits);
}

/// From the right: "nineteen oh five", "two twenty one"; a French telephone number.
void PhraseWriter::pairs(Way way, std::string_view digits) {
  constexpr std::size_t kLongest = 10;
  const bool is_usual = language_.has("mixed-pairs")
                            ? digits.size() > 2
                            : digits.size() % 2 == 0 && (digits.size() > 4 || digits[0] == '0');
  if (!is_usual || digits.size() > kLongest || digits.size() == 2 || !words_.can_spell()) return;
  way.cost += 2;
  for (std::size_t size = 2 - digits.size() % 2; !digits.empty(); size = 2) {
    const std::string_view pair = digits.substr(0, size);
    digits.remove_prefix(size);
    if (digits.empty() && language_.find("final-zeros", pair))
      return say(way, language_.forms("final-zeros", pair));
    std::string text;
    if (size == 2 && pair[0] == '0')
      text = (language_.has("zero-digit") ? language_["zero-digit"] : words_.cardinals("0")).at(0) +
             " ";
    made_.begins_number[way.from] = true;
    say(digits.empty() ? way : step(way), text + words_.cardinals(without_first_zero(pair)).at(0));
  }
}

/// As one number, as a year, or digit by digit.
void PhraseWriter::whole_number(const Way& way, std::string_view digits) {
  // "06" is six only where the grammar cannot say its zero.
  integer(way.plus(is_said_whole(digits) ? 0 : kRare - 1), digits);
  if (digits == "0") say(way.plus(1), language_["zero-digit"]);
  if (digits == "0" && paths_ == Paths::all) say(way.plus(2), language_["rare-zero-digit"]);
  if (digits.size() > 1) digit_groups(way.plus(1), digits);
  if (digits.size() != 4 || digits[0] == '0') return;
  say(way.plus(1), words_.years(digits));
  if (language_.has("year-hundred") && digits[1] != '0' && !digits.ends_with("00")) {
    Way year = way.plus(kRare);
    say(step(year), words_.cardinals(digits.substr(0, 2)));
    say(step(year), language_["year-hundred"]);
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
/// after it is nearly always a tenth, and a number with a sign or a measure is an amount.
bool PhraseWriter::may_drop_point(const Numeral& numeral) const {
  const auto is_measure = [&](std::size_t i) {
    return i < token_.size() && measure_of(token_.folded(i));
  };
  const bool has_measure = is_measure(first_ - std::size_t{1}) || is_measure(first_) ||
                           is_measure(last_) || is_measure(last_ + 1) ||
                           measure_of(surroundings_.next) ||
                           language_.lists("scales", surroundings_.next);
  return paths_ == Paths::all && !numeral.whole.empty() && numeral.fraction.size() > 1 &&
         !numeral.is_negative && !has_measure;
}

void PhraseWriter::decimal(Way way, const Numeral& numeral) {
  const std::string_view whole = numeral.whole;
  const std::string_view digits = numeral.fraction;
  const bool is_below_one = whole.empty() || whole == "0";
  const Node before_mark = add_node();
  const Node after_mark = add_node();
  if (!whole.empty()) whole_number({way.from, before_mark, way.cost}, whole);
  if (is_below_one) say({way.from, after_mark, way.cost + 1}, words_.point());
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
  } else if (digits == "5" && language_.has("half")) {
    if (is_below_one) say(way.plus(3), language_["half"]);
    if (!is_below_one) say({before_mark, way.to, 3}, language_["and-a-half"]);
  } else if (is_said_whole(whole) && whole.size() + digits.size() <= kLongestNumber) {
    say(way.plus(1), words_.decimals(numeral.whole + "." + std::string(digits)));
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
    say(mark.plus(kRare), language_.forms("marks-between-numbers", {&numeral.marks[i], 1}));
  }
  whole_number(way, numeral.parts.back());
}

void PhraseWriter::money(const Way& way, const Numeral& numeral, const Measure& currency) {
  const Forms names = words_.names(currency);
  const bool has_change =
      numeral.fraction.size() == 2 && !numeral.is_negative && !numeral.whole.empty();
  Way plain = way.plus(has_change ? 3 : 0);
  const Way number = step(plain);
  amount(number, numeral);
  if (numeral.canonical() == "1") say(number.plus(1), language_["one-of-currency"]);
  say(plain, names);
  if (!has_change || numeral.fraction == "00") return;

  const Forms small = language_.has_table("hundredths")
                          ? language_.forms("hundredths", currency.symbol)
                          : language_["cents"];
  const Node after_whole = add_node();
  const Node before_change = add_node();
  const Node after_change = add_node();
  integer({way.from, after_whole, way.cost}, numeral.whole);
  say({after_whole, before_change}, names);
  for (const std::string& joint : language_["before-cents"]) {
    for (const std::string& name : names) say({after_whole, before_change}, name + " " + joint);
  }
  integer({before_change, after_change}, numeral.fraction);
  say({after_change, way.to}, small);
  say({after_change, way.to, 1}, "");
  Way short_way = way.plus(2);
  if (numeral.whole == "0") {
    integer(step(short_way), numeral.fraction);
    say(short_way, small);
  } else if (numeral.fraction[0] != '0') {
    integer({after_whole, way.to, 4}, numeral.fraction);
  } else if (language_.has("zero-digit")) {
    digit_groups({after_whole, way.to, 4}, numeral.fraction);
  }
}

bool PhraseWriter::fraction(Way way, const Numeral& numeral) {
  const std::string_view count = numeral.parts[0];
  const std::string_view part = numeral.parts[1];
  if (!language_.has("ratio") || !numeral.has_parts(2, '/') || !is_said_whole(count) ||
      !is_said_whole(part)) {
    return false;
  }
  Way ratio = way.plus(kRare);
  integer(step(ratio), count);
  say(step(ratio), language_["ratio"]);
  integer(ratio, part);
  // The names of fractions are English grammar, and ICU has none for other languages.
  if (value_of(count) >= value_of(part) || !language_.is_english) return false;
  const Forms names = english::denominators(value_of(part), count != "1");
  if (count == "1") say(way.plus(1), names);
  const Way number = step(way);
  say(number, words_.cardinals(count));
  if (count == "1") say(number, part[0] == '8' ? Forms{"an", "and an"} : Forms{"a", "and a"});
  if (count != "1" && surroundings_.follows_number)
    say(number, "and " + words_.cardinals(count)[0]);
  say(way, names);
  return true;
}

}  // namespace espalier::detail
