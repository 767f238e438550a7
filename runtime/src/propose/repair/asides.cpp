// What Whisper adds to a command: a stock phrase such as "Thank you.", or the command over again.
// Repair passes over these whole, so that they can neither lose a command nor become one.
#include <algorithm>
#include <array>
#include <span>

#include "judge/hearing.hpp"
#include "lattice/runs.hpp"
#include "repair/spelt_lattice.hpp"

namespace espalier::detail {
namespace {

using Run = std::span<const std::uint32_t>;

bool ends_sentence(const Lattice& heard, std::uint32_t arc) {
  constexpr std::array<std::string_view, 7> kStops{".", "!", "?", "…", "。", "！", "？"};
  const std::string_view token = heard.spelling(heard.arcs()[arc].word);
  return std::ranges::any_of(kStops, [&](std::string_view stop) { return token.ends_with(stop); });
}

/// Only a whole sentence counts, so that "thank you" within one is left to the grammar.
void mark_stock_phrases(const Lattice& heard, Run rest, SpokenLanguage& language,
                        std::vector<bool>& is_aside) {
  while (!rest.empty()) {
    const auto last = std::ranges::find_if(
        rest.first(rest.size() - 1), [&](std::uint32_t arc) { return ends_sentence(heard, arc); });
    const Run sentence(rest.begin(), last + 1);
    const std::vector<std::string> words = words_on(heard, sentence, language);
    const FunctionWords& small = language.function_words();
    if (small.is_stock_phrase(words) && small.count(words, FunctionWords::Class::negation) == 0) {
      for (const std::uint32_t arc : sentence) is_aside[arc] = true;
    }
    rest = rest.subspan(sentence.size());
  }
}

/// The text must be one stretch at least twice over; the last time may be cut short. "1 2 1 2" is
/// no repeat, for numbers do that, and nor is "up up" unless a stop parts the two.
Run repeats_in(const Lattice& heard, Run run, SpokenLanguage& language) {
  std::vector<std::vector<std::string>> tokens;
  for (const std::uint32_t& arc : run) tokens.push_back(words_on(heard, {&arc, 1}, language));
  const auto is_word = [&](const std::string& word) { return !language.is_number(word); };
  bool has_word = false;
  for (std::size_t period = 1; 2 * period <= tokens.size(); ++period) {
    has_word = has_word || std::ranges::any_of(tokens[period - 1], is_word);
    const auto later = std::span(tokens).subspan(period);
    const bool is_whole = period > 1 || ends_sentence(heard, run[0]);
    if (has_word && is_whole && std::equal(later.begin(), later.end(), tokens.begin()))
      return run.subspan(period);
  }
  return {};
}

}  // namespace

std::vector<bool> find_asides(const Lattice& heard, SpokenLanguage& language) {
  std::vector<bool> is_aside(heard.arcs().size());
  if (!heard.is_written()) return is_aside;
  for (std::vector<std::uint32_t>& run : unforked_runs(heard)) {
    std::erase_if(
        run, [&](std::uint32_t arc) { return heard.spelling(heard.arcs()[arc].word).empty(); });
    mark_stock_phrases(heard, run, language, is_aside);
    std::erase_if(run, [&](std::uint32_t arc) { return is_aside[arc]; });
    for (const std::uint32_t arc : repeats_in(heard, run, language)) is_aside[arc] = true;
  }
  return is_aside;
}

}  // namespace espalier::detail
