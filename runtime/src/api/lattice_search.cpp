#include "api/lattice_search.hpp"

#include <map>

#include "api/ties.hpp"
#include "beam/beam_search.hpp"
#include "beam/strategy_driver.hpp"
#include "judge/hearing.hpp"
#include "lexicon/values.hpp"
#include "recovery/cover.hpp"
#include "recovery/reasons.hpp"
#include "result/shown_words.hpp"
#include "search/exhaustive.hpp"
#include "search/forest_export.hpp"
#include "search/sentence_builder.hpp"
#include "source/path_count.hpp"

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

void LatticeSearch::clear() {
  source_.clear();
  lattice_.clear();
}

const ScoredLattice& LatticeSearch::scored(const Settings& settings) {
  const Lattice& heard = readings_.without_captions();
  if (!lattice_.is_of(heard)) lattice_.assign(heard, settings.grammar, settings.weights);
  return lattice_;
}

Outcome LatticeSearch::search(const Lattice& heard, const Settings& settings, Strategy* strategy) {
  const ParseOptions& options = *settings.options;
  // If meanings are words, a lattice's posteriors weigh the further rivals at far less cost.
  constexpr double kRivalMargin = 3;
  constexpr double kNarrowMargin = 1;
  const bool has_posteriors = !heard.is_written() && core_.meanings(options).are_words();
  Question question{strategy, settings.needs_reliability()};
  if (question.seeks_ties && heard.arcs().size() >= heard.node_count())
    question.rival_margin = has_posteriors ? kNarrowMargin : kRivalMargin;
  Outcome outcome;
  outcome.result.id = heard.id();
  const auto search = [&](const Lattice& read) {
    lattice_.assign(read, settings.grammar, settings.weights, !options.keep_forest);
    find_parses(settings, question, outcome);
  };
  within_budget(outcome, [&] {
    search(readings_.read(heard, settings.grammar, settings.weights,
                          options.verbatim ? Readings::Use::verbatim : Readings::Use::matching,
                          meter_));
    if (outcome.found == Outcome::Found::nothing) {
      if (const Lattice* further = readings_.read_further(meter_)) search(*further);
    }
    const bool has_parse = outcome.found != Outcome::Found::nothing;
    if (options.fallback && (has_parse || !cover_utterances(settings, outcome)))
      fall_back(settings, outcome);
    if (has_parse || !options.explain || options.repair) return;
    // With no budget left for the reason, the lack of a parse is proven all the same.
    Outcome ignored;
    within_budget(ignored, [&] {
      outcome.result.failure = explain(lattice_, source_, core_.automaton, meter_);
    });
  });
  readings_.translate(outcome.result);
  gather_evidence(settings, outcome);
  if (outcome.limit != nullptr) lattice_.clear();
  return outcome;
}

/// Paths that differ only in case and marks are one hearing, and only its best reading is a rival.
void LatticeSearch::gather_evidence(const Settings& settings, Outcome& outcome) {
  const std::vector<Sentence*> sentences = outcome.sentences();
  if (sentences.empty()) return;
  // A text of a list stands for its variants in case and marks too. Repair weighs them alike.
  constexpr double kSharpnessOfLists = 1.25;
  const bool has_others = !outcome.rivals.empty() || sentences.size() > 1;
  const double nat = (has_others ? settings.nat(lattice_) : 1) /
                     (readings_.without_captions().is_written() ? kSharpnessOfLists : 1);
  const auto evidence_for = [&](Sentence& sentence) {
    return Evidence{.log_odds = sentence.score.total / nat,
                    .twins = add_values(settings.grammar, sentence),
                    .fragments = fragments_of(sentence.tree)};
  };
  outcome.evidence.clear();
  for (Sentence* sentence : sentences) outcome.evidence.push_back(evidence_for(*sentence));

  if (outcome.rivals.empty()) return;
  const Lattice& heard = readings_.without_captions();
  std::map<std::vector<std::string>, Sentence> readings{
      {words_on(heard, outcome.result.arcs, core_.language()), outcome.result}};
  std::vector<Candidate> kept;
  for (Candidate& rival : outcome.rivals) {
    readings_.translate(rival.sentence);
    const Sentence& best =
        readings.try_emplace(words_on(heard, rival.sentence.arcs, core_.language()), rival.sentence)
            .first->second;
    const bool is_best_or_ties = best.arcs == rival.sentence.arcs &&
                                 best.score.grammar == rival.sentence.score.grammar &&
                                 have_same_words(best, rival.sentence);
    if (!is_best_or_ties) continue;
    rival.evidence = evidence_for(rival.sentence);
    kept.push_back(std::move(rival));
  }
  outcome.rivals = std::move(kept);
}

