#include "espalier/parser.hpp"

#include "answers/alternatives.hpp"
#include "answers/confidence.hpp"
#include "answers/forest_export.hpp"
#include "beam/beam_search.hpp"
#include "beam/strategy_driver.hpp"
#include "lexicon/values.hpp"
#include "recovery/recovery.hpp"
#include "result/sentence_builder.hpp"
#include "search/best_first.hpp"
#include "search/deterministic.hpp"
#include "search/exhaustive.hpp"
#include "search/path_count.hpp"
#include "support/access.hpp"
#include "written/readings.hpp"

namespace espalier {

using namespace detail;

struct [[gnu::visibility("hidden")]] Parser::Workspace {
  explicit Workspace(Table held) : table(std::move(held)), search(Access::data(table)) {}

  Result parse(const Lattice& lattice, const ParseOptions& options, Strategy* strategy);
  bool parse_deterministically(const ParseOptions& options, Result& result);
  void build_forest(const ParseOptions& options, Strategy* strategy, Result& result);
  void run_beam(const BeamOptions& options, Result& result);
  void take_best(Result & result);
  void salvage(Result & result);

  Table table;
  Search search;
  BestFirst best_first;
  Confidence confidence;
  Recovery recovery;
  Readings readings;
  DeterministicParser deterministic{search.table};
};

Result Parser::Workspace::parse(const Lattice& heard, const ParseOptions& options,
                                Strategy* strategy) {
  const ActiveGrammar grammar(search.table, options);
  const Weights weights(options.scoring, heard.scales());
  if (options.confidence) Confidence::check(*options.confidence);
  Result result;
  result.id = heard.id();
  search.engine.restart({});
  search.scout.reset();
  search.meter = Meter(options.budget, [this] { return search.bytes(); });
  try {
    const Lattice& lattice =
        options.verbatim
            ? heard
            : readings.read(heard, grammar, weights, Readings::Use::matching, search.meter);
    search.lattice.assign(lattice, grammar, weights, !options.keep_forest);
    if (strategy != nullptr || !parse_deterministically(options, result)) {
      search.restart(Outlook::Paths::grammatical_pairs);
      build_forest(options, strategy, result);
      take_best(result);
      if (options.count) result.tree_count = count_parses(search);
      list_alternatives(search, options, result);
      if (options.keep_forest) result.forest = export_forest(search);
      result.work = search.work();
    }
    if (result.status == Status::no_parse && !result.exact) throw OutOfBudget{"strategy"};
    recovery.apply(search, options, result);
    if (&lattice != &heard) {
      readings.translate(result);
      search.lattice.assign(heard, grammar, weights);
    }
    add_values(grammar, result);
    list_result_alone(options, result);
    if (options.confidence)
      confidence.judge(search.lattice, *options.confidence, search.meter, result);
  } catch (const OutOfBudget& reason) {
    salvage(result);
    result.status = Status::limit;
    result.limit = reason.what;
    list_result_alone(options, result);
    result.work = search.work();
  }
  result.warnings = model_warnings(result, heard, weights);
  return result;
}

bool Parser::Workspace::parse_deterministically(const ParseOptions& options, Result& result) {
  if (options.keep_forest || options.strategy == SearchStrategy::beam) return false;
  std::optional<Sentence> sentence = deterministic.parse(search.lattice, search.meter);
  if (!sentence) return false;
  static_cast<Sentence&>(result) = std::move(*sentence);
  result.status = Status::parsed;
  result.exact = true;
  result.work = deterministic.work();
  if (options.count) result.tree_count = "1";
  return true;
}

/// Sets `exact` if the forest is sure to hold the best parse, should there be one.
void Parser::Workspace::build_forest(const ParseOptions& options, Strategy* strategy,
                                     Result& result) {
  if (strategy != nullptr) {
    result.exact = StrategyDriver(search, options.beam).run(*strategy);
  } else if (options.strategy == SearchStrategy::beam) {
    run_beam(options.beam, result);
  } else if (options.strategy == SearchStrategy::exhaustive || options.count) {
    parse_exhaustively(search);
    result.exact = true;
  } else {
    best_first.run(
        search, [&] { return score_of_last_answer(search, options); },
        BestFirst::usual_patience(search.lattice.lattice()));
    result.exact = true;
  }
}

void Parser::Workspace::run_beam(const BeamOptions& options, Result& result) {
  constexpr double kDefaultWidth = 0.5;
  BeamSearch beam(checked(options.width.value_or(kDefaultWidth), "beam width", Sign::not_negative));
  result.exact = StrategyDriver(search, options).run(beam);
  if (!search.engine.roots().empty()) result.stage = beam.stage();
}

void Parser::Workspace::take_best(Result& result) {
  if (search.engine.roots().empty()) return;
  static_cast<Sentence&>(result) =
      sentence_of(search, search.best_trees.tree(search.best_root(), search.meter));
  result.status = Status::parsed;
}

/// Takes the best sentence so far, unless its tree is out of all proportion to the work done.
void Parser::Workspace::salvage(Result& result) {
  constexpr std::size_t kProportion = 16;
  search.meter = Meter({.bytes = kProportion * search.bytes()}, [] { return 0; });
  try {
    take_best(result);
  } catch (const OutOfBudget&) {
    static_cast<Sentence&>(result) = {};
  }
}

Parser::Parser(Table table) : workspace_(std::make_unique<Workspace>(std::move(table))) {}
Parser::Parser(Parser&&) noexcept = default;
Parser& Parser::operator=(Parser&&) noexcept = default;
Parser::~Parser() = default;

Result Parser::parse(const Lattice& lattice, const ParseOptions& options) {
  return workspace_->parse(lattice, options, nullptr);
}

Result Parser::parse(const Lattice& lattice, const ParseOptions& options, Strategy& strategy) {
  return workspace_->parse(lattice, options, &strategy);
}

}  // namespace espalier
