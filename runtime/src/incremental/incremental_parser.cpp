#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "answers/alternatives.hpp"
#include "answers/confidence.hpp"
#include "espalier/incremental.hpp"
#include "espalier/parser.hpp"
#include "incremental/frontier.hpp"
#include "incremental/heard_lattice.hpp"
#include "lattice/limits.hpp"
#include "lattice/spellings.hpp"
#include "recovery/recovery.hpp"
#include "result/sentence_builder.hpp"
#include "support/access.hpp"
#include "text/unicode.hpp"

namespace espalier {

using namespace detail;

namespace {

void check(const Hypothesis& hypothesis) {
  const auto refuse = [](std::string message) {
    throw Error(Error::Kind::malformed, {}, std::move(message));
  };
  if (hypothesis.to <= hypothesis.from) {
    refuse(
        fmt::format("the hypothesis leads from point {} to point {}; it must lead to a higher one",
                    hypothesis.from, hypothesis.to));
  }
  const Interval time = hypothesis.time.value_or(Interval{});
  for (const double number : {hypothesis.acoustic, hypothesis.language, time.start, time.end}) {
    if (!(std::abs(number) < kLargestScore)) {
      refuse(fmt::format("a score or time is {}; give a number between -1e30 and 1e30", number));
    }
  }
  if (time.end < time.start)
    refuse("the hypothesis ends before it starts; give its start time first");
}

/// The growing forest keeps only the best way to each leaf, which is too little for these.
bool needs_every_path(const ParseOptions& options) {
  return options.count || options.keep_forest || options.nbest > 1 || options.best_trees > 1;
}

}  // namespace

struct [[gnu::visibility("hidden")]] IncrementalParser::Utterance {
  Utterance(Table held, ParseOptions chosen) : table(std::move(held)), options(std::move(chosen)) {
    if (options.confidence) Confidence::check(*options.confidence);
    Recovery::check(options);
    restart();
  }

  void restart();
  void add(const Hypothesis& hypothesis);
  void take_stock();
  Result finish(std::uint32_t end);
  Result read_forest(const HeardLattice& heard);
  Sentence best_sentence(const HeardLattice& heard);
  const Lexeme* lexeme_of(const std::string& word);

  /// Does the work unless the budget has run out, and notes if it does.
  template <class Action>
  void within_budget(Action action) {
    if (!progress.limit.empty()) return;
    meter.restart_clock();
    try {
      action();
    } catch (const OutOfBudget& reason) {
      progress.limit = reason.what;
    }
  }

  Table table;
  ParseOptions options;
  ActiveGrammar grammar{Access::data(table), options};
  Weights weights{options.scoring, {}};
  Meter meter;
  GrowingParse parse{Access::data(table)};
  Frontier frontier{parse};

  std::vector<Hypothesis> hypotheses;
  IdVector<EdgeId, std::uint32_t> hypothesis_of;
  std::unordered_map<std::string, Lexeme> lexemes;
  std::uint32_t highest = 0;
  Progress progress;
  bool is_progress_stale = true;

