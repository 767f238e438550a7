#include "intents/word_joiner.hpp"

#include "intent/wording.hpp"
#include "text/affix.hpp"

namespace espalier::detail::intents {

Strings WordJoiner::words_of(Strings texts) {
  return memo_.solve({texts, After::gap}, [this](Key key) { return try_words(key); });
}

std::optional<std::vector<WordJoiner::Run>> WordJoiner::runs_from(Strings texts) const {
  constexpr std::size_t kMostRuns = 4000;
  std::vector<Run> runs{{"", texts}};
  for (std::size_t i = 0; i < runs.size(); ++i) {
    for (const auto [letter, rest] : network_.edges(runs[i].rest)) {
      if (network_[letter].kind != Part::Kind::text) continue;
      if (i > 0 && runs.size() > kMostRuns + network_.edges(texts).size()) return {};
      runs.push_back({runs[i].text + network_[letter].text, rest});
    }
  }
  return runs;
}

void WordJoiner::add_word(std::string_view text, After after, bool is_prefix, Strings rest) {
  if (memo_.is_waiting()) return;
  const std::string word(without_marks(text));
  if (word.empty()) return others_.push_back(rest);
  // Home Assistant lets a space stand beside a list's entry even where the template has none.
  const std::string joiner(kWordJoiner);
  for (const std::string& head : {word, joiner + word}) {
    if (after == (is_suffix(head) ? After::gap : After::text)) continue;
    edges_.push_back({network_.word(head), rest});
    // An elided article is a word of its own in written text, so it needs no joiner.
    if (is_prefix && !word.ends_with('\'')) edges_.push_back({network_.word(head + joiner), rest});
  }
}

std::optional<Strings> WordJoiner::try_words(Key key) {
  const auto [texts, after] = key;
  edges_.clear();
  others_.clear();
  const std::optional<std::vector<Run>> all_runs = runs_from(texts);
  for (const Run& run : all_runs.value_or(std::vector<Run>{{"", texts}})) {
    if (network_.has_empty(run.rest)) add_word(run.text, after, false, kEmptyString);
    for (const auto [letter, rest] : network_.copy_edges(run.rest)) {
      const Part& part = network_[letter];
      if (part.kind == Part::Kind::gap) {
        add_word(run.text, after, false, memo_.need({rest, After::gap}));
      } else if (part.kind != Part::Kind::text) {
        const After next = part.kind == Part::Kind::reference ? After::list : After::gap;
        add_word(run.text, after, true, network_.prefixed(letter, memo_.need({rest, next})));
      } else if (!all_runs) {
        add_word(part.text, after, false, memo_.need({rest, After::text}));
      }
    }
  }
  if (memo_.is_waiting()) return {};
  others_.push_back(network_.make(false, edges_));
  return network_.unite(others_);
}

}  // namespace espalier::detail::intents