Wanted LatticeSearch::answers_wanted(const Settings& settings, Question question) const {
  constexpr std::size_t kRivals = 6;
  const ParseOptions& options = *settings.options;
  Wanted wanted{options.nbest, options.best_trees};
  // With one path, proving that there is no second sentence would be a walk of the whole forest.
  if (lattice_.has_one_path() && options.hesitations.empty())
    wanted.sentences = std::min<std::size_t>(options.nbest, 1);
  if (!question.seeks_ties || lattice_.sample().is_recording()) return wanted;
  wanted.ties = !core_.meanings(options).are_words();
  if (question.rival_margin > 0) {
    wanted.rivals = kRivals;
    wanted.is_thorough = options.nbest > 1 || options.best_trees > 1 || options.count ||
                         options.strategy == SearchStrategy::exhaustive;
    wanted.rival_margin = question.rival_margin * settings.nat(lattice_);
  }
  return wanted;
}

void LatticeSearch::find_parses(const Settings& settings, Question question, Outcome& outcome) {
  if (question.strategy == nullptr && parse_deterministically(settings, outcome)) return;
  source_.assign(lattice_, PairPenalties::sentences_only(), meter_);
  decoder_.restart(source_, settings.grammar, settings.weights.grammar);
  const ParseOptions& options = *settings.options;
  Result& result = outcome.result;
  within_budget(outcome, [&] {
    search_lattice(settings, question, outcome);
    if (decoder_.has_parse()) {
      outcome.take(
          Outcome::Found::parse,
          {sentence_of(decoder_, decoder_.best_trees().tree(decoder_.best_root(), meter_))});
    } else if (!outcome.is_proven) {
      throw OutOfBudget{"strategy"};
    }
    if (options.count && outcome.is_proven) {
      result.tree_count =
          count_parses(source_, decoder_.forest(), decoder_.engine().roots(), meter_);
    }
    const Wanted wanted = answers_wanted(settings, question);
    list_alternatives(decoder_, wanted, result);
    for (Sentence& rival : list_rivals(decoder_, wanted))
      outcome.rivals.push_back({std::move(rival)});
    for (Sentence& tie : open_ties(decoder_, wanted, result))
      outcome.rivals.push_back({std::move(tie)});
    if (options.keep_forest) result.forest = export_forest(decoder_, &lattice_.lattice());
  });
  outcome.add_work(decoder_.engine().work());
  outcome.add_work(best_parse_.coarse_work());
  if (outcome.limit == nullptr) return;
  salvage(outcome);
  throw OutOfBudget{outcome.limit};
}

bool LatticeSearch::parse_deterministically(const Settings& settings, Outcome& outcome) {
  const ParseOptions& options = *settings.options;
  if (options.keep_forest || options.strategy == SearchStrategy::beam) return false;
  std::optional<Sentence> sentence = deterministic_.parse(lattice_, meter_);
  if (!sentence) return false;
  outcome.take(Outcome::Found::parse, {std::move(*sentence)});
  outcome.add_work(deterministic_.work());
  if (options.count) outcome.result.tree_count = "1";
  return true;
}

