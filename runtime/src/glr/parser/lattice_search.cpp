#include "parser/lattice_search.hpp"

#include "beam/beam_search.hpp"
#include "beam/strategy_driver.hpp"
#include "search/exhaustive.hpp"
#include "search/sentence_builder.hpp"

namespace espalier::detail {

void LatticeSearch::clear() {
  source_.clear();
  lattice_.clear();
}

Wanted LatticeSearch::answers_wanted(const SearchSettings& settings, Question question) const {
  const SearchSettings::Answers& answers = settings.answers;
  Wanted wanted{answers.nbest, answers.best_trees};
  // With one path, proving that there is no second sentence would be a walk of the whole forest.
  if (lattice_.has_one_path() && !settings.grammar.hesitation_phrases)
    wanted.sentences = std::min<std::size_t>(answers.nbest, 1);
  if ((!question.seeks_ties && question.rivals == 0) || lattice_.sample().is_recording())
    return wanted;
  wanted.ties = question.seeks_ties;
  if (question.rivals > 0) {
    wanted.rivals = question.rivals;
    wanted.is_thorough =
        answers.has_lists() || answers.count || settings.strategy == SearchStrategy::exhaustive;
    wanted.rival_margin = question.rival_margin * settings.nat(lattice_);
  }
  return wanted;
}

void LatticeSearch::search(const Lattice& lattice, const SearchSettings& settings,
                           Question question, Findings& findings) {
  lattice_.assign(lattice, settings.grammar, settings.weights, !settings.answers.keep_forest,
                  question.matches);
  find_parses(settings, question, findings);
}

void LatticeSearch::find_parses(const SearchSettings& settings, Question question,
                                Findings& findings) {
  if (question.strategy == nullptr && parse_deterministically(settings, findings)) return;
  source_.assign(lattice_, PairPenalties::sentences_only(), meter_);
  decoder_.restart(source_, settings.grammar, settings.weights.grammar);
  Result& result = findings.result;
  findings.within_budget([&] {
    search_lattice(settings, question, findings);
    if (decoder_.has_parse()) {
      findings.take(Status::parsed, sentence_of(decoder_, decoder_.best_trees().tree(
                                                              decoder_.best_root(), meter_)));
    } else if (!findings.is_proven) {
      throw OutOfBudget{"strategy"};
    }
    if (settings.answers.count && findings.is_proven) {
      result.tree_count =
          count_parses(source_, decoder_.forest(), decoder_.engine().roots(), meter_);
    }
    const Wanted wanted = answers_wanted(settings, question);
    list_alternatives(decoder_, wanted, result);
    findings.runners_up = list_rivals(decoder_, wanted);
    findings.ties = list_ties(decoder_, wanted);
    if (settings.answers.keep_forest) result.forest = export_forest(decoder_, &lattice_.lattice());
  });
  findings.add_work(decoder_.engine().work());
  findings.add_work(best_parse_.coarse_work());
  if (findings.limit == nullptr) return;
  salvage(findings);
  throw OutOfBudget{findings.limit};
}

bool LatticeSearch::parse_deterministically(const SearchSettings& settings, Findings& findings) {
  if (settings.answers.keep_forest || settings.strategy == SearchStrategy::beam) return false;
  std::optional<Sentence> sentence = deterministic_.parse(lattice_, meter_);
  if (!sentence) return false;
  findings.take(Status::parsed, std::move(*sentence));
  findings.add_work(deterministic_.work());
  if (settings.answers.count) findings.result.tree_count = "1";
  return true;
}

/// Counting takes the whole forest, whatever order the options name.
void LatticeSearch::search_lattice(const SearchSettings& settings, Question question,
                                   Findings& findings) {
  if (question.strategy != nullptr) {
    StrategyDriver order(decoder_, source_, settings.lambda, -kImpossible, *question.strategy);
    decoder_.run(order);
    findings.is_proven = order.ran_every_action();
  } else if (settings.answers.count || settings.strategy == SearchStrategy::exhaustive) {
    Exhaustive order(decoder_);
    decoder_.run(order);
  } else if (settings.strategy == SearchStrategy::beam) {
    search_beam(settings, answers_wanted(settings, question), findings);
  } else {
    search_best_first(settings, answers_wanted(settings, question), findings);
  }
}

void LatticeSearch::search_again(WordSource& source, const SearchSettings& settings,
                                 Findings& findings) {
  findings.add_work(decoder_.engine().work());
  findings.add_work(best_parse_.coarse_work());
  best_parse_.clear();
  decoder_.restart(source, settings.grammar, settings.weights.grammar);
}

/// As in the paper's experiments, the search gets a reduced lattice. If that has no parse, it gets
/// a larger one.
void LatticeSearch::search_beam(const SearchSettings& settings, Wanted wanted, Findings& findings) {
  bool is_known_to_parse = false;
  for (double lattice_beam = SearchTuning::kLatticeBeamFrames * settings.beam_width;;) {
    BeamSearch beam(settings.beam_width);
    StrategyDriver order(decoder_, source_, settings.lambda, lattice_beam, beam);
    decoder_.run(order);
    findings.is_proven = order.ran_every_action();
    if (decoder_.has_parse()) findings.result.stage = beam.stage();
    if (decoder_.has_parse() || findings.is_proven) return;
    lattice_beam = 2 * order.held_back();
    const bool was_costly = decoder_.forest().packed_count() > SearchTuning::kCostlyRound;
    search_again(source_, settings, findings);
    if (!was_costly || std::exchange(is_known_to_parse, true)) continue;
    // With no parse at all, stage 2 would go on to parse the whole lattice. A* can tell sooner.
    search_best_first(settings, wanted, findings);
    if (!decoder_.has_parse()) return void(findings.is_proven = true);
    search_again(source_, settings, findings);
  }
}

void LatticeSearch::search_best_first(const SearchSettings& settings, Wanted wanted,
                                      Findings& findings) {
  const auto search = [&](Pruning pruning) {
    best_parse_.run([&] { return score_of_last_answer(decoder_, wanted); }, pruning,
                    BestParse::usual_coarse_threshold(decoder_.source()));
    return best_parse_.is_exact();
  };
  const std::uint32_t window = settings.window;
  const ScoredLattice::Sample sample = lattice_.sample();
  if (window == 0 || !sample.is_recording()) return void(search({}));
  if (search({.give_up_at =
                  SearchTuning::kProofEffort + SearchTuning::kProofEffortPerWord * sample.words}))
    return;

  core_.automaton.use(settings.grammar);
  // A garden path longer than the window is a dead end. Only the exact search proves a no-parse.
  for (const std::uint32_t width : {window, 4 * window}) {
    search_again(viable_.emplace(source_, core_.automaton, meter_), settings, findings);
    findings.is_proven = search({.window = width, .window_from = 0});
    if (findings.is_proven || decoder_.has_parse()) return;
  }
  search_again(source_, settings, findings);
  findings.is_proven = search({});
}

/// Takes the best sentence so far, unless its tree is out of all proportion to the work done.
void LatticeSearch::salvage(Findings& findings) {
  if (findings.has_sentence() || !decoder_.has_parse()) return;
  Meter meter({.bytes = SearchTuning::kSalvageFactor * (bytes() + core_.bytes())},
              [] { return 0; });
  findings.within_budget([&] {
    findings.take(Status::parsed,
                  sentence_of(decoder_, decoder_.best_trees().tree(decoder_.best_root(), meter)));
  });
}

}  // namespace espalier::detail
