#include "batch/sources.hpp"
#include "commands/commands.hpp"
#include "espalier/parser.hpp"
#include "meaning_flags.hpp"
#include "output.hpp"
#include "pages/pages.hpp"
#include "parse_flags.hpp"
#include "table_argument.hpp"

namespace espalier::cli {
namespace {

struct ViewArguments {
  std::string table;
  std::string output;
  std::optional<std::string> id;
  std::size_t nbest = 5;
  InputFlags inputs;
  MeaningFlags meaning;
  ParseFlags parse;
};

Utterance chosen_utterance(const ViewArguments& arguments) {
  Sources sources(arguments.inputs, arguments.output);
  while (std::optional<Utterance> utterance = sources.next_utterance()) {
    if (arguments.id && utterance->id != *arguments.id) continue;
    if (!arguments.id && sources.next_utterance()) {
      tell("espalier: showing the first utterance, " + printable(utterance->id) +
           "; choose another with --id\n");
    }
    return std::move(*utterance);
  }
  if (!arguments.id) throw usage_error("the input holds no utterance");
  throw usage_error("no utterance has the id '" + *arguments.id +
                    "'; `espalier lattice` lists them");
}

Exit run(const ViewArguments& arguments) {
  refuse_to_overwrite(arguments.output, arguments.table);
  const Table table = load_table(arguments.table);
  Parser parser(table);
  ParseOptions options = arguments.parse.load(true, arguments.output);
  if (options.reliability) options.reliability->meaning = arguments.meaning.load(table);
  options.nbest = arguments.nbest;
  const Utterance utterance = chosen_utterance(arguments);
  const std::optional<Tokens>& tokens = arguments.inputs.tokens();
  Result result;
  if (utterance.lattice) {
    result = parser.parse(*utterance.lattice, options);
  } else if (utterance.matrix && tokens) {
    options.ctc.frame_shift = arguments.inputs.read.frame_shift;
    for (const Warning& warning : parser.check_spelling(*tokens, options))
      tell(message_for(warning));
    result = parser.parse(utterance.matrix->view(), *tokens, options);
  } else {
    if (utterance.error) tell(message_for(*utterance.error));
    return Exit::some_failed;
  }
  result.id = utterance.id;
  for (const Warning& warning : result.warnings) tell(message_for(warning));
  const std::optional<Lattice>& lattice = utterance.lattice;
  write_whole(arguments.output,
              lattice ? view_page(*lattice, options.scoring.scales, result,
                                  best_path(*lattice, options.scoring, options.budget))
                      : view_page(result));
  return result.status == Status::limit ? Exit::some_failed : Exit::success;
}

}  // namespace

void add_view(CommandLine& command_line) {
  Command& command = command_line.add("view", "Draw an utterance and its parse as one HTML page",
                                      "espalier view commands.table heard.slf -o heard.html");
  auto& arguments = command.arguments<ViewArguments>();
  command.positional("TABLE", kTableHelp, text_into(arguments.table));
  command.option("-o,--output", "FILE", "Write the page here, not to standard output",
                 text_into(arguments.output));
  command.option("--id", "ID", "The utterance to draw (default: the first)",
                 text_into(arguments.id));
  command.option("--nbest", "N", "How many alternatives to list (default 5)",
                 count_into(arguments.nbest));
  arguments.meaning.add_to(command);
  arguments.inputs.add_to(command);
  arguments.parse.add_scoring(command);
  arguments.parse.add_search(command);
  command.action([&arguments] { return run(arguments); });
}

}  // namespace espalier::cli