/// Counting takes the whole forest, whatever order the options name.
void LatticeSearch::search_lattice(const Settings& settings, Question question, Outcome& outcome) {
  const ParseOptions& options = *settings.options;
  if (question.strategy != nullptr) {
    StrategyDriver order(decoder_, source_, settings.lambda, -kImpossible, *question.strategy);
    decoder_.run(order);
    outcome.is_proven = order.ran_every_action();
  } else if (options.count || options.strategy == SearchStrategy::exhaustive) {
    Exhaustive order(decoder_);
    decoder_.run(order);
  } else if (options.strategy == SearchStrategy::beam) {
    search_beam(settings, answers_wanted(settings, question), outcome);
  } else {
    search_best_first(settings, answers_wanted(settings, question), outcome);
  }
}

void LatticeSearch::search_again(WordSource& source, const Settings& settings, Outcome& outcome) {
  outcome.add_work(decoder_.engine().work());
  outcome.add_work(best_parse_.coarse_work());
  best_parse_.clear();
  decoder_.restart(source, settings.grammar, settings.weights.grammar);
}

/// As in the paper's experiments, the search gets a reduced lattice. If that has no parse, it gets
/// a larger one.
void LatticeSearch::search_beam(const Settings& settings, Wanted wanted, Outcome& outcome) {
  constexpr double kFramesOfTwoWords = 60;
  constexpr std::size_t kCostlyRound = 5000;
  bool is_known_to_parse = false;
  for (double lattice_beam = kFramesOfTwoWords * settings.beam_width;;) {
    BeamSearch beam(settings.beam_width);
    StrategyDriver order(decoder_, source_, settings.lambda, lattice_beam, beam);
    decoder_.run(order);
    outcome.is_proven = order.ran_every_action();
    if (decoder_.has_parse()) outcome.result.stage = beam.stage();
    if (decoder_.has_parse() || outcome.is_proven) return;
    lattice_beam = 2 * order.held_back();
    const bool was_costly = decoder_.forest().packed_count() > kCostlyRound;
    search_again(source_, settings, outcome);
    if (!was_costly || std::exchange(is_known_to_parse, true)) continue;
    // With no parse at all, stage 2 would go on to parse the whole lattice. A* can tell sooner.
    search_best_first(settings, wanted, outcome);
    if (!decoder_.has_parse()) return void(outcome.is_proven = true);
    search_again(source_, settings, outcome);
  }
}

void LatticeSearch::search_best_first(const Settings& settings, Wanted wanted, Outcome& outcome) {
  // The proof for a recording gets the effort of a hard sentence, and some for each word.
  constexpr std::size_t kEffort = 100'000;
  constexpr std::size_t kEffortPerWord = 100;
  const auto search = [&](Pruning pruning) {
    best_parse_.run([&] { return score_of_last_answer(decoder_, wanted); }, pruning,
                    BestParse::usual_coarse_threshold(decoder_.source()));
    return best_parse_.is_exact();
  };
  const std::uint32_t window = settings.options->window;
  const ScoredLattice::Sample sample = lattice_.sample();
  if (window == 0 || !sample.is_recording()) return void(search({}));
  if (search({.give_up_at = kEffort + kEffortPerWord * sample.words})) return;

  core_.automaton.use(settings.grammar);
  // A garden path longer than the window is a dead end. Only the exact search proves a no-parse.
  for (const std::uint32_t width : {window, 4 * window}) {
    search_again(viable_.emplace(source_, core_.automaton, meter_), settings, outcome);
    outcome.is_proven = search({.window = width, .window_from = 0});
    if (outcome.is_proven || decoder_.has_parse()) return;
  }
  search_again(source_, settings, outcome);
  outcome.is_proven = search({});
}

/// Takes the best sentence so far, unless its tree is out of all proportion to the work done.
void LatticeSearch::salvage(Outcome& outcome) {
  constexpr std::size_t kProportion = 16;
  if (outcome.found != Outcome::Found::nothing || !decoder_.has_parse()) return;
  Meter meter({.bytes = kProportion * (bytes() + core_.bytes())}, [] { return 0; });
  within_budget(outcome, [&] {
    outcome.take(Outcome::Found::parse,
                 {sentence_of(decoder_, decoder_.best_trees().tree(decoder_.best_root(), meter))});
  });
}

}  // namespace espalier::detail
