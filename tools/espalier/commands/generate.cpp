#include "commands/commands.hpp"
#include "espalier/reports.hpp"
#include "list_flags.hpp"
#include "output.hpp"
#include "table_argument.hpp"

namespace espalier::cli {
namespace {

struct GenerateArguments {
  std::string table;
  std::uint64_t count = 10;
  GenerateOptions options;
  ListFlags lists;
};

Exit run(const GenerateArguments& arguments) {
  ParseOptions parse;
  arguments.lists.load(parse, {});
  const Table table = load_table(arguments.table);
  SentenceGenerator generator = parse.words.empty() && parse.context.empty()
                                    ? SentenceGenerator(table, arguments.options)
                                    : SentenceGenerator(table, arguments.options, parse);
  Output output;
  for (std::uint64_t i = 0; i < arguments.count; ++i) {
    std::string line;
    for (const std::string& word : generator.next()) line += (line.empty() ? "" : " ") + word;
    output.write(printable(line) + '\n');
  }
  output.finish();
  return Exit::success;
}

}  // namespace

void add_generate(CommandLine& command_line) {
  Command& command = command_line.add("generate", "Sample sentences from a grammar, by its weights",
                                      "espalier generate commands.table -n 100 --seed 7");
  auto& arguments = command.arguments<GenerateArguments>();
  command.positional("TABLE", kTableHelp, text_into(arguments.table));
  command.option("-n,--count", "N", "How many sentences (default 10)", count_into(arguments.count));
  command.option("--seed", "N", "The same seed gives the same sentences (default 0)",
                 count_into(arguments.options.seed));
  command.option("--max-words", "N", "The longest sentence (default: the shortest, plus 40)",
                 count_into(arguments.options.max_words));
  command.option("--rule", "NAME", "Start from this public rule; may be repeated",
                 append_to(arguments.options.active_rules));
  arguments.lists.add_to(command);
  command.action([&arguments] { return run(arguments); });
}

}  // namespace espalier::cli
