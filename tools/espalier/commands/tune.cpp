#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <future>

#include "batch/batch.hpp"
#include "commands/commands.hpp"
#include "espalier/parser.hpp"
#include "parse_flags.hpp"
#include "scoring/coordinate_search.hpp"
#include "scoring/transcripts.hpp"
#include "table_argument.hpp"

namespace espalier::cli {
namespace {

const std::vector<std::string_view> kNames = {"lm-scale", "word-penalty", "grammar-scale",
                                              "acoustic-scale", "lambda"};
enum Knob : std::uint8_t { kLanguage, kPenalty, kGrammar, kAcoustic, kLambda };

struct TuneArguments {
  std::string table;
  InputFlags inputs;
  TranscriptFile reference;
  ParseFlags parse;
  std::vector<Knob> knobs;
  std::size_t rounds = 3;
  std::size_t threads = 1;
  bool json = false;
  bool quiet = false;
};

struct Example {
  Lattice lattice;
  Words said;
};

/// The lattices with their references, and a parser for each thread.
class Trials {
 public:
  explicit Trials(const TuneArguments& arguments) {
    const Table table = load_table(arguments.table);
    while (parsers_.size() < arguments.threads) parsers_.emplace_back(table);
    const Transcripts references = arguments.reference.read();
    Sources sources(arguments.inputs, {});
    while (std::optional<Utterance> utterance = sources.next_utterance()) {
      const auto said = references.find(utterance->id);
      if (utterance->lattice && said != references.end()) {
        examples_.push_back({std::move(*utterance->lattice), said->second});
        continue;
      }
      left_some_out = true;
      tell(message_for(utterance->error.value_or(
          Error(Error::Kind::malformed, {arguments.reference.path},
                "there is no reference for '" + utterance->id + "', which is left out"))));
    }
    if (examples_.empty()) throw usage_error("no lattice has a reference; the ids must agree");
  }

  const Scales& header_scales() const { return examples_.front().lattice.scales(); }

  /// Stops short once the errors number `enough`.
  WordErrors errors(const ParseOptions& options, std::uint64_t enough = UINT64_MAX) {
    std::atomic<std::size_t> next = 0;
    std::atomic<std::uint64_t> so_far = 0;
    const auto work = [&](Parser& parser) {
      WordErrors sum;
      for (std::size_t i = 0; so_far < enough && (i = next++) < examples_.size();) {
        const Result result = parser.parse(examples_[i].lattice, options);
        Words words;
        for (const Word& word : result.words) words.push_back(word.text);
        if (result.status == Status::rejected) words.clear();
        const WordErrors own = align(examples_[i].said, words);
        sum += own;
        so_far += own.errors();
      }
      return sum;
    };
    std::vector<std::future<WordErrors>> others;
    for (std::size_t i = 1; i < parsers_.size(); ++i) {
      others.push_back(std::async(std::launch::async, work, std::ref(parsers_[i])));
    }
    WordErrors total = work(parsers_[0]);
    for (std::future<WordErrors>& other : others) total += other.get();
    return total;
  }

  bool left_some_out = false;

