// The step of a parse that searches a lattice for the grammar's sentences, in the order chosen.
#include "api/workspace.hpp"
#include "beam/beam_search.hpp"
#include "beam/strategy_driver.hpp"
#include "search/exhaustive.hpp"
#include "search/forest_export.hpp"
#include "search/sentence_builder.hpp"
#include "source/path_count.hpp"

namespace espalier::detail {

/// With one path, proving that there is no second sentence would be a walk of the whole forest.
Wanted Workspace::answers_wanted(const Settings& settings) const {
  const ParseOptions& options = *settings.options;
  if (lattice_.has_one_path() && options.hesitations.empty())
    return {std::min<std::size_t>(options.nbest, 1), options.best_trees};
  constexpr std::size_t kRivals = 6;
  constexpr double kRivalMargin = 3;  // nats
  Wanted wanted{options.nbest, options.best_trees};
  if (options.reliability && !options.repair && seeks_rivals_ &&
      !lattice_.sample().is_recording()) {
    wanted.rivals = kRivals;
    wanted.rival_margin = kRivalMargin * settings.nat(lattice_);
  }
  return wanted;
}

void Workspace::find_parses(const Settings& settings, Strategy* strategy, Outcome& outcome) {
  if (strategy == nullptr && parse_deterministically(settings, outcome)) return;
  source_.assign(lattice_, PairPenalties::sentences_only(), meter_);
  decoder_.restart(source_, settings.grammar, settings.weights.grammar);
  const ParseOptions& options = *settings.options;
  Result& result = outcome.result;
  within_budget(outcome, [&] {
    search_lattice(settings, strategy, outcome);
    if (decoder_.has_parse()) {
      outcome.take(Outcome::Found::parse,
                   sentence_of(decoder_, decoder_.best_trees().tree(decoder_.best_root(), meter_)));
    } else if (!outcome.is_proven) {
      throw OutOfBudget{"strategy"};
    }
    if (options.count && outcome.is_proven) {
      result.tree_count =
          count_parses(source_, decoder_.forest(), decoder_.engine().roots(), meter_);
    }
    const Wanted wanted = answers_wanted(settings);
    list_alternatives(decoder_, wanted, result);
    outcome.rivals = list_rivals(decoder_, wanted);
    if (options.keep_forest) result.forest = export_forest(decoder_, &lattice_.lattice());
  });
  outcome.add_work(decoder_.engine().work());
  outcome.add_work(best_parse_.coarse_work());
  if (outcome.limit == nullptr) return;
  salvage(outcome);
  throw OutOfBudget{outcome.limit};
}

bool Workspace::parse_deterministically(const Settings& settings, Outcome& outcome) {
  const ParseOptions& options = *settings.options;
  if (options.keep_forest || options.strategy == SearchStrategy::beam) return false;
  std::optional<Sentence> sentence = deterministic_.parse(lattice_, meter_);
  if (!sentence) return false;
  outcome.take(Outcome::Found::parse, std::move(*sentence));
  outcome.add_work(deterministic_.work());
  if (options.count) outcome.result.tree_count = "1";
  return true;
}

/// Counting takes the whole forest, whatever order the options name.
void Workspace::search_lattice(const Settings& settings, Strategy* strategy, Outcome& outcome) {
  const ParseOptions& options = *settings.options;
  if (strategy != nullptr) {
    StrategyDriver order(decoder_, source_, settings.lambda, -kImpossible, *strategy);
    decoder_.run(order);
    outcome.is_proven = order.ran_every_action();
  } else if (options.count || options.strategy == SearchStrategy::exhaustive) {
    Exhaustive order(decoder_);
    decoder_.run(order);
  } else if (options.strategy == SearchStrategy::beam) {
    search_beam(settings, outcome);
  } else {
    search_best_first(settings, outcome);
  }
}

void Workspace::search_again(WordSource& source, const Settings& settings, Outcome& outcome) {
  outcome.add_work(decoder_.engine().work());
  outcome.add_work(best_parse_.coarse_work());
  best_parse_.clear();
  decoder_.restart(source, settings.grammar, settings.weights.grammar);
}

/// As in the paper's experiments, the search gets a reduced lattice. If that has no parse, it gets
/// a larger one.
void Workspace::search_beam(const Settings& settings, Outcome& outcome) {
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
    search_best_first(settings, outcome);
    if (!decoder_.has_parse()) return void(outcome.is_proven = true);
    search_again(source_, settings, outcome);
  }
}

void Workspace::search_best_first(const Settings& settings, Outcome& outcome) {
  // The proof for a recording gets the effort of a hard sentence, and some for each word.
  constexpr std::size_t kEffort = 100'000;
  constexpr std::size_t kEffortPerWord = 100;
  const Wanted wanted = answers_wanted(settings);
  const auto search = [&](Pruning pruning) {
    best_parse_.run([&] { return score_of_last_answer(decoder_, wanted); }, pruning,
                    BestParse::usual_coarse_threshold(decoder_.source()));
    return best_parse_.is_exact();
  };
  const std::uint32_t window = settings.options->window;
  const ScoredLattice::Sample sample = lattice_.sample();
  if (window == 0 || !sample.is_recording()) return void(search({}));
  if (search({.give_up_at = kEffort + kEffortPerWord * sample.words})) return;

  automaton_.use(settings.grammar);
  // A garden path longer than the window is a dead end. Only the exact search proves a no-parse.
  for (const std::uint32_t width : {window, 4 * window}) {
    search_again(viable_.emplace(source_, automaton_, meter_), settings, outcome);
    outcome.is_proven = search({.window = width, .window_from = 0});
    if (outcome.is_proven || decoder_.has_parse()) return;
  }
  search_again(source_, settings, outcome);
  outcome.is_proven = search({});
}

/// Takes the best sentence so far, unless its tree is out of all proportion to the work done.
void Workspace::salvage(Outcome& outcome) {
  constexpr std::size_t kProportion = 16;
  if (outcome.found != Outcome::Found::nothing || !decoder_.has_parse()) return;
  Meter meter({.bytes = kProportion * bytes()}, [] { return 0; });
  within_budget(outcome, [&] {
    outcome.take(Outcome::Found::parse,
                 sentence_of(decoder_, decoder_.best_trees().tree(decoder_.best_root(), meter)));
  });
}

}  // namespace espalier::detail
