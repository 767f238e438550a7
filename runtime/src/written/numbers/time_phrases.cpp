// The ways to say times and dates.
#include "numbers/phrase_writer.hpp"

namespace espalier::detail {
namespace {

std::string on_dial(std::uint64_t hour) { return std::to_string((hour + 11) % 12 + 1); }

}  // namespace

bool PhraseWriter::is_clock_word(std::string_view word, const Language& language) {
  return word.size() > 2 && language.has("after-hour") && word == language["after-hour"][0];
}

bool PhraseWriter::time(const Way& way, const Numeral& numeral) {
  const std::string_view hours = numeral.parts[0];
  const std::string_view minutes = numeral.parts[1];
  const bool has_clock_word = is_clock_word(surroundings_.next, language_);
  if (!(numeral.has_parts(2, ':') || (numeral.has_parts(2, '.') && has_clock_word)) ||
      !is_between(hours, 0, 24) || minutes.size() != 2 || !is_between(minutes, 0, 59)) {
    return false;
  }
  if (language_.has("past")) {
    dial_time(way, value_of(hours), minutes);
  } else {
    plain_time(way, hours, minutes);
  }
  return true;
}

/// The hours and then the minutes, and the language's ways to say half past.
void PhraseWriter::plain_time(const Way& way, std::string_view hours, std::string_view minutes) {
  for (const Way& whole : {way, with_next(way)}) {
    if (whole.to != way.to && !is_clock_word(surroundings_.next, language_)) continue;
    const Node after_hour = add_node();
    const Node before_minutes = minutes == "00" ? whole.to : add_node();
    integer({whole.from, after_hour, whole.cost}, hours);
    if (whole.to == way.to || minutes != "00")
      say({after_hour, before_minutes}, language_["after-hour"]);
    if (whole.to == way.to && minutes[0] == '0') say({after_hour, before_minutes, 1}, "");
    if (whole.to == way.to && minutes[0] != '0') integer({after_hour, whole.to, 1}, minutes);
    if (minutes != "00") integer({before_minutes, whole.to}, minutes);
    if (minutes != "30") continue;
    say({after_hour, whole.to, 1}, language_["half-past"]);
    Way half = whole.plus(2);
    say(step(half), language_["half-to"]);
    integer(half, on_dial(value_of(hours) + 1));
  }
}

/// "three thirty" and the like are among the `parts`, but as rare ways.
void PhraseWriter::dial_time(const Way& way, std::uint64_t hour, std::string_view minutes) {
  const std::uint64_t minute = value_of(minutes);
  const auto after_hour = [&](Way rest, bool is_on_dial) {
    if (minute == 0) say(rest, is_on_dial ? language_["oclock"] : language_["full-hour"]);
    if (minute == 0) say(rest.plus(1), "");
    if (minute > 0 && minute < 10) say(step(rest), language_["zero-digit"]);
    if (minute > 0) integer(rest, minutes);
  };
  Way plain = way;
  integer(step(plain), std::to_string(hour));
  after_hour(plain, hour >= 1 && hour <= 12);
  if (minute == 0) say(way.plus(3), language_.forms("hour-names", std::to_string(hour)));
  if (hour == 0 || hour > 12) {
    Way twelve = way.plus(3);
    integer(step(twelve), on_dial(hour));
    after_hour(step(twelve), true);
    say(twelve, language_["am-pm"].at(hour % 24 == 0 ? 0 : 1));
  }
  if (minute > 30) relative_time(way, 60 - minute, hour + 1, language_["to"]);
  if (minute > 0 && minute <= 30) relative_time(way, minute, hour, language_["past"]);
}

/// So many minutes past or to the hour. Only the first of the `links` is usual.
void PhraseWriter::relative_time(const Way& way, std::uint64_t count, std::uint64_t hour,
                                 const Forms& links) {
  const Node counted = add_node();
  const Node before_hour = add_node();
  say({way.from, counted, way.cost + 2}, language_.forms("minute-names", std::to_string(count)));
  Way in_minutes{way.from, counted, way.cost + (count % 5 == 0 && count % 15 != 0 ? 3 : kRare)};
  integer(step(in_minutes), std::to_string(count));
  say(in_minutes, "");
  say(in_minutes.plus(kRare), language_["minutes"].at(count == 1 ? 0 : 1));
  say({counted, before_hour}, links.at(0));
  say({counted, before_hour, kRare}, Forms(links.begin() + 1, links.end()));
  integer({before_hour, way.to}, on_dial(hour));
}

/// "March 7" is also "march the seventh", and "7 March" "the seventh of march".
void PhraseWriter::day(Way way, std::string_view digits) {
  const Forms ordinals = words_.ordinals(without_first_zero(digits));
  if (!language_.has("days")) return say(way.plus(1), ordinals);
  for (std::string form : language_["days"]) {
    say(way, form.replace(form.find('*'), 1, ordinals.at(0)));
    ++way.cost;
  }
}

void PhraseWriter::dates(const Way& way, const Numeral& numeral) {
  const auto& parts = numeral.parts;
  if (!language_.has("months") || numeral.is_negative ||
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
  const std::string& name = language_["months"].at(value_of(month) - 1);
  Way american = before_year;
  say(step(american), name);
  day(american, number);
  integer(american.plus(kRare), number);
  Way british = before_year;
  day(step(british), number);
  say(british, name);
}

}  // namespace espalier::detail