 private:
  std::vector<Example> examples_;
  std::vector<Parser> parsers_;
};

/// Exact search heeds only the ratios of the weights, so one of them can stay as it is.
std::vector<Knob> usual_knobs(const ParseOptions& options) {
  std::vector<Knob> knobs = {kLanguage, kPenalty, kGrammar};
  if (options.strategy == SearchStrategy::beam) knobs.push_back(kLambda);
  return knobs;
}

double& setting(ParseOptions& options, Knob knob, const Scales& header) {
  const auto settled = [](std::optional<double>& value, double otherwise) -> double& {
    return value.emplace(value.value_or(otherwise));
  };
  Scales& scales = options.scoring.scales;
  switch (knob) {
    case kLanguage: return settled(scales.language, header.language.value_or(1));
    case kPenalty: return settled(scales.word_penalty, header.word_penalty.value_or(0));
    case kAcoustic: return settled(scales.acoustic, header.acoustic.value_or(1));
    case kLambda:
      return settled(options.beam.lambda, scales.language.value_or(header.language.value_or(1)) *
                                              BeamOptions::kLambdaPerScale);
    case kGrammar: break;
  }
  return options.scoring.grammar_scale;
}

/// Weights are spread around `unit`, the acoustic scale.
Axis axis_of(Knob knob, double unit) {
  if (knob == kAcoustic) return {{0.02, 0.05, 0.1, 0.2, 0.5, 1, 2}};
  Axis axis{{0, 0.5, 1, 2, 4, 8, 12, 16, 24, 32}};
  if (knob == kLambda) axis.spread = {0, 0.03, 0.06, 0.125, 0.25, 0.5, 1, 2, 4, 8};
  if (knob == kPenalty) axis.spread = {-64, -32, -16, -8, -4, -1, 0, 1, 4, 8, 16, 32};
  for (double& value : axis.spread) value = std::stod(fmt::format("{:.3g}", value * unit));
  return axis;
}

std::string as_flags(const std::vector<Knob>& knobs, const Point& point) {
  std::string text;
  for (std::size_t i = 0; i < knobs.size(); ++i) {
    text += fmt::format("{}--{} {}", i == 0 ? "" : " ", kNames[knobs[i]], point[i]);
  }
  return text;
}

std::string as_json_members(const std::vector<Knob>& knobs, const Point& point) {
  std::string text;
  for (std::size_t i = 0; i < knobs.size(); ++i) {
    std::string name(kNames[knobs[i]]);
    std::ranges::replace(name, '-', '_');
    text += fmt::format("\"{}\":{},", name, point[i]);
  }
  return text;
}

Exit run(const TuneArguments& arguments) {
  ParseOptions options = arguments.parse.load(false);
  options.explain = false;
  Trials trials(arguments);
  const WordErrors before = trials.errors(options);
  const Scales& header = trials.header_scales();
  const double acoustic = options.scoring.scales.acoustic.value_or(header.acoustic.value_or(1));
  const std::vector<Knob> knobs = arguments.knobs.empty() ? usual_knobs(options) : arguments.knobs;
  std::vector<Axis> axes;
  Point start;
  for (const Knob knob : knobs) {
    axes.push_back(axis_of(knob, acoustic > 0 ? acoustic : 1));
    start.push_back(setting(options, knob, header));
  }

  std::size_t tried = 0;
  WordErrors least;
  const Point best = minimise(axes, start, arguments.rounds, [&](const Point& point) {
    for (std::size_t i = 0; i < knobs.size(); ++i) setting(options, knobs[i], header) = point[i];
    const WordErrors errors = trials.errors(options, tried == 0 ? UINT64_MAX : least.errors());
    if (tried++ == 0 || errors.errors() < least.errors()) {
      least = errors;
      if (!arguments.quiet) {
        tell(fmt::format("{:6.2f}%  {}\n", errors.word_error_rate(), as_flags(knobs, point)));
      }
    }
    return errors.errors();
  });

  if (arguments.json) {
    print(
        fmt::format(R"({{{}"wer":{:.4f},"initial_wer":{:.4f},"errors":{},"words":{},"trials":{}}})"
                    "\n",
                    as_json_members(knobs, best), least.word_error_rate(), before.word_error_rate(),
                    least.errors(), least.words(), tried));
  } else {
    print(fmt::format("word error rate {:.1f}%, from {:.1f}%, after {}, with\n{}\n",
                      least.word_error_rate(), before.word_error_rate(), counted(tried, "trial"),
                      as_flags(knobs, best)));
  }
  return trials.left_some_out ? Exit::some_failed : Exit::success;
}

}  // namespace

void add_tune(CommandLine& command_line) {
  Command& command = command_line.add(
      "tune", "Find the scales, word penalty and lambda that give the fewest word errors",
      "espalier tune commands.table lattices/ --reference said.txt --lm bigram.arpa");
  auto& arguments = command.arguments<TuneArguments>();
  command.positional("TABLE", kTableHelp, text_into(arguments.table));
  command.option("-r,--reference", "FILE", "What was said", text_into(arguments.reference.path),
                 Command::Need::required);
  arguments.reference.add_format_flag(command, "--reference-format");
  command.option("--vary", "NAME",
                 "lm-scale, word-penalty, grammar-scale, acoustic-scale or lambda; may be repeated "
                 "(default: the first three, and lambda under beam search)",
                 [&knobs = arguments.knobs](const std::string& name) {
                   const auto knob = static_cast<Knob>(to_choice(name, kNames));
                   if (std::ranges::count(knobs, knob) == 0) knobs.push_back(knob);
                 });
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
