#include <memory>

#include "batch/batch.hpp"
#include "commands/commands.hpp"
#include "espalier/parser.hpp"
#include "meaning.hpp"
#include "parse_flags.hpp"
#include "table_argument.hpp"

namespace espalier::cli {
namespace {

struct ParseArguments {
  std::string table;
  BatchFlags batch;
  ParseFlags parse;
  OutputFormat format = OutputFormat::text;
  bool meaning = false;
};

Report parse_one(Parser& parser, const ParseOptions& options, const Printer& printer,
                 const std::string& id, const Lattice& lattice) {
  Result result = parser.parse(lattice, options);
  result.id = id;
  if (printer.format != OutputFormat::text) return report_of(result, printer.print(result));
  const Result guess = best_path(lattice, options.scoring, options.budget);
  return report_of(result, printer.print(result, has_sentence(guess) ? &guess : nullptr));
}

Exit run(const ParseArguments& arguments) {
  const OutputFormat format = arguments.format;
  refuse_to_overwrite(arguments.batch.output, arguments.table);
  const Table table = load_table(arguments.table);
  ParseOptions options = arguments.parse.load(prints_confidence(format), arguments.batch.output);
  if (format == OutputFormat::dot) options.keep_forest = true;
  if (format != OutputFormat::text && format != OutputFormat::json) options.explain = false;
  JsonOptions json = arguments.parse.json(table);
  if (arguments.meaning) add_meaning(table, format, json);
  if (options.reliability) options.reliability->meaning = meaning_shown(json);
  options.ctc.frame_shift = arguments.batch.inputs.read.frame_shift;
  const std::optional<Tokens>& tokens = arguments.batch.inputs.tokens();
  for (const Warning& warning :
       tokens ? Parser(table).check_spelling(*tokens, options) : std::vector<Warning>()) {
    tell(message_for(warning));
  }
  const Printer printer{format, json, Palette::for_output(arguments.batch.output)};

  const auto make_handler = [&]() -> Job::Handler {
    return [&, parser = std::make_shared<Parser>(table)](const std::string& id,
                                                         const Lattice& lattice) {
      return parse_one(*parser, options, printer, id, lattice);
    };
  };
  const auto make_matrix_handler = [&] {
    return
        [&, parser = std::make_shared<Parser>(table)](const std::string& id, const Matrix& matrix) {
          Result result = parser->parse(matrix.view(), tokens.value(), options);
          result.id = id;
          return report_of(result, printer.print(result));
        };
  };
  return run_batch(arguments.batch, {make_handler, &printer, "parsed", make_matrix_handler});
}

}  // namespace

void add_parse(CommandLine& command_line) {
  Command& command = command_line.add(
      "parse", "Find the best sentence that a grammar accepts in each lattice, text or matrix",
      "espalier parse commands.table lattices/ --lm bigram.arpa --lm-scale 8 --json\n"
      "  echo 'turn on the lamp' | espalier parse commands.table -");
  auto& arguments = command.arguments<ParseArguments>();
  command.positional("TABLE", kTableHelp, text_into(arguments.table));
  arguments.batch.inputs.add_to(command);
  add_format_flags(command, arguments.format, true);
  arguments.parse.add_answers(command);
  command.flag("--meaning", kMeaningHelp, arguments.meaning);
  arguments.parse.add_scoring(command);
  arguments.parse.add_search(command);
  arguments.batch.add_to(command);
  command.action([&arguments] { return run(arguments); });
}

}  // namespace espalier::cli
