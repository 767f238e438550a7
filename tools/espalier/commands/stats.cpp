#include "commands/commands.hpp"
#include "espalier/reports.hpp"
#include "output.hpp"
#include "pages/pages.hpp"
#include "table_argument.hpp"

namespace espalier::cli {
namespace {

struct StatsArguments {
  std::string table;
  std::string output;
  ReportOptions options;
  std::optional<std::size_t> state;
  std::optional<std::string> later_table;
  bool dot = false;
  bool html = false;
};

void refuse_clashes(const StatsArguments& arguments) {
  if (int{arguments.options.json} + int{arguments.dot} + int{arguments.html} > 1) {
    throw usage_error("give only one of --json, --dot and --html");
  }
  if (arguments.state && arguments.html) throw usage_error("--state gives text, --json or --dot");
  if (arguments.later_table && (arguments.state || arguments.dot || arguments.html)) {
    throw usage_error("--diff compares whole tables, as text or with --json");
  }
  refuse_to_overwrite(arguments.output, arguments.table);
  refuse_to_overwrite(arguments.output, arguments.later_table.value_or(""));
}

std::string report(const StatsArguments& arguments) {
  const Table table = load_table(arguments.table);
  if (arguments.later_table) {
    return difference_report(table, load_table(*arguments.later_table), arguments.options);
  }
  if (arguments.html) {
    return stats_page(table, std::filesystem::path(arguments.table).filename().string(),
                      arguments.options.top);
  }
  if (arguments.dot) return to_dot(table, arguments.state);
  if (arguments.state) return state_report(table, *arguments.state, arguments.options);
  return table_report(table, arguments.options);
}

}  // namespace

void add_stats(CommandLine& command_line) {
  Command& command =
      command_line.add("stats", "Report on a table: its size, its conflicts and their causes",
                       "espalier stats commands.table\n"
                       "  espalier stats commands.table --state 12 --dot | dot -Tsvg > 12.svg");
  auto& arguments = command.arguments<StatsArguments>();
  command.positional("TABLE", kTableHelp, text_into(arguments.table));
  command.option("--top", "N", "The length of each ranking (default 10)",
                 count_into(arguments.options.top));
  command.option("--state", "N", "One state's items and actions; with --dot, its neighbours",
                 count_into(arguments.state));
  command.option("--diff", "TABLE", "What changes from the first table to this one",
                 text_into(arguments.later_table));
  command.heading("Output");
  command.flag("--json", "One JSON object", arguments.options.json);
  command.flag("--html", "One self-contained page", arguments.html);
  command.flag("--dot", "The automaton, for Graphviz", arguments.dot);
  command.option("-o,--output", "FILE", "Write here, not to standard output",
                 text_into(arguments.output));
  command.action([&arguments] {
    refuse_clashes(arguments);
    write_whole(arguments.output, report(arguments));
    return Exit::success;
  });
}

}  // namespace espalier::cli
