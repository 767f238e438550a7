#include "parse_flags.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "load_file.hpp"
#include "output.hpp"

namespace espalier::cli {
namespace {

using Topic = detail::OptionField::Topic;

Setter comma_list_into(std::vector<std::string>& target) {
  return [&target](const std::string& text) {
    for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
      end = std::min(text.find(',', begin), text.size());
      if (end > begin) target.push_back(text.substr(begin, end - begin));
    }
  };
}

}  // namespace

void ParseFlags::add_topic(Command& command, Topic topic) {
  for (const detail::OptionField& field : detail::option_fields()) {
    if (field.topic != topic) continue;
    const detail::Option& option = field.option;
    const std::string flag = "--" + std::string(option.name);
    const auto set = [this, &option](double value) {
      named_.set(option.name, value);
      given_[option.name] = value;
    };
    if (option.is_switch()) {
      command.flag(flag, std::string(option.help), [set] { set(1); });
      continue;
    }
    command.option(flag, std::string(option.placeholder),
                   fmt::format("{}{}", option.help,
                               option.usual ? fmt::format(" (default {})", *option.usual) : ""),
                   [set](const std::string& text) { set(to_number(text)); });
  }
}

void ParseFlags::add_scoring(Command& command) {
  command.heading("Scoring (a scale's default is the lattice's own, if it has one)");
  command.option("--lm", "ARPA", "An n-gram model to replace the lattice's language scores",
                 text_into(model_));
  command.option("--lm-encoding", "NAME", "The model's encoding (default: detected)",
                 text_into(model_encoding_));
  add_topic(command, Topic::scoring);
}

void ParseFlags::add_search(Command& command) {
  ParseOptions& options = named_.parse;
  command.heading("Grammar");
  command.option("--rule", "NAME", "Make this public rule active; may be repeated",
                 append_to(options.active_rules));
  lists_.add_to(command);
  command.option("--without", "WORD,...", "Take these words out of the grammar and its lists",
                 comma_list_into(options.without));
  add_topic(command, Topic::grammar);

  command.heading("Search");
  command.option("--strategy", "NAME", "best-first (exact; the default), beam or exhaustive",
                 choice_into(options.strategy, {"best-first", "beam", "exhaustive"}));
  add_topic(command, Topic::search);

  command.heading("Speech outside the grammar (costs are in natural logs of language score)");
  command.option("--hesitations", "PHRASE,...",
                 "Words or whole phrases to skip anywhere, such as 'uh,um,hey robin'",
                 comma_list_into(options.hesitations));
  add_topic(command, Topic::recovery);

  command.heading("Near misses and CTC (a unit is a phone with --lexicon, and else a letter)");
  add_topic(command, Topic::near_misses);
  command.option("--lexicon", "FILE", "Pronunciations, as CMUdict or Kaldi writes them",
                 text_into(lexicon_));
  command.option("--lexicon-encoding", "NAME", "Its encoding (default: detected)",
                 text_into(lexicon_encoding_));
  command.option("--protect", "NAME",
                 "A rule, list or intent whose words must be heard as they stand; may be repeated",
                 append_to(options.protect));
}

void ParseFlags::add_answers(Command& command) {
  command.heading("Answers");
  add_topic(command, Topic::answers);
  command.option("--slot", "RULE", "What this rule matched; may be repeated",
                 append_to(named_.json.slot_names));
  command.flag("--forest", "The packed forest that the strategy built", named_.parse.keep_forest);
  command.flag("--no-confidence", "Save the time that confidence and reliability take",
               no_confidence_);
  command.flag("--evidence", "The features that the reliability was made from, for fitting",
               keep_evidence_);
  command.flag("--no-reasons", "Save the time that explaining a no-parse takes",
               [this] { named_.parse.explain = false; });
}

std::optional<double> ParseFlags::given(const detail::Option& option) const {
  const auto found = given_.find(option.name);
  return found == given_.end() ? std::nullopt : std::optional(found->second);
}

ParseOptions ParseFlags::load(bool prints_confidence, const std::string& output) const {
  ParseOptions options = named_.parse;
  prints_confidence = prints_confidence && !no_confidence_;
  const ConfidenceOptions confidence = options.confidence.value_or(ConfidenceOptions());
  options.confidence =
      prints_confidence || confidence.threshold > 0 ? std::optional(confidence) : std::nullopt;
  if (prints_confidence || options.repair || options.reliability || !options.protect.empty()) {
    options.reliability = {given(detail::option::kMinReliability), meaning_shown(named_.shown()),
                           keep_evidence_};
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
  for (const Warning& warning : check_slots(table, named_.json)) tell(message_for(warning));
  return named_.shown();
}

}  // namespace espalier::cli