  Search search{Access::data(table)};
  Recovery recovery;
  Confidence confidence;
  Parser batch{table};
};

void IncrementalParser::Utterance::restart() {
  meter = Meter(options.budget, [this] { return parse.bytes() + frontier.bytes(); });
  parse.restart(grammar, weights);
  frontier.restart();
  hypotheses.clear();
  hypothesis_of.clear();
  lexemes.clear();
  highest = 0;
  progress = {};
  is_progress_stale = true;
}

const Lexeme* IncrementalParser::Utterance::lexeme_of(const std::string& word) {
  if (is_non_word(word)) return nullptr;
  const auto [found, is_new] = lexemes.try_emplace(composed(word));
  if (is_new) found->second = Lexeme(found->first, grammar, weights);
  return &found->second;
}

/// Scores as `ScoredLattice` does, so that sums agree to the last bit.
void IncrementalParser::Utterance::add(const Hypothesis& hypothesis) {
  const auto add_edge = [&](const Lexeme* word, double score) {
    parse.add({hypothesis.from, hypothesis.to, word, score});
    hypothesis_of.push_back(static_cast<std::uint32_t>(hypotheses.size()));
  };
  const double language_scale = weights.model == nullptr ? weights.language : 0;
  const double score =
      on_grid(weights.acoustic * hypothesis.acoustic + language_scale * hypothesis.language);
  const Lexeme* word = lexeme_of(hypothesis.word);
  add_edge(word, word == nullptr ? score : score + on_grid(weights.word_penalty));
  if (word != nullptr && word->is_hesitation) {
    add_edge(nullptr, score - on_grid(weights.language * grammar.hesitation_cost));
  }
  hypotheses.push_back(hypothesis);
  highest = std::max(highest, hypothesis.to);
  is_progress_stale = true;
  within_budget([this] { parse.run(meter); });
}

void IncrementalParser::Utterance::take_stock() {
  parse.run(meter);
  Progress now{.point = frontier.furthest(meter)};
  Expectation expected = frontier.expectation(now.point, Frontier::Lists::spelt_out, meter);
  now.complete = expected.end;
  now.next = std::move(expected.words);
  const Frontier::Prefix prefix = frontier.best_prefix(now.point, meter);
  now.score = prefix.score;
  for (const EdgeId edge : prefix.edges) {
    if (parse[edge].word != nullptr) now.prefix.emplace_back(parse[edge].word->text);
  }
  progress = std::move(now);
}

Result IncrementalParser::Utterance::finish(std::uint32_t end) {
  const HeardLattice heard(hypotheses, end);
  within_budget([&] { parse.end_at(end, meter); });
  // Best-first search needs far less than the whole forest, so it may well fit where that did not.
  Result result = !progress.limit.empty() || needs_every_path(options)
                      ? batch.parse(heard.lattice(), options)
                      : read_forest(heard);
  heard.translate(result);
  return result;
}

Result IncrementalParser::Utterance::read_forest(const HeardLattice& heard) {
  Result result;
  result.exact = true;
  result.work = parse.engine().work();

  search.meter = Meter(options.budget, [this] { return search.bytes(); });
  search.lattice.assign(heard.lattice(), grammar, weights);
  try {
    if (!parse.engine().roots().empty()) {
      static_cast<Sentence&>(result) = best_sentence(heard);
      result.status = Status::parsed;
    }
    recovery.apply(search, options, result);
    list_result_alone(options, result);
    if (options.confidence)
      confidence.judge(search.lattice, *options.confidence, search.meter, result);
  } catch (const OutOfBudget& reason) {
    result.status = Status::limit;
    result.limit = reason.what;
  }
  result.warnings = model_warnings(result, heard.lattice(), weights);
  return result;
}

Sentence IncrementalParser::Utterance::best_sentence(const HeardLattice& heard) {
  const Engine& engine = parse.engine();
  BestTrees trees(engine.table(), engine.forest());
  trees.restart(weights.grammar);
  std::vector<EdgeId> edges;
  TreeBuilder builder;
  const auto say = [&](HypoId hypo) {
    const std::size_t before = edges.size();
    parse.append_edges(engine.forest()[hypo].trail, edges);
    for (const EdgeId edge : std::span(edges).subspan(before)) {
      if (parse[edge].word != nullptr) builder.word(parse[edge].word->text);
    }
  };
  const double rule_weights =
      add_tree(engine.table(), engine.forest(), trees.tree(trees.best_of(engine.roots()), meter),
               builder, say);

  ScoredLattice& scored = search.lattice;
  scored.assign(heard.lattice(), grammar, weights, false);
  std::vector<const Step*> path{scored.steps(ScoredLattice::kFirst).data()};
  for (const EdgeId edge : edges) {
    const ArcId arc{heard.arc_of(hypothesis_of[edge])};
    path.push_back(&*std::ranges::find_if(scored.steps(path.back()->to), [&](const Step& step) {
      return step.arc == arc && (step.word == WordId::none) == (parse[edge].word == nullptr);
    }));
  }
  Sentence sentence = sentence_of(scored, path, rule_weights);
  sentence.tree = std::move(builder).finish();
  return sentence;
}

IncrementalParser::IncrementalParser(Table table, ParseOptions options)
    : utterance_(std::make_unique<Utterance>(std::move(table), std::move(options))) {}
IncrementalParser::IncrementalParser(IncrementalParser&&) noexcept = default;
IncrementalParser& IncrementalParser::operator=(IncrementalParser&&) noexcept = default;
IncrementalParser::~IncrementalParser() = default;

void IncrementalParser::add(const Hypothesis& hypothesis) {
  check(hypothesis);
  utterance_->add(hypothesis);
}

Progress IncrementalParser::progress() {
  if (std::exchange(utterance_->is_progress_stale, false)) {
    utterance_->within_budget([this] { utterance_->take_stock(); });
  }
  return utterance_->progress;
}

Result IncrementalParser::finish(std::optional<std::uint32_t> end) {
  Result result = utterance_->finish(end.value_or(utterance_->highest));
  utterance_->restart();
  return result;
}

}  // namespace espalier
