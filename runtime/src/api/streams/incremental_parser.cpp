#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "espalier/incremental.hpp"
#include "espalier/parser.hpp"
#include "lattice/limits.hpp"
#include "lattice/spellings.hpp"
#include "prefixes/live_items.hpp"
#include "prefixes/next_words.hpp"
#include "prefixes/prefix_beam.hpp"
#include "steps/settings.hpp"
#include "streams/hypothesis_lattice.hpp"
#include "support/access.hpp"
#include "support/usage.hpp"
#include "text/unicode.hpp"

namespace espalier {

using namespace detail;

namespace {

void check(const Hypothesis& hypothesis) {
  if (hypothesis.to <= hypothesis.from) {
    refuse_malformed(
        fmt::format("the hypothesis leads from point {} to point {}; it must lead to a higher one",
                    hypothesis.from, hypothesis.to));
  }
  const Interval time = hypothesis.time.value_or(Interval{});
  for (const double number : {hypothesis.acoustic, hypothesis.language, time.start, time.end}) {
    if (!(std::abs(number) < kLargestScore)) {
      refuse_malformed(
          fmt::format("a score or time is {}; give a number between -1e30 and 1e30", number));
    }
  }
  if (time.end < time.start)
    refuse_malformed("the hypothesis ends before it starts; give its start time first");
}

}  // namespace

/// Hypotheses are only collected as they come. A question hands the new ones to the beam.
struct [[gnu::visibility("hidden")]] IncrementalParser::Utterance {
  explicit Utterance(Table held) : table(std::move(held)) {}

  void set_options(ParseOptions chosen);
  void restart_beam();
  void add_to_beam(const Hypothesis& hypothesis);
  void take_stock();

  Table table;
  std::unique_ptr<ParseOptions> options;
  std::unique_ptr<Settings> settings;
  Parser parser{table};
  Meter meter;
  PrefixAutomaton automaton{Access::data(table)};
  LiveItems live_items{automaton};
  PrefixBeam beam{automaton};

  std::vector<Hypothesis> hypotheses;
  std::size_t in_beam = 0;
  std::unordered_map<std::string, Lexeme> lexemes;
  Progress progress;
  bool is_progress_stale = true;
};

void IncrementalParser::Utterance::set_options(ParseOptions chosen) {
  // The final result is exact whatever order the options name.
  if (chosen.strategy == SearchStrategy::beam) chosen.strategy = SearchStrategy::best_first;
  auto held = std::make_unique<ParseOptions>(std::move(chosen));
  settings = std::make_unique<Settings>(Access::data(table), *held, Scales{});
  options = std::move(held);
  restart_beam();
}

void IncrementalParser::Utterance::restart_beam() {
  meter = Meter(options->budget, [this] { return automaton.bytes() + beam.bytes(); });
  automaton.trim(options->budget);
  beam.restart(settings->grammar, settings->weights);
  in_beam = 0;
  lexemes.clear();
  progress = {};
  is_progress_stale = true;
}

void IncrementalParser::Utterance::add_to_beam(const Hypothesis& hypothesis) {
  const Weights& weights = settings->weights;
  const double score = weights.of_arc(hypothesis.acoustic, hypothesis.language);
  if (is_non_word(hypothesis.word))
    return beam.add({hypothesis.from, hypothesis.to, nullptr, score});
  const auto [found, is_new] = lexemes.try_emplace(composed(hypothesis.word));
  if (is_new) found->second = Lexeme(found->first, settings->grammar, weights);
  beam.add({hypothesis.from, hypothesis.to, &found->second, score + weights.word_penalty});
  if (found->second.hesitation != kNo<HesitationWord>)
    beam.add({hypothesis.from, hypothesis.to, &found->second, score, true});
}

void IncrementalParser::Utterance::take_stock() {
  for (; in_beam < hypotheses.size(); ++in_beam) add_to_beam(hypotheses[in_beam]);
  beam.run(meter);
  Progress now{.point = beam.furthest(), .exact = !beam.is_pruned()};
  const std::span<const PrefixBeam::Token> tokens = beam.tokens(now.point);
  now.score = tokens.front().score;
  for (const PrefixBeam::EdgeId edge : beam.path(tokens.front())) {
    if (beam[edge].word != nullptr && !beam[edge].is_skipped)
      now.prefix.emplace_back(beam[edge].word->text);
  }
  NextWords next(settings->grammar);
  for (const PrefixBeam::Token& token : tokens) {
    if (token.hesitation == kNotHesitating) {
      next.add(token.phrase, live_items.next(token.prefix, meter));
    } else {
      next.add(token.hesitation);
    }
  }
  now.complete = next.may_end();
  now.next = next.spelt_out();
  progress = std::move(now);
}

IncrementalParser::IncrementalParser(Table table, ParseOptions options)
    : utterance_(std::make_unique<Utterance>(std::move(table))) {
  set_options(std::move(options));
}
IncrementalParser::IncrementalParser(IncrementalParser&&) noexcept = default;
IncrementalParser& IncrementalParser::operator=(IncrementalParser&&) noexcept = default;
IncrementalParser::~IncrementalParser() = default;

void IncrementalParser::set_options(ParseOptions options) {
  utterance_->set_options(std::move(options));
}

void IncrementalParser::add(const Hypothesis& hypothesis) {
  check(hypothesis);
  utterance_->hypotheses.push_back(hypothesis);
  utterance_->is_progress_stale = true;
}

Progress IncrementalParser::progress() {
  Utterance& utterance = *utterance_;
  if (std::exchange(utterance.is_progress_stale, false) && utterance.progress.limit.empty()) {
    utterance.meter.restart_clock();
    try {
      utterance.take_stock();
    } catch (const OutOfBudget& reason) {
      utterance.progress.limit = reason.what;
      utterance.progress.exact = false;
    }
  }
  return utterance.progress;
}

Result IncrementalParser::finish(std::optional<std::uint32_t> end) {
  const std::vector<Hypothesis> hypotheses = std::exchange(utterance_->hypotheses, {});
  utterance_->restart_beam();
  if (!end)
    end = hypotheses.empty() ? 0 : std::ranges::max_element(hypotheses, {}, &Hypothesis::to)->to;
  const HypothesisLattice heard(hypotheses, *end);
  Result result = utterance_->parser.parse(heard.lattice(), *utterance_->options);
  heard.translate(result);
  return result;
}

}  // namespace espalier
