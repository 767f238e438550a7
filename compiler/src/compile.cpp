#include <fmt/core.h>

#include <utility>

#include "automaton/build_table.hpp"
#include "espalier/compiler.hpp"
#include "readers/language.hpp"
#include "readers/read_grammar.hpp"
#include "table/table_file.hpp"
#include "text/excerpt.hpp"
#include "text/files.hpp"

namespace espalier {

Compilation compile_string(std::string text, const CompileOptions& options,
                           const std::string& name) {
  if (!options.language.empty() && !detail::is_language_tag(options.language)) {
    throw Error(Error::Kind::usage, {},
                fmt::format("{} is no language tag; write one such as de or en-US",
                            detail::excerpt(options.language)));
  }
  auto [grammar, warnings] = detail::read_grammar(std::move(text), options, name);
  if (!options.language.empty()) {
    grammar.sections[std::string(detail::kLanguageSection)] = options.language;
  }
  // The first file is the text itself, which was not read from disk.
  return {detail::build_table(grammar, options.max_states),
          std::move(warnings),
          {grammar.files.begin() + 1, grammar.files.end()}};
}

Compilation compile_file(const std::filesystem::path& path, const CompileOptions& options) {
  Compilation compilation = compile_string(detail::read_file(path), options, path.string());
  compilation.files.insert(compilation.files.begin(), path);
  return compilation;
}

Compilation load_or_compile(const std::filesystem::path& path, const CompileOptions& options) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) return compile_file(path, options);
  std::string bytes = detail::read_file(path);  // Once, since it may be a pipe.
  if (detail::looks_like_table(bytes)) return {Table::from_bytes(bytes, path.string()), {}, {path}};
  try {
    Compilation compilation = compile_string(std::move(bytes), options, path.string());
    compilation.files.insert(compilation.files.begin(), path);
    return compilation;
  } catch (const Error& error) {
    throw Error(error.kind(), error.location(),
                error.message() +
                    " (the file is not an Espalier table, so it was read as a "
                    "grammar)");
  }
}

}  // namespace espalier
