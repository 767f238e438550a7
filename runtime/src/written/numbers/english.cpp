#include "numbers/english.hpp"

#include <array>
#include <unordered_map>
#include <utility>

namespace espalier::detail::english {
namespace {

constexpr auto kOnes = std::to_array<std::string_view>(
    {"zero",     "one",     "two",     "three",     "four",     "five",    "six",
     "seven",    "eight",   "nine",    "ten",       "eleven",   "twelve",  "thirteen",
     "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"});
constexpr auto kTens = std::to_array<std::string_view>(
    {"twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"});
constexpr auto kScales =
    std::to_array<std::string_view>({"trillion", "billion", "million", "thousand"});

void append_word(std::string& text, std::string_view word) {
  text.append(text.empty() ? "" : " ").append(word);
}

void append_below_thousand(std::string& text, std::uint64_t value, bool with_and, bool is_last) {
  if (value >= 100) {
    append_word(text, kOnes.at(value / 100));
    append_word(text, "hundred");
  }
  const std::uint64_t rest = value % 100;
  if (rest == 0) return;
  if (with_and && (value >= 100 || (is_last && !text.empty()))) append_word(text, "and");
  if (rest >= kOnes.size()) append_word(text, kTens.at(rest / 10 - 2));
  if (rest < kOnes.size() || rest % 10 != 0)
    append_word(text, kOnes.at(rest < kOnes.size() ? rest : rest % 10));
}

std::string spelt(std::uint64_t value, bool with_and) {
  if (value == 0) return "zero";
  std::string text;
  std::uint64_t scale = 1'000'000'000'000;
  for (const std::string_view name : kScales) {
    if (const std::uint64_t count = value / scale % 1000; count != 0) {
      append_below_thousand(text, count, with_and, false);
      append_word(text, name);
    }
    scale /= 1000;
  }
  append_below_thousand(text, value % 1000, with_and, true);
  return text;
}

std::string as_ordinal(std::string cardinal) {
  static constexpr auto kEndings =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"one", "first"},
                                                                    {"two", "second"},
                                                                    {"three", "third"},
                                                                    {"ve", "fth"},
                                                                    {"eight", "eighth"},
                                                                    {"nine", "ninth"},
                                                                    {"y", "ieth"}});
  for (const auto& [ending, changed] : kEndings) {
    if (!cardinal.ends_with(ending)) continue;
    cardinal.resize(cardinal.size() - ending.size());
    return cardinal.append(changed);
  }
  return cardinal + "th";
}

const std::unordered_map<std::string, std::uint32_t>& values_by_word() {
  static const auto kValues = [] {
    std::unordered_map<std::string, std::uint32_t> values;
    const auto add = [&](std::string_view name, std::uint32_t value) {
      values[std::string(name)] = values[as_ordinal(std::string(name))] = value;
    };
    for (std::uint32_t i = 0; i < kOnes.size(); ++i) add(kOnes.at(i), i);
    for (std::uint32_t i = 0; i < kTens.size(); ++i) add(kTens.at(i), 10 * (i + 2));
    add("hundred", 100);
    add("thousand", 1'000);
    add("million", 1'000'000);
    for (const std::string_view name : {"billion", "trillion"}) add(name, 1'000'000'000);
    return values;
  }();
  return kValues;
}

}  // namespace

std::vector<std::string> cardinals(std::uint64_t value) {
  std::vector<std::string> forms{spelt(value, false)};
  if (value < 100) return forms;
  if (std::string british = spelt(value, true); british != forms[0])
    forms.push_back(std::move(british));
  if (!forms[0].starts_with("one ")) return forms;
  const std::size_t count = forms.size();
  for (const std::string_view article : {"a ", ""}) {
    for (std::size_t i = count; i-- > 0;)
      forms.push_back(std::string(article) + forms[i].substr(4));
  }
  return forms;
}

std::vector<std::string> ordinals(std::uint64_t value) {
  std::vector<std::string> forms = cardinals(value);
  for (std::string& form : forms) form = as_ordinal(std::move(form));
  return forms;
}

std::vector<std::string> denominators(std::uint64_t value, bool is_plural) {
  const std::string ending = is_plural ? "s" : "";
  if (value == 4) return {"quarter" + ending, "fourth" + ending};
  return {value == 2 ? "half" : ordinals(value)[0] + ending};
}

bool is_number(std::string_view word) { return values_by_word().contains(std::string(word)); }

std::uint32_t value_of(std::string_view word) {
  const auto found = values_by_word().find(std::string(word));
  return found == values_by_word().end() ? 0 : found->second;
}

std::optional<Digits> digits_said_by(std::string_view word) {
  // By their starts, so that "twen" stands for "twenty", "twentieth" and "twenties".
  static constexpr auto kStarts = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"one", "1"},     {"first", "1"},   {"two", "2"},      {"second", "2"},  {"three", "3"},
       {"thir", "13"},   {"four", "14"},   {"fort", "4"},     {"five", "5"},    {"fif", "15"},
       {"six", "16"},    {"seven", "17"},  {"eight", "18"},   {"nin", "19"},    {"ten", "1"},
       {"eleven", "1"},  {"twel", "12"},   {"twen", "2"},     {"hundred", "1"}, {"thousand", "1"},
       {"million", "1"}, {"billion", "1"}, {"trillion", "1"}, {"zero", ""},     {"oh", ""},
       {"half", ""},     {"quarter", ""},  {"noon", ""},      {"mid", ""},      {"dollar", ""},
       {"euro", ""},     {"pound", ""}});
  for (const auto& [start, digits] : kStarts) {
    if (word.starts_with(start)) return digits_in(digits);
  }
  return std::nullopt;
}

}  // namespace espalier::detail::english
