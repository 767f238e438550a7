#include "judge/doubts.hpp"

#include <algorithm>
#include <utility>

#include "judge/features.hpp"
#include "result/shown_words.hpp"

namespace espalier::detail {
namespace {

/// Words of the first choice that stand together and were left out.
struct LeftOutRun {
  std::string text;
  std::size_t position;
};

std::vector<LeftOutRun> runs_left_out(const Departure& departure) {
  std::vector<LeftOutRun> runs;
  std::size_t next = SIZE_MAX;
  for (const Departure::LeftOut& word : departure.left_out) {
    if (std::exchange(next, word.position + 1) == word.position) {
      runs.back().text.append(" ").append(word.text);
    } else {
      runs.push_back({word.text, word.position});
    }
  }
  return runs;
}

/// With only their positions filled in.
std::vector<Doubt> runs_brought_in(const Comparison& comparison) {
  WordRun unplaced = comparison.departure().brought_in;
  std::vector<Doubt> runs;
  for (std::uint32_t i = 0; i < comparison.size() && !unplaced.empty(); ++i) {
    const auto found = std::ranges::find_first_of(unplaced, comparison.path_words(i));
    if (found == unplaced.end()) continue;
    unplaced.erase(found);
    if (runs.empty() || runs.back().end != i) runs.push_back({.start = i});
    runs.back().end = i + 1;
  }
  return runs;
}

}  // namespace

Doubt doubt_about(const Comparison& comparison, Doubt::Reason reason, std::string heard,
                  std::uint32_t start, std::uint32_t end) {
  return {reason, std::move(heard), comparison.text(start, end), {}, start, end};
}

Doubt doubt_about(const Comparison& comparison, const Change& change) {
  using enum Doubt::Reason;
  const auto reason = change.heard.empty() ? added : change.start == change.end ? dropped : changed;
  return doubt_about(comparison, reason, change.heard_text(), change.start, change.end);
}

/// Words that were left out belong with those brought in at about the same position, if any were.
std::vector<Doubt> doubts_about_departure(const Comparison& comparison, Doubt::Reason reason) {
  constexpr std::size_t kNear = 2;
  const std::vector<Change>& changes = comparison.evidence().changes;
  if (comparison.hearing().kind == Hearing::Kind::frames && !changes.empty()) {
    const Change& worst = *std::ranges::max_element(changes, {}, &Change::loss);
    return {doubt_about(comparison, reason, worst.heard_text(), worst.start, worst.end)};
  }
  std::vector<Doubt> doubts = runs_brought_in(comparison);
  for (LeftOutRun& run : runs_left_out(comparison.departure())) {
    const auto own = std::ranges::find_if(doubts, [&](const Doubt& doubt) {
      return doubt.heard.empty() && doubt.start <= run.position + kNear &&
             run.position <= doubt.start + kNear;
    });
    const auto at =
        static_cast<std::uint32_t>(std::min<std::size_t>(run.position, comparison.size()));
    (own != doubts.end() ? *own : doubts.emplace_back(Doubt{.start = at, .end = at})).heard =
        std::move(run.text);
  }
  if (doubts.empty()) doubts.push_back({.end = comparison.size()});
  for (Doubt& doubt : doubts)
    doubt = doubt_about(comparison, reason, std::move(doubt.heard), doubt.start, doubt.end);
  return doubts;
}

std::vector<Doubt> doubts_about_hearing(const Comparison& comparison) {
  using enum Doubt::Reason;
  const std::string whole = comparison.text(0, comparison.size());
  if (no_speech_of(comparison) > 0.5)
    return {doubt_about(comparison, no_speech, whole, 0, comparison.size())};
  if (comparison.hearing().lattice != nullptr && !comparison.departure().empty())
    return doubts_about_departure(comparison, unsure);
  const std::vector<Word>& words = comparison.sentence().words;
  const auto clarity = [&](const Word& word) { return comparison.clarity(word.arc); };
  const auto least = std::ranges::min_element(words, {}, clarity);
  if (least == words.end() || clarity(*least) == 1)
    return {doubt_about(comparison, unsure, whole, 0, comparison.size())};
  const auto at = static_cast<std::uint32_t>(least - words.begin());
  return {doubt_about(comparison, unsure, least->text, at, at + 1)};
}

Doubt doubt_about_rival(const Comparison& comparison, const Sentence* rival) {
  std::span<const Word> own = comparison.sentence().words;
  std::span<const Word> other = rival != nullptr ? rival->words : own;
  std::uint32_t start = 0;
  if (!std::ranges::equal(own, other, {}, &Word::text, &Word::text)) {
    for (; !own.empty() && !other.empty() && own[0].text == other[0].text; ++start) {
      own = own.subspan(1);
      other = other.subspan(1);
    }
    while (!own.empty() && !other.empty() && own.back().text == other.back().text) {
      own = own.first(own.size() - 1);
      other = other.first(other.size() - 1);
    }
  }
  const auto end = static_cast<std::uint32_t>(start + own.size());
  Doubt doubt = doubt_about(comparison, Doubt::Reason::ambiguous, joined_text(own), start, end);
  doubt.rival = joined_text(other);
  for (const Change& change : comparison.evidence().changes) {
    if (change.start <= start && end <= change.end) doubt.heard = change.heard_text();
  }
  return doubt;
}

}  // namespace espalier::detail
