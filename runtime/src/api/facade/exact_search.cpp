#include "facade/exact_search.hpp"

#include <map>

#include "judge/hearing.hpp"
#include "judge/meanings.hpp"
#include "lattice/runs.hpp"
#include "recovery/cover.hpp"
#include "recovery/reasons.hpp"
#include "result/shown_words.hpp"

namespace espalier::detail {
namespace {

/// How many pieces the fallback's cover has; 0 for a sentence of the grammar.
std::size_t fragments_of(const Tree& tree) {
  if (tree.empty() || tree[0].label != Cover::kRoot) return 0;
  std::size_t count = 0;
  for (std::size_t piece = 1; piece < tree.size(); piece += tree[piece].size) ++count;
  return std::max<std::size_t>(count, 1);
}

}  // namespace

const ScoredLattice& ExactSearch::scored(const Settings& settings) {
  const Lattice& heard = readings_.without_captions();
  ScoredLattice& lattice = search_.lattice();
  if (!lattice.is_of(heard)) lattice.assign(heard, settings.grammar, settings.weights);
  return lattice;
}

/// What the judge will need.
LatticeSearch::Question ExactSearch::question_for(const Lattice& heard,
                                                  const Settings& settings) const {
  constexpr std::size_t kRivals = 6;
  constexpr double kRivalMargin = 3;
  // If meanings are words, a lattice's posteriors weigh the further rivals at far less cost.
  constexpr double kNarrowMargin = 1;
  if (!settings.needs_reliability()) return {};
  const bool are_words = core_.meanings(*settings.options).are_words();
  return {.seeks_ties = !are_words,
          .rivals = has_one_path(heard) ? 0 : kRivals,
          .rival_margin = are_words && !heard.is_written() ? kNarrowMargin : kRivalMargin};
}

Outcome ExactSearch::search(const Lattice& heard, const Settings& settings, Strategy* strategy) {
  const ParseOptions& options = *settings.options;
  LatticeSearch::Question question = question_for(heard, settings);
  question.strategy = strategy;
  Outcome outcome;
  outcome.result.id = heard.id();
  outcome.within_budget([&] {
    const auto use = options.verbatim ? Readings::Use::verbatim : Readings::Use::matching;
    const auto search_in = [&](const Lattice& lattice) {
      question.matches = readings_.word_matches();
      search_.search(lattice, settings, question, outcome);
    };
    search_in(readings_.read(heard, settings.grammar, settings.weights, use, core_.meter));
    if (outcome.has_sentence()) return;
    if (const Lattice* further = readings_.read_further(core_.meter)) search_in(*further);
  });
  outcome.ties = open_ties(core_.table, outcome.result, std::move(outcome.ties));
  outcome.within_budget([&] {
    if (outcome.limit != nullptr) return;
    const bool has_parse = outcome.has_sentence();
    if (options.fallback) fallback_.apply(settings, *options.fallback, outcome);
    if (has_parse || !options.explain || options.repair) return;
    // With no budget left for the reason, the lack of a parse is proven all the same.
    Findings().within_budget([&] {
      outcome.result.failure =
          explain(search_.lattice(), search_.source(), core_.automaton, core_.meter);
    });
  });
  readings_.translate(outcome.result);
  gather_evidence(settings, outcome);
  if (outcome.limit != nullptr) search_.lattice().clear();
  return outcome;
}

/// Paths that differ only in case and marks are one hearing, and only its best reading is a rival.
void ExactSearch::gather_evidence(const Settings& settings, Outcome& outcome) {
  std::vector<Sentence> rivals = std::exchange(outcome.runners_up, {});
  for (Sentence& tie : std::exchange(outcome.ties, {})) rivals.push_back(std::move(tie));
  const std::vector<Sentence*> sentences = outcome.sentences();
  if (sentences.empty()) return;
  // A text of a list stands for its variants in case and marks too. Repair weighs them alike.
  constexpr double kSharpnessOfLists = 1.25;
  const bool has_others = !rivals.empty() || sentences.size() > 1;
  const double nat = (has_others ? settings.nat(search_.lattice()) : 1) /
                     (readings_.without_captions().is_written() ? kSharpnessOfLists : 1);
  const auto evidence_for = [&](Sentence& sentence) {
    return Evidence{.log_odds = sentence.score.total / nat,
                    .twins = settings.add_values(sentence),
                    .fragments = fragments_of(sentence.tree)};
  };
  outcome.evidence.clear();
  for (Sentence* sentence : sentences) outcome.evidence.push_back(evidence_for(*sentence));

  if (rivals.empty()) return;
  const Lattice& heard = readings_.without_captions();
  std::map<std::vector<std::string>, Sentence> readings{
      {words_on(heard, outcome.result.arcs, core_.language()), outcome.result}};
  for (Sentence& rival : rivals) {
    readings_.translate(rival);
    const Sentence& best =
        readings.try_emplace(words_on(heard, rival.arcs, core_.language()), rival).first->second;
    const bool is_best_or_ties = best.arcs == rival.arcs &&
                                 best.score.grammar == rival.score.grammar &&
                                 have_same_words(best, rival);
    if (!is_best_or_ties) continue;
    Evidence evidence = evidence_for(rival);
    outcome.rivals.push_back({std::move(rival), std::move(evidence)});
  }
}

}  // namespace espalier::detail
