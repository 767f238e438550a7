#include "recovery/reasons.hpp"

#include <algorithm>
#include <set>

#include "result/sentence_builder.hpp"

namespace espalier::detail {
namespace {

/// Actions for trying prefixes: a few times what it takes to parse one sentence.
constexpr std::uint64_t kPrefixEffort = 2000;

/// Keeps the first of each.
void drop_repeats(std::vector<std::string>& words) {
  std::set<std::string> seen;
  std::erase_if(words, [&](const std::string& word) { return !seen.insert(word).second; });
}

}  // namespace

std::optional<Failure> Reasons::explain(Budget budget) {
  budget.actions.reset();
  const Meter outer = std::exchange(
      search_.meter, Meter(budget, [this] { return search_.bytes() + parse_.bytes(); }));
  std::optional<Failure> failure;
  try {
    failure = diagnose(budget);
  } catch (const OutOfBudget&) {
    failure.reset();
  }
  search_.meter = outer;
  return failure;
}

Failure Reasons::diagnose(const Budget& budget) {
  search_.restart(Outlook::Paths::all);
  parse_.restart(search_.lattice.grammar(), {});
  parse_.run(search_.meter);
  path_.clear();
  length_ = 0;

  Failure failure{.unknown = unknown_words()};
  PositionId position = start_with_furthest(budget);
  for (PositionId next = position; next != kNo<PositionId>; next = go_on(position, failure)) {
    position = next;
  }
  if (length_ > 0) {
    // Where words are said early, the way on decides when the last of them ends.
    for (const Step* step : search_.outlook.best_way(search_.hypotheses.situation(position))) {
      path_.push_back(step);
    }
    failure.prefix = sentence_of(search_.lattice, path_, 0).words;
    failure.prefix.resize(length_);
  }
  Expectation expected = frontier_.expectation(length_, Frontier::Lists::brief, search_.meter);
  failure.expected = std::move(expected.words);
  failure.expected_end = expected.end;
  return failure;
}

/// Returns where that prefix ends.
PositionId Reasons::start_with_furthest(Budget budget) {
  const bool has_one_path =
      search_.lattice.has_one_path() && search_.lattice.grammar().hesitations.size() == 0;
  if (has_one_path) return Engine::kOrigin;

  budget.actions = kPrefixEffort;
  const Meter outer =
      std::exchange(search_.meter, Meter(budget, [this] { return search_.bytes(); }));
  try {
    best_first_.run(search_, [] { return kImpossible; });
  } catch (const OutOfBudget& reason) {
    if (std::string_view(reason.what) != "actions") throw;
  }
  search_.meter = outer;

  scores_.restart(search_.lattice.grammar().start_states);
  scores_.update(search_.meter);
  PositionId end = Engine::kOrigin;
  for (const HypoId id : scores_.hypos(scores_.furthest(), search_.meter)) {
    const Hypo& hypo = search_.engine.forest()[id];
    if (hypo.symbol == search_.table.end()) break;  // only a senseless table gets this far
    search_.hypotheses.append_steps(hypo.trail, path_);
    end = hypo.to;
  }
  for (const Step* step : path_) {
    if (step->word != WordId::none) say(search_.lattice[step->word]);
  }
  return end;
}

/// Lengthens the prefix by the best word that fits, or else notes what was heard and gives `kNo`.
PositionId Reasons::go_on(PositionId position, Failure& failure) {
  std::vector<Candidate> words;
  failure.heard.clear();
  failure.heard_end = false;
  for (const Candidate& candidate : search_.hypotheses.leaving(position, true)) {
    if (candidate.symbol == kNo<SymbolId>) words.push_back(candidate);
    if (candidate.symbol == search_.table.end()) failure.heard_end = true;
  }
  std::ranges::stable_sort(words, std::greater{},
                           [](const Candidate& word) { return word.score + word.outlook; });
  const std::size_t before = path_.size();
  std::set<WordId> tried;
  for (const Candidate& candidate : words) {
    search_.hypotheses.append_steps(candidate.trail, path_);
    const WordId word = path_.back()->word;
    if (tried.insert(word).second) {
      if (say(search_.lattice[word])) return search_.hypotheses.position(candidate.to);
      if (!search_.lattice[word].is_hesitation)
        failure.heard.emplace_back(search_.lattice[word].text);
    }
    path_.resize(before);
  }
  drop_repeats(failure.heard);
  return kNo<PositionId>;
}

/// A word that does not fit leaves nothing behind that could go on.
bool Reasons::say(const Lexeme& word) {
  parse_.add({length_, length_ + 1, &word, 0});
  parse_.run(search_.meter);
  if (!frontier_.reaches(length_ + 1, search_.meter)) return false;
  ++length_;
  return true;
}

std::vector<std::string> Reasons::unknown_words() {
  Outlook& outlook = search_.outlook;
  if (outlook(outlook.start()) == kImpossible) return {};
  std::vector<std::string> words;
  for (const Step* step : outlook.best_way(outlook.start())) {
    const Lexeme& word = search_.lattice[step->word];
    if (step->word != WordId::none && !word.is_sayable && !word.is_hesitation) {
      words.emplace_back(word.text);
    }
  }
  drop_repeats(words);
  return words;
}

}  // namespace espalier::detail
