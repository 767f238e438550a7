#include "commands/commands.hpp"
#include "espalier/grammar_export.hpp"
#include "list_flags.hpp"
#include "output.hpp"
#include "table_argument.hpp"

namespace espalier::cli {
namespace {

struct ExportArguments {
  std::string table;
  std::string output;
  ExportFormat format{};
  ParseOptions options;
  ListFlags lists;
  ExportLimits limits;
  bool json = false;
  bool exact = false;
  bool quiet = false;
};

Exit run(ExportArguments& arguments) {
  if (arguments.json && arguments.format != ExportFormat::words) {
    throw usage_error("--json is for --to words");
  }
  refuse_to_overwrite(arguments.output, arguments.table);
  arguments.lists.load(arguments.options, arguments.output);
  const ExportedGrammar result = export_grammar(
      load_table(arguments.table), arguments.json ? ExportFormat::words_json : arguments.format,
      arguments.options, arguments.limits);
  if (!arguments.quiet) {
    for (const std::string& note : result.notes) {
      tell(printable(arguments.table + ": note: " + note) + '\n');
    }
  }
  if (arguments.exact && !result.is_exact) {
    throw usage_error("the result would not be exact; leave out --exact to have it all the same");
  }
  write_whole(arguments.output, result.text);
  return Exit::success;
}

}  // namespace

void add_export(CommandLine& command_line) {
  Command& command = command_line.add("export", "Write a grammar in a form that a recogniser takes",
                                      "espalier export commands.table --to fsg -o commands.fsg");
  auto& arguments = command.arguments<ExportArguments>();
  command.positional("TABLE", kTableHelp, text_into(arguments.table));
  command.option("--to", "FORMAT", "prompt (Whisper), words, arpa, fsg (PocketSphinx) or gbnf",
                 choice_into(arguments.format, {"prompt", "words", "arpa", "fsg", "gbnf"}),
                 Command::Need::required);
  command.flag("--json", "Write the words as the JSON list that Vosk takes", arguments.json);
  command.option("--rule", "NAME", "Start from this public rule; may be repeated",
                 append_to(arguments.options.active_rules));
  arguments.lists.add_to(command);
  command.option("--max-tokens", "N",
                 "The most that a prompt may have (default " +
                     std::to_string(arguments.limits.max_tokens) + ")",
                 count_into(arguments.limits.max_tokens, {.least = 1}));
  command.option("--max-transitions", "N",
                 "Approximate an FSG that needs more (default " +
                     std::to_string(arguments.limits.max_transitions) + ")",
                 count_into(arguments.limits.max_transitions, {.least = 1}));
  command.flag("--exact", "Fail unless the result has just the grammar's sentences",
               arguments.exact);
  command.option("-o,--output", "FILE", "Write here, not to standard output",
                 text_into(arguments.output));
  command.flag("-q,--quiet", "Print no notes on how the result differs", arguments.quiet);
  command.action([&arguments] { return run(arguments); });
}

}  // namespace espalier::cli
