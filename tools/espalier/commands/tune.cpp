#include <fmt/format.h>

#include <algorithm>

#include "batch/batch.hpp"
#include "commands/commands.hpp"
#include "meaning_flags.hpp"
#include "parse_flags.hpp"
#include "table_argument.hpp"
#include "tuning/knobs.hpp"
#include "tuning/threshold_table.hpp"
#include "tuning/trials.hpp"

namespace espalier::cli {
namespace {

struct TuneArguments {
  std::string table;
  InputFlags inputs;
  TranscriptFile reference;
  ParseFlags parse;
  std::vector<Knob> knobs;
  std::optional<Goal> goal;
  MeaningFlags meaning;
  std::optional<double> max_wrong;
  std::optional<double> missing_share;
  std::optional<std::size_t> missing_tries;
  std::size_t rounds = 3;
  std::size_t threads = 1;
  bool json = false;
  bool quiet = false;
};

/// What a run found, in the forms in which it can be printed.
struct Tuned {
  std::string json_members;
  std::string summary;
  std::string flags;
  std::string table;
};

Goal goal_of(const TuneArguments& arguments, const ParseOptions& options) {
  const bool names_meanings = arguments.meaning.any() || arguments.max_wrong ||
                              arguments.missing_share || arguments.missing_tries;
  if (names_meanings && arguments.goal == Goal::words) {
    throw usage_error(
        "--meaning, --slot, --max-wrong, --missing-share and --missing-tries have no effect with "
        "--goal words");
  }
  return arguments.goal.value_or(names_meanings || options.repair ? Goal::meanings : Goal::words);
}

/// `options` have the settings that gave `after`.
void add_actions(const TuneArguments& arguments, const ParseOptions& options, Trials& trials,
                 const Marks& before, const Marks& after, Tuned& tuned) {
  constexpr double kUsualMaxWrong = 1;
  constexpr double kUsualMissingShare = 10;
  constexpr std::size_t kUsualMissingTries = 1000;
  const MissingMarks missing =
      trials.run_without_words(options, arguments.missing_tries.value_or(kUsualMissingTries));
  const WrongLimit limit{arguments.max_wrong.value_or(kUsualMaxWrong) / 100,
                         arguments.missing_share.value_or(kUsualMissingShare) / 100, trials.size(),
                         missing.examples};
  const ThresholdTable table(after, missing, limit);
  const Threshold& threshold = table.chosen();
  if (!limit.allows(threshold)) {
    tell(fmt::format("espalier: no threshold meets --max-wrong, because of {} of reliability 1\n",
                     counted(threshold.wrong + threshold.missing, "wrong answer")));
  }
  const std::size_t commands = trials.in_grammar();
  tuned.json_members +=
      fmt::format(R"(,"utterances":{},"in_grammar":{},"understood":{},"initial_understood":{}{})",
                  trials.size(), commands, commands - after.misunderstood,
                  commands - before.misunderstood, table.as_json_members());
  tuned.table = '\n' + table.as_text();
  tuned.summary = fmt::format(
      "understood {} of {} in the grammar, from {}; of all {}, {:.1f}% end in the right action "
      "and {:.1f}% in a wrong one",
      commands - after.misunderstood, commands, commands - before.misunderstood, trials.size(),
      percentage(threshold.right, trials.size()), percentage(threshold.wrong, trials.size()));
  tuned.flags +=
      fmt::format("{}--min-reliability {}", tuned.flags.empty() ? "" : " ", threshold.reliability);
}

Exit run(const TuneArguments& arguments) {
  const Table table = load_table(arguments.table);
  ParseOptions options = arguments.parse.load(false);
  options.explain = false;
  const Goal goal = goal_of(arguments, options);
  Trials trials(table, arguments.inputs, arguments.reference, arguments.threads);
  const Knobs knobs(arguments.knobs, arguments.parse, options, trials.header_scales(),
                    arguments.inputs.has_tokens());
  if (goal == Goal::meanings) {
    // No answer is rejected, since the threshold is chosen afterwards.
    options.reliability = {0, arguments.meaning.load(table)};
    trials.find_meanings(options);
    if (trials.in_grammar() == 0)
      throw usage_error("no reference is a sentence of the grammar; try --goal words");
  }
  const Marks before = trials.run(options, goal);

  std::size_t tried = 0;
  Marks least;
  const auto errors_at = [&](const Point& point) {
    knobs.set(point, options);
    const Marks marks = trials.run(options, goal, tried == 0 ? UINT64_MAX : least.errors(goal));
    if (tried++ > 0 && marks.errors(goal) >= least.errors(goal)) return marks.errors(goal);
    least = marks;
    const double rate = goal == Goal::words ? marks.words.word_error_rate()
                                            : percentage(marks.misunderstood, trials.in_grammar());
    if (!arguments.quiet) tell(fmt::format("{:6.2f}%  {}\n", rate, knobs.as_flags(point)));
    return marks.errors(goal);
  };
  const Point best = minimise(knobs.axes(), knobs.start(), arguments.rounds, errors_at);

  const double wer = least.words.word_error_rate();
  const double initial_wer = before.words.word_error_rate();
  Tuned tuned{
      fmt::format(R"({}"wer":{:.4f},"initial_wer":{:.4f},"errors":{},"words":{},"trials":{})",
                  knobs.as_json_members(best), wer, initial_wer, least.words.errors(),
                  least.words.words(), tried),
      fmt::format("word error rate {:.1f}%, from {:.1f}%", wer, initial_wer),
      knobs.as_flags(best),
      {}};
  if (goal == Goal::meanings) {
    knobs.set(best, options);
    add_actions(arguments, options, trials, before, least, tuned);
  }
  print(arguments.json ? fmt::format("{{{}}}\n", tuned.json_members)
                       : fmt::format("{}, after {}, with\n{}\n{}", tuned.summary,
                                     counted(tried, "trial"), tuned.flags, tuned.table));
  return trials.left_some_out() ? Exit::some_failed : Exit::success;
}

}  // namespace

void add_tune(CommandLine& command_line) {
  Command& command = command_line.add(
      "tune", "Find the weights, costs and threshold that do best on labelled utterances",
      "espalier tune commands.table lattices/ --reference said.txt --lm bigram.arpa\n"
      "  espalier tune commands.table heard/ --reference said.txt --repair --max-wrong 0.5");
  auto& arguments = command.arguments<TuneArguments>();
  command.positional("TABLE", kTableHelp, text_into(arguments.table));
  command.option("-r,--reference", "FILE", "What was said", text_into(arguments.reference.path),
                 Command::Need::required);
  arguments.reference.add_format_flag(command, "--reference-format");
  command.option("--vary", "NAME",
                 fmt::format("One of {}; may be repeated (default: those that suit the input)",
                             fmt::join(knob_names(), ", ")),
                 [&knobs = arguments.knobs](const std::string& name) {
                   const Knob knob = to_knob(name);
                   if (std::ranges::count(knobs, knob) == 0) knobs.push_back(knob);
                 });
  command.option("--goal", "NAME",
                 "Get words or meanings right (default: meanings with --repair or the next five)",
                 [&goal = arguments.goal](const std::string& name) {
                   goal = static_cast<Goal>(to_choice(name, {"words", "meanings"}));
                 });
  arguments.meaning.add_to(command);
  command.option("--max-wrong", "PERCENT",
                 "The share of utterances that may end in a wrong action (default 1)",
                 number_into(arguments.max_wrong, {0, 100}));
  command.option("--missing-share", "PERCENT",
                 "The share of speech that asks for something the grammar lacks (default 10)",
                 number_into(arguments.missing_share, {0, 100}));
  command.option("--missing-tries", "N",
                 "How many words of the references to try taking out of the grammar (default 1000)",
                 count_into(arguments.missing_tries, {0, 1e9}));
  command.option("--rounds", "N", "Each round halves the step (default 3)",
                 count_into(arguments.rounds, {1, 10}));
  add_jobs_flag(command, arguments.threads);
  command.flag("--json", "One JSON object", arguments.json);
  command.flag("-q,--quiet", "Do not show each improvement", arguments.quiet);
  arguments.inputs.add_to(command);
  arguments.parse.add_scoring(command);
  arguments.parse.add_search(command);
  command.action([&arguments] { return run(arguments); });
}

}  // namespace espalier::cli
