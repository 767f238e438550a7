#include "parse_flags.hpp"

#include <algorithm>

#include "load_file.hpp"
#include "output.hpp"

namespace espalier::cli {
namespace {

constexpr Range kNotNegative{.least = 0};
constexpr double kMebibyte = 1 << 20;

Setter comma_list_into(std::vector<std::string>& target) {
  return [&target](const std::string& text) {
    for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
      end = std::min(text.find(',', begin), text.size());
      if (end > begin) target.push_back(text.substr(begin, end - begin));
    }
  };
}

}  // namespace

void ParseFlags::add_scoring(Command& command) {
  Scales& scales = options_.scoring.scales;
  command.heading("Scoring (a scale's default is the lattice's own, if it has one)");
  command.option("--lm", "ARPA", "An n-gram model to replace the lattice's language scores",
                 text_into(model_));
  command.option("--lm-encoding", "NAME", "The model's encoding (default: detected)",
                 text_into(model_encoding_));
  command.option("--lm-scale", "X", "The weight of the language score (default 1)",
                 number_into(scales.language, kNotNegative));
  command.option("--acoustic-scale", "X", "The weight of the acoustic score (default 1)",
                 number_into(scales.acoustic, kNotNegative));
  command.option("--word-penalty", "X", "Added for each word; negative favours fewer (default 0)",
                 number_into(scales.word_penalty));
}

void ParseFlags::add_search(Command& command) {
  command.heading("Grammar");
  command.option("--grammar-scale", "X", "The weight of the rules' scores (default 1)",
                 number_into(options_.scoring.grammar_scale, kNotNegative));
  command.option("--rule", "NAME", "Make this public rule active; may be repeated",
                 append_to(options_.active_rules));
  lists_.add_to(command);
  command.option("--without", "WORD,...", "Take these words out of the grammar and its lists",
                 comma_list_into(options_.without));
  command.flag("--verbatim", "Take a text's words as they stand, with their marks and digits",
               options_.verbatim);

  command.heading("Search");
  command.option("--strategy", "NAME", "best-first (exact; the default), beam or exhaustive",
                 choice_into(options_.strategy, {"best-first", "beam", "exhaustive"}));
  command.option("--beam", "WIDTH", "The width of beam search, in nats per frame (default 0.5)",
                 number_into(options_.beam.width, kNotNegative));
  command.option("--lambda", "X", "Its weight for the language score (default lm-scale / 150)",
                 number_into(options_.beam.lambda, kNotNegative));
  command.option("--window", "WORDS",
                 "How far back search may look in a long recording (default 8; 0: always exact)",
                 count_into(options_.window, {0, 1e6}));
  add_budget(command);
  add_recovery(command);
  add_repair(command);
}

void ParseFlags::add_budget(Command& command) {
  Budget& budget = options_.budget;
  command.option("--max-actions", "N", "End an utterance as `limit` after this much work",
                 count_into(budget.actions));
  command.option("--max-memory", "MIB", "The same for the memory of one search (default 2048)",
                 [&budget](const std::string& text) {
                   budget.bytes = static_cast<std::size_t>(to_number(text, {0, 1e12}) * kMebibyte);
                 });
  command.option("--max-time", "SECONDS", "The same for time", [&budget](const std::string& text) {
    budget.time = std::chrono::duration<double>(to_number(text, {0, 1e9}));
  });
}

void ParseFlags::add_recovery(Command& command) {
  command.heading("Speech outside the grammar (costs are in natural logs of language score)");
  command.flag("--fallback", "With no good parse, give the best cover by fragments", fallback_);
  command.option("--fragment-cost", "X", "The fallback's cost for each fragment",
                 number_into(fallback_costs_.fragment_cost, kNotNegative));
  command.option("--skip-cost", "X", "The fallback's cost for each skipped word",
                 number_into(fallback_costs_.skip_cost, kNotNegative));
  command.option("--hesitations", "PHRASE,...",
                 "Words or whole phrases to skip anywhere, such as 'uh,um,hey robin'",
                 comma_list_into(options_.hesitations));
  command.option("--hesitation-cost", "X", "The cost of skipping one (default 1)",
                 number_into(options_.hesitation_cost, kNotNegative));
  command.option("--threshold", "X", "Reject a sentence with less confidence than this, 0 to 1",
                 number_into(confidence_.threshold, {0, 1}));
  command.option("--confidence-scale", "X", "Scales scores for confidence (default 1 / lm-scale)",
                 number_into(confidence_.scale, kNotNegative));
}

