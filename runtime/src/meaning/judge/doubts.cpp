// Which words of a sentence a low factor, or a broken rule, is about.
#include <algorithm>

#include "judge/comparison.hpp"
#include "judge/departure.hpp"
#include "judge/features.hpp"
#include "result/shown_words.hpp"

namespace espalier::detail {

Doubt doubt_about(const Comparison& comparison, Doubt::Reason reason, std::string heard,
                  std::uint32_t start, std::uint32_t end) {
  return {reason, std::move(heard), comparison.text(start, end), {}, start, end};
}

Doubt doubt_about(const Comparison& comparison, const Change& change) {
  using enum Doubt::Reason;
  const auto reason = change.heard.empty() ? added : change.start == change.end ? dropped : changed;
  return doubt_about(comparison, reason, change.heard_text(), change.start, change.end);
}

Doubt doubt_about(const Comparison& comparison, const Departure& departure) {
  std::string heard;
  for (const Hearing::Word& word : departure.heard)
    heard.append(heard.empty() ? "" : " ").append(word.text);
  return doubt_about(comparison, Doubt::Reason::unsure, std::move(heard), departure.start,
                     departure.end);
}

Doubt doubt_about_hearing(const Comparison& comparison) {
  using enum Doubt::Reason;
  const std::string whole = comparison.text(0, comparison.size());
  if (no_speech_of(comparison) > 0.5)
    return doubt_about(comparison, no_speech, whole, 0, comparison.size());
  const std::vector<Word>& words = comparison.sentence.words;
  const auto clarity = [&](const Word& word) { return comparison.clarity(word.arc); };
  const auto least = std::ranges::min_element(words, {}, clarity);
  if (least == words.end() || clarity(*least) == 1)
    return doubt_about(comparison, unsure, whole, 0, comparison.size());
  const auto at = static_cast<std::uint32_t>(least - words.begin());
  for (const Departure& departure : comparison.departures()) {
    if (departure.start <= at && at < departure.end) return doubt_about(comparison, departure);
  }
  return doubt_about(comparison, unsure, least->text, at, at + 1);
}

Doubt doubt_about_rival(const Comparison& comparison, const Sentence* rival) {
  std::span<const Word> own = comparison.sentence.words;
  std::span<const Word> other = rival != nullptr ? rival->words : own;
  const auto is_same = [](const Word& a, const Word& b) { return a.text == b.text; };
  const auto start = static_cast<std::uint32_t>(
      std::ranges::equal(own, other, is_same) ? 0 : trim_common_ends(own, other, is_same));
  const auto end = static_cast<std::uint32_t>(start + own.size());
  Doubt doubt = doubt_about(comparison, Doubt::Reason::ambiguous, joined_text(own), start, end);
  doubt.rival = joined_text(other);
  for (const Change& change : comparison.evidence.changes) {
    if (change.start <= start && end <= change.end) doubt.heard = change.heard_text();
  }
  return doubt;
}

Doubt doubt_about_twins(const Comparison& comparison) {
  const Twins& twins = comparison.evidence.twins;
  const std::string words = comparison.text(twins.start, twins.end);
  return {Doubt::Reason::ambiguous, words, words, words, twins.start, twins.end};
}

}  // namespace espalier::detail
