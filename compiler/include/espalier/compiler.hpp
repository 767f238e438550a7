// Turns a context-free grammar into a `Table`.
//
//   espalier::compile_file("commands.gram").table.save("commands.table");
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "espalier/error.hpp"
#include "espalier/export.hpp"
#include "espalier/table.hpp"

namespace espalier {

struct CompileOptions {
  std::string format;    ///< A name from docs/grammars.md, such as "jsgf"; empty to detect it.
  std::string encoding;  ///< An iconv name; empty to detect it.
  std::string start;     ///< The start symbol; empty for the grammar's own.
  bool strict = false;   ///< Refuse whatever the format's specification forbids.
  /// Where to look for imports that are not beside the importing file.
  std::vector<std::filesystem::path> import_paths;
  std::size_t max_states = 500'000;  ///< Ends the compilation of an exponential grammar.
  std::string language;  ///< A tag such as "de" or "en-US"; empty for the one that is declared.
};

struct Compilation {
  Table table;
  std::vector<Warning> warnings;
  std::vector<std::filesystem::path> files;  ///< Every file that was read, the grammar first.
};

/// Throws `Error`.
ESPALIER_API Compilation compile_file(const std::filesystem::path& path,
                                      const CompileOptions& options = {});
/// `name` stands for the file in messages, and imports are looked for beside it.
ESPALIER_API Compilation compile_string(std::string text, const CompileOptions& options = {},
                                        const std::string& name = "<grammar>");
/// Loads the file if it is a table, even a damaged one, and otherwise compiles it.
ESPALIER_API Compilation load_or_compile(const std::filesystem::path& path,
                                         const CompileOptions& options = {});

}  // namespace espalier
