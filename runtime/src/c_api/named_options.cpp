#include "c_api/named_options.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "espalier/error.hpp"
#include "espalier/intent.hpp"

namespace espalier::detail {
namespace {

/// Small enough to be a count of mebibytes in 64 bits.
constexpr double kLargest = 1e12;

enum class Range : std::uint8_t { any, not_negative, share, count, flag };

struct Option {
  std::string_view name;
  Range range;
  void (*set)(NamedOptions& options, double value);
};

/// Setting any part of a feature turns it on.
template <class Options>
Options& enabled(std::optional<Options>& options) {
  return options ? *options : options.emplace();
}

template <class Options>
void enable(std::optional<Options>& options, bool on) {
  options = on ? std::optional(enabled(options)) : std::nullopt;
}

constexpr Option kOptions[] = {
    {"acoustic-scale", Range::not_negative,
     [](NamedOptions& o, double x) { o.parse.scoring.scales.acoustic = x; }},
    {"lm-scale", Range::not_negative,
     [](NamedOptions& o, double x) { o.parse.scoring.scales.language = x; }},
    {"word-penalty", Range::any,
     [](NamedOptions& o, double x) { o.parse.scoring.scales.word_penalty = x; }},
    {"grammar-scale", Range::not_negative,
     [](NamedOptions& o, double x) { o.parse.scoring.grammar_scale = x; }},
    {"max-actions", Range::count,
     [](NamedOptions& o, double x) { o.parse.budget.actions = static_cast<std::uint64_t>(x); }},
    {"max-memory", Range::count,
     [](NamedOptions& o, double x) {
       o.parse.budget.bytes =
           std::min<std::uint64_t>(static_cast<std::uint64_t>(x) << 20U, SIZE_MAX);
     }},
    {"max-time", Range::not_negative,
     [](NamedOptions& o, double x) { o.parse.budget.time = std::chrono::duration<double>(x); }},
    {"nbest", Range::count,
     [](NamedOptions& o, double x) {
       o.parse.nbest = static_cast<std::size_t>(x);
       o.json.alternatives = x > 0;
     }},
    {"best-trees", Range::count,
     [](NamedOptions& o, double x) { o.parse.best_trees = static_cast<std::size_t>(x); }},
    {"beam", Range::not_negative, [](NamedOptions& o, double x) { o.parse.beam.width = x; }},
    {"lambda", Range::not_negative, [](NamedOptions& o, double x) { o.parse.beam.lambda = x; }},
    {"threshold", Range::share,
     [](NamedOptions& o, double x) { enabled(o.parse.confidence).threshold = x; }},
    {"confidence-scale", Range::not_negative,
     [](NamedOptions& o, double x) { enabled(o.parse.confidence).scale = x; }},
    {"fragment-cost", Range::not_negative,
     [](NamedOptions& o, double x) { enabled(o.parse.fallback).fragment_cost = x; }},
    {"skip-cost", Range::not_negative,
     [](NamedOptions& o, double x) { enabled(o.parse.fallback).skip_cost = x; }},
    {"hesitation-cost", Range::not_negative,
     [](NamedOptions& o, double x) { o.parse.hesitation_cost = x; }},
    {"reasons", Range::flag, [](NamedOptions& o, double x) { o.parse.explain = x != 0; }},
    {"confidence", Range::flag,
     [](NamedOptions& o, double x) { enable(o.parse.confidence, x != 0); }},
    {"fallback", Range::flag, [](NamedOptions& o, double x) { enable(o.parse.fallback, x != 0); }},
    {"count", Range::flag, [](NamedOptions& o, double x) { o.parse.count = x != 0; }},
    {"slots", Range::flag, [](NamedOptions& o, double x) { o.json.slots = x != 0; }},
    {"meaning", Range::flag, [](NamedOptions& o, double x) { o.shows_meaning = x != 0; }},
    {"verbatim", Range::flag, [](NamedOptions& o, double x) { o.parse.verbatim = x != 0; }},
    {"window", Range::count,
     [](NamedOptions& o, double x) {
       o.parse.window = static_cast<std::uint32_t>(std::min<double>(x, UINT32_MAX));
     }},
    {"repair", Range::flag,
     [](NamedOptions& o, double x) {
       enable(o.parse.repair, x != 0);
       if (x == 0) o.parse.pronounce = false;
     }},
    {"pronounce", Range::flag,
     [](NamedOptions& o, double x) {
       o.parse.pronounce = x != 0;
       if (x != 0) enabled(o.parse.repair);
     }},
    {"missing-cost", Range::not_negative,
     [](NamedOptions& o, double x) { enabled(o.parse.repair).missing_cost = x; }},
    {"extra-cost", Range::not_negative,
     [](NamedOptions& o, double x) { enabled(o.parse.repair).extra_cost = x; }},
    {"near-cost", Range::not_negative,
     [](NamedOptions& o, double x) { enabled(o.parse.repair).near_cost = x; }},
    {"change-cost", Range::not_negative,
     [](NamedOptions& o, double x) { enabled(o.parse.repair).change_cost = x; }},
    {"score-weight", Range::not_negative,
     [](NamedOptions& o, double x) { enabled(o.parse.repair).score_weight = x; }},
    {"reliability", Range::flag,
     [](NamedOptions& o, double x) { enable(o.parse.reliability, x != 0); }},
    {"min-reliability", Range::share,
     [](NamedOptions& o, double x) { enabled(o.parse.reliability).minimum = x; }},
    {"blank-penalty", Range::any, [](NamedOptions& o, double x) { o.parse.ctc.blank_penalty = x; }},
    {"ctc-beam", Range::not_negative, [](NamedOptions& o, double x) { o.parse.ctc.beam = x; }},
    {"frame-shift", Range::not_negative,
     [](NamedOptions& o, double x) { o.parse.ctc.frame_shift = x; }},
};

/// What the value should have been, or nothing if it is in range.
std::string_view objection(Range range, double value) {
  if (range == Range::flag) return value == 0 || value == 1 ? "" : "0 or 1";
  if (!(std::abs(value) <= kLargest)) return "a number of at most 1e12 in size";
  if (range != Range::any && value < 0) return "0 or more";
  if (range == Range::share && value > 1) return "from 0 to 1";
  if (range == Range::count && value != std::floor(value)) return "a whole number";
  return "";
}

}  // namespace

void NamedOptions::set(std::string_view name, double value) {
  for (const Option& option : kOptions) {
    if (option.name != name) continue;
    if (const std::string_view wanted = objection(option.range, value); !wanted.empty()) {
      throw Error(Error::Kind::usage, {}, std::string(name) + " must be " + std::string(wanted));
    }
    return option.set(*this, value);
  }
  std::string message = "there is no option '" + std::string(name) + "'; use one of:";
  for (const Option& option : kOptions) message.append(" ").append(option.name);
  throw Error(Error::Kind::usage, {}, message);
}

NamedOptions NamedOptions::resolved(const Table& table) const {
  NamedOptions all = *this;
  all.parse.budget.cancel = cancel.get();
  all.json.slots = json.slots || !json.slot_names.empty();
  all.json.repairs = parse.repair.has_value();
  if (shows_meaning && has_intents(table)) {
    all.json.meaning = intent;
  } else if (shows_meaning && run_scripts != nullptr) {
    all.json.meaning = [table, run = run_scripts](const Sentence& sentence) {
      return run(table, sentence);
    };
  } else if (shows_meaning) {
    throw Error(Error::Kind::usage, {},
                "this grammar's meaning is in SISR tags; call espalier_parser_use_sisr first");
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
  throw Error(
      Error::Kind::usage, {},
      "there is no strategy '" + std::string(name) + "'; use best-first, beam or exhaustive");
}

ScoreKind score_kind_named(std::string_view name) {
  if (name == "log") return ScoreKind::log;
  if (name == "cost") return ScoreKind::cost;
  if (name == "probability") return ScoreKind::probability;
  throw Error(
      Error::Kind::usage, {},
      "there is no kind of score '" + std::string(name) + "'; use log, cost or probability");
}

}  // namespace espalier::detail