void ParseFlags::add_repair(Command& command) {
  command.heading("Near misses and CTC (a unit is a phone with --lexicon, and else a letter)");
  command.flag("--repair", "Find the grammar's nearest sentence to what was heard", repair_);
  command.option("--lexicon", "FILE", "Pronunciations, as CMUdict or Kaldi writes them",
                 text_into(lexicon_));
  command.option("--lexicon-encoding", "NAME", "Its encoding (default: detected)",
                 text_into(lexicon_encoding_));
  command.flag("--pronounce", "Repair by sound, with eSpeak NG for words that the lexicon lacks",
               options_.pronounce);
  command.option("--protect", "NAME",
                 "A rule, list or intent whose words must be heard as they stand; may be repeated",
                 append_to(options_.protect));
  command.option("--min-reliability", "X",
                 "Reject a sentence with less, 0 to 1 (default 0; with --repair or --protect 0.7)",
                 number_into(min_reliability_, {0, 1}));
  command.option("--missing-cost", "X", "Repair's cost for a unit that was not heard (default 0.7)",
                 number_into(repair_costs_.missing_cost, kNotNegative));
  command.option("--extra-cost", "X", "For a heard unit that is left over (default 1)",
                 number_into(repair_costs_.extra_cost, kNotNegative));
  command.option("--near-cost", "X", "For a unit heard as a similar one (default 0.8)",
                 number_into(repair_costs_.near_cost, kNotNegative));
  command.option("--change-cost", "X", "For a unit heard as any other (default 1.4; letters 1.2)",
                 number_into(repair_costs_.change_cost, kNotNegative));
  command.option("--score-weight", "X",
                 "The cost of a nat of the recogniser's score (default 0.25)",
                 number_into(repair_costs_.score_weight, kNotNegative));
  command.option("--blank-penalty", "X", "Taken off each blank frame of a matrix (default 0)",
                 number_into(options_.ctc.blank_penalty));
  command.option("--ctc-beam", "NATS", "The width of the search over a matrix (default 26)",
                 number_into(options_.ctc.beam, kNotNegative));
}

void ParseFlags::add_answers(Command& command) {
  command.heading("Answers");
  command.option("--nbest", "N", "The N best distinct word sequences",
                 count_into(options_.nbest, {.least = 1}));
  command.option("--best-trees", "N", "The N best trees, whether or not their words differ",
                 count_into(options_.best_trees, {.least = 1}));
  command.flag("--count", "Count the trees", options_.count);
  command.flag("--forest", "The packed forest that the strategy built", options_.keep_forest);
  command.flag("--slots", "What each rule matched", json_.slots);
  command.option("--slot", "RULE", "What this rule matched; may be repeated",
                 append_to(json_.slot_names));
  command.flag("--no-confidence", "Save the time that confidence and reliability take",
               no_confidence_);
  command.flag("--evidence", "The features that the reliability was made from, for fitting",
               keep_evidence_);
  command.flag("--no-reasons", "Save the time that explaining a no-parse takes",
               [this] { options_.explain = false; });
}

ParseOptions ParseFlags::load(bool prints_confidence, const std::string& output) const {
  if (!fallback_ && (fallback_costs_.fragment_cost || fallback_costs_.skip_cost)) {
    throw usage_error("--fragment-cost and --skip-cost have no effect without --fallback");
  }
  ParseOptions options = options_;
  if (fallback_) options.fallback = fallback_costs_;
  if (confidence_.threshold > 0 || (prints_confidence && !no_confidence_)) {
    options.confidence = confidence_;
  }
  const RepairOptions& costs = repair_costs_;
  if (repair_) {
    options.repair = costs;
  } else if (costs.missing_cost || costs.extra_cost || costs.near_cost || costs.change_cost ||
             costs.score_weight) {
    throw usage_error("repair's costs have no effect without --repair");
  } else if (options.pronounce) {
    throw usage_error("--pronounce has no effect without --repair");
  }
  if (repair_ || min_reliability_ || !options.protect.empty() ||
      (prints_confidence && !no_confidence_)) {
    options.reliability = {min_reliability_, meaning_shown(asked_for()), keep_evidence_};
  }
  if (!lexicon_.empty()) {
    refuse_to_overwrite(output, lexicon_);
    options.lexicon = load_file<Lexicon>(lexicon_, lexicon_encoding_, "--lexicon-encoding");
  }
  if (!model_.empty()) {
    refuse_to_overwrite(output, model_);
    const auto model = load_file<LanguageModel>(model_, model_encoding_, "--lm-encoding");
    for (const Warning& warning : model.warnings()) tell(message_for(warning));
    options.scoring.model = model;
  }
  lists_.load(options, output);
  return options;
}

JsonOptions ParseFlags::json(const Table& table) const {
  for (const Warning& warning : check_slots(table, json_)) tell(message_for(warning));
  return asked_for();
}

JsonOptions ParseFlags::asked_for() const {
  JsonOptions json = json_;
  json.repairs = repair_;
  json.slots = json.slots || !json.slot_names.empty();
  json.alternatives = options_.nbest > 0;
  return json;
}

}  // namespace espalier::cli
