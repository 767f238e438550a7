#include <algorithm>

#include "commands/commands.hpp"
#include "espalier/compiler.hpp"
#include "output.hpp"

namespace espalier::cli {
namespace {

struct CompileArguments {
  std::string grammar;
  std::string table;
  std::string depfile;
  CompileOptions options;
  std::vector<std::string> silenced;
  bool warnings_are_errors = false;
  bool quiet = false;
};

/// As Make and Ninja read a name.
std::string escaped(const std::string& path) {
  std::string text;
  for (const char byte : path) {
    if (byte == ' ' || byte == '\t' || byte == '#' || byte == ':') text += '\\';
    if (byte == '$') text += '$';
    text += byte;
  }
  return text;
}

void write_depfile(const CompileArguments& arguments, const Compilation& compilation) {
  Output output(arguments.depfile);
  output.write(escaped(arguments.table) + ":");
  for (const auto& file : compilation.files) {
    output.write(" \\\n  " + escaped(std::filesystem::absolute(file).string()));
  }
  output.write("\n");
  output.finish();
}

Exit run(const CompileArguments& arguments) {
  Compilation compilation = compile_file(arguments.grammar, arguments.options);
  std::erase_if(compilation.warnings, [&](const Warning& warning) {
    return std::ranges::count(arguments.silenced, warning.name) > 0;
  });
  if (!arguments.quiet) {
    for (const Warning& warning : compilation.warnings) tell(message_for(warning));
  }
  if (arguments.warnings_are_errors && !compilation.warnings.empty()) {
    throw Error(Error::Kind::malformed, {arguments.grammar},
                counted(compilation.warnings.size(), "warning") +
                    " under --werror; mend the grammar, or use --no-warn NAME");
  }
  for (const auto& file : compilation.files) {
    refuse_to_overwrite(arguments.table, file.string());
    refuse_to_overwrite(arguments.depfile, file.string());
  }
  if (!arguments.depfile.empty()) write_depfile(arguments, compilation);
  if (is_standard_stream(arguments.table)) {
    print(compilation.table.to_bytes());
  } else {
    compilation.table.save(arguments.table);
  }
  return Exit::success;
}

}  // namespace

void add_compile(CommandLine& command_line) {
  Command& command = command_line.add("compile", "Turn a grammar into a table",
                                      "espalier compile commands.gram -o commands.table");
  auto& arguments = command.arguments<CompileArguments>();
  CompileOptions& options = arguments.options;
  command.positional("GRAMMAR",
                     "A file, a folder of Home Assistant's files, or - for standard input",
                     text_into(arguments.grammar));
  command.option("-o,--output", "TABLE", "Where to write the table", text_into(arguments.table),
                 Command::Need::required);
  command.option("--start", "SYMBOL", "The start symbol, in place of the grammar's own",
                 text_into(options.start));
  command.flag("--strict", "Refuse whatever the format's specification forbids", options.strict);
  command.option(
      "--format", "NAME",
      "cfg, jsgf, abnf, grxml, gbnf, phrases, julius, intents or rhasspy (default: detected)",
      text_into(options.format));
  command.option("--encoding", "NAME", "The grammar's encoding (default: detected)",
                 text_into(options.encoding));
  command.option("--language", "TAG", "Such as de or en-US (default: the one that it declares)",
                 text_into(options.language));
  command.option("-I,--import-path", "FOLDER", "Look for imports here too; may be repeated",
                 append_to(options.import_paths));
  command.option(
      "--max-states", "N",
      "Give up past this many states (default " + std::to_string(options.max_states) + ")",
      count_into(options.max_states, {.least = 1}));
  command.option("--depfile", "FILE", "List the files that were read, as a Make rule",
                 text_into(arguments.depfile));
  command.option("--no-warn", "NAME", "Drop the warnings of this name; may be repeated",
                 append_to(arguments.silenced));
  command.flag("--werror", "Fail if there is any warning", arguments.warnings_are_errors);
  command.flag("-q,--quiet", "Print no warnings", arguments.quiet);
  command.action([&arguments] { return run(arguments); });
}

}  // namespace espalier::cli
