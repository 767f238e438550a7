#include "named/named_options.hpp"

#include <limits>

#include "espalier/intent.hpp"
#include "support/usage.hpp"

namespace espalier::detail {
namespace {

/// Setting any part of a feature turns it on.
template <class Options>
Options& enabled(std::optional<Options>& options) {
  return options ? *options : options.emplace();
}

template <class Options>
void enable(std::optional<Options>& options, bool on) {
  options = on ? std::optional(enabled(options)) : std::nullopt;
}

/// The largest that the type holds, if the value is larger.
template <class Count>
Count saturated(double value) {
  constexpr Count kMost = std::numeric_limits<Count>::max();
  return value < static_cast<double>(kMost) ? static_cast<Count>(value) : kMost;
}

constexpr double kMebibyte = 1 << 20;

using enum OptionField::Topic;
using namespace option;

// clang-format off
constexpr OptionField kFields[] = {
  {kLmScale, scoring, [](auto& o, double x) { o.parse.scoring.scales.language = x; }},
  {kAcousticScale, scoring, [](auto& o, double x) { o.parse.scoring.scales.acoustic = x; }},
  {kWordPenalty, scoring, [](auto& o, double x) { o.parse.scoring.scales.word_penalty = x; }},
  {kGrammarScale, grammar, [](auto& o, double x) { o.parse.scoring.grammar_scale = x; }},
  {kVerbatim, grammar, [](auto& o, double x) { o.parse.verbatim = x != 0; }},
  {kBeam, search, [](auto& o, double x) { o.parse.beam.width = x; }},
  {kLambda, search, [](auto& o, double x) { o.parse.beam.lambda = x; }},
  {kWindow, search, [](auto& o, double x) { o.parse.window = saturated<std::uint32_t>(x); }},
  {kMaxActions, search, [](auto& o, double x) { o.parse.budget.actions = saturated<std::uint64_t>(x); }},
  {kMaxMemory, search, [](auto& o, double x) { o.parse.budget.bytes = saturated<std::size_t>(x * kMebibyte); }},
  {kMaxTime, search, [](auto& o, double x) { o.parse.budget.time.emplace(x); }},
  {kFallback, recovery, [](auto& o, double x) { enable(o.parse.fallback, x != 0); }},
  {kFragmentCost, recovery, [](auto& o, double x) { enabled(o.parse.fallback).fragment_cost = x; }},
  {kSkipCost, recovery, [](auto& o, double x) { enabled(o.parse.fallback).skip_cost = x; }},
  {kHesitationCost, recovery, [](auto& o, double x) { o.parse.hesitation_cost = x; }},
  {kConfidence, other, [](auto& o, double x) { enable(o.parse.confidence, x != 0); }},
  {kThreshold, recovery, [](auto& o, double x) { enabled(o.parse.confidence).threshold = x; }},
  {kConfidenceScale, recovery, [](auto& o, double x) { enabled(o.parse.confidence).scale = x; }},
  {kRepair, near_misses, [](auto& o, double x) { enable(o.parse.repair, x != 0); o.parse.pronounce &= x != 0; }},
  {kPronounce, near_misses, [](auto& o, double x) { o.parse.pronounce = x != 0; if (x != 0) enabled(o.parse.repair); }},
  {kMissingCost, near_misses, [](auto& o, double x) { enabled(o.parse.repair).missing_cost = x; }},
  {kExtraCost, near_misses, [](auto& o, double x) { enabled(o.parse.repair).extra_cost = x; }},
  {kNearCost, near_misses, [](auto& o, double x) { enabled(o.parse.repair).near_cost = x; }},
  {kChangeCost, near_misses, [](auto& o, double x) { enabled(o.parse.repair).change_cost = x; }},
  {kScoreWeight, near_misses, [](auto& o, double x) { enabled(o.parse.repair).score_weight = x; }},
  {kReliability, other, [](auto& o, double x) { enable(o.parse.reliability, x != 0); }},
  {kMinReliability, near_misses, [](auto& o, double x) { enabled(o.parse.reliability).minimum = x; }},
  {kBlankPenalty, near_misses, [](auto& o, double x) { o.parse.ctc.blank_penalty = x; }},
  {kCtcBeam, near_misses, [](auto& o, double x) { o.parse.ctc.beam = x; }},
  {kFrameShift, other, [](auto& o, double x) { o.parse.ctc.frame_shift = x; }},
  {kNbest, answers, [](auto& o, double x) { o.parse.nbest = saturated<std::size_t>(x); o.json.alternatives = x > 0; }},
  {kBestTrees, answers, [](auto& o, double x) { o.parse.best_trees = saturated<std::size_t>(x); }},
  {kCountTrees, answers, [](auto& o, double x) { o.parse.count = x != 0; }},
  {kSlots, answers, [](auto& o, double x) { o.json.slots = x != 0; }},
  {kMeaning, other, [](auto& o, double x) { o.shows_meaning = x != 0; }},
  {kReasons, other, [](auto& o, double x) { o.parse.explain = x != 0; }},
};
// clang-format on

}  // namespace

std::span<const OptionField> option_fields() { return kFields; }

void NamedOptions::set(std::string_view name, double value) {
  for (const OptionField& field : kFields) {
    if (field.option.name == name) return field.set(*this, field.option.checked(value));
  }
  std::string message = "there is no option '" + std::string(name) + "'; use one of:";
  for (const OptionField& field : kFields) message.append(" ").append(field.option.name);
  refuse_usage(message);
}

JsonOptions NamedOptions::shown() const {
  JsonOptions all = json;
  all.slots = json.slots || !json.slot_names.empty();
  all.repairs = parse.repair.has_value();
  return all;
}

NamedOptions NamedOptions::resolved(const Table& table) const {
  NamedOptions all = *this;
  all.parse.budget.cancel = cancel.get();
  all.json = shown();
  if (shows_meaning && has_intents(table)) {
    all.json.meaning = intent;
  } else if (shows_meaning && run_scripts != nullptr) {
    all.json.meaning = [table, run = run_scripts](const Sentence& sentence) {
      return run(table, sentence);
    };
  } else if (shows_meaning) {
    refuse_usage("this grammar's meaning is in SISR tags; call espalier_parser_use_sisr first");
  }
  if (parse.repair || parse.reliability || !parse.protect.empty()) {
    enabled(all.parse.reliability).meaning = meaning_shown(all.json);
  }
  return all;
}

SearchStrategy strategy_named(std::string_view name) {
  if (name == "best-first") return SearchStrategy::best_first;
  if (name == "beam") return SearchStrategy::beam;
  if (name == "exhaustive") return SearchStrategy::exhaustive;
  refuse_usage("there is no strategy '" + std::string(name) +
               "'; use best-first, beam or exhaustive");
}

ScoreKind score_kind_named(std::string_view name) {
  if (name == "log") return ScoreKind::log;
  if (name == "cost") return ScoreKind::cost;
  if (name == "probability") return ScoreKind::probability;
  refuse_usage("there is no kind of score '" + std::string(name) +
               "'; use log, cost or probability");
}

}  // namespace espalier::detail
