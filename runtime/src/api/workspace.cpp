#include "api/workspace.hpp"

#include "beam/beam_search.hpp"
#include "beam/strategy_driver.hpp"
#include "lexicon/values.hpp"
#include "recovery/reasons.hpp"
#include "search/exhaustive.hpp"
#include "search/forest_export.hpp"
#include "search/sentence_builder.hpp"
#include "source/path_count.hpp"

namespace espalier::detail {
namespace {

/// Does the step, and notes if a budget runs out in it.
template <class Step>
void within_budget(Outcome& outcome, Step step) {
  try {
    step();
  } catch (const OutOfBudget& reason) {
    if (outcome.limit == nullptr) outcome.limit = reason.what;
  }
}

/// With one path, proving that there is no second sentence would be a walk of the whole forest.
Wanted answers_wanted(const ScoredLattice& lattice, const ParseOptions& options) {
  const bool has_one = lattice.has_one_path() && options.hesitations.empty();
  return {has_one ? std::min<std::size_t>(options.nbest, 1) : options.nbest, options.best_trees};
}

}  // namespace

/// What an earlier parse left must not count against this one's budget.
void Workspace::begin(const Budget& budget) {
  source_.clear();
  decoder_.clear();
  best_parse_.clear();
  automaton_.trim(budget);
  lattice_.clear();
  meter_ = Meter(budget, [this] { return bytes(); });
}

std::size_t Workspace::bytes() const {
  return lattice_.bytes() + source_.bytes() + decoder_.bytes() + best_parse_.bytes() +
         automaton_.bytes();
}

Result Workspace::parse(const Lattice& heard, const ParseOptions& options, Strategy* strategy) {
  const Settings settings(table_, options, heard.scales());
  begin(options.budget);
  Outcome outcome;
  outcome.result.id = heard.id();
  bool is_heard_scored = false;
  const auto search = [&](const Lattice& read) {
    lattice_.assign(read, settings.grammar, settings.weights, !options.keep_forest);
    is_heard_scored = &read == &heard;
    find_parses(settings, strategy, outcome);
  };
  bool is_read = false;
  within_budget(outcome, [&] {
    const Lattice& read = options.verbatim
                              ? heard
                              : readings_.read(heard, settings.grammar, settings.weights,
                                               Readings::Use::matching, meter_);
    is_read = !options.verbatim;
    search(read);
    if (is_read && outcome.found == Outcome::Found::nothing) {
      if (const Lattice* further = readings_.read_further(meter_)) search(*further);
    }
    const bool has_parse = outcome.found != Outcome::Found::nothing;
    if (options.fallback && (has_parse || !cover_utterances(settings, outcome)))
      fall_back(settings, outcome);
    if (has_parse || !options.explain) return;
    // With no budget left for the reason, the lack of a parse is proven all the same.
    Outcome ignored;
    within_budget(ignored,
                  [&] { outcome.result.failure = explain(lattice_, source_, automaton_, meter_); });
  });
  if (is_read) readings_.translate(outcome.result);
  if (!is_heard_scored || outcome.limit != nullptr)
    lattice_.assign(heard, settings.grammar, settings.weights);
  within_budget(outcome, [&] { judge(settings, outcome); });
  return finish(std::move(outcome), options, settings.weights);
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
    list_alternatives(decoder_, answers_wanted(lattice_, options), result);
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
  const Wanted wanted = answers_wanted(lattice_, *settings.options);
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

void Workspace::judge(const Settings& settings, Outcome& outcome) {
  const std::vector<Sentence*> sentences = outcome.sentences();
  for (Sentence* sentence : sentences) add_values(settings.grammar, *sentence);
  if (settings.options->confidence && !sentences.empty()) {
    confidence_.judge(lattice_, settings.confidence_scale, sentences, meter_);
  }
}

}  // namespace espalier::detail
