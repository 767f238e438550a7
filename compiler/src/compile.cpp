#include <fmt/core.h>

#include <set>
#include <utility>

#include "automaton/build_table.hpp"
#include "builtins/builtins.hpp"
#include "espalier/compiler.hpp"
#include "grammar/language.hpp"
#include "readers/plain/foreign.hpp"
#include "readers/read_grammar.hpp"
#include "table/table_file.hpp"
#include "text/files.hpp"
#include "text/unicode.hpp"

namespace espalier {
namespace {

detail::CheckedGrammar read_or_name_format(std::string text, const CompileOptions& options,
                                           const std::string& name) {
  constexpr std::size_t kEnoughToTell = 1U << 16U;
  const std::string start = text.substr(0, kEnoughToTell);
  try {
    return detail::read_grammar(std::move(text), options, name);
  } catch (const Error& error) {
    const bool is_of_text = error.kind() != Error::Kind::usage && error.location().file == name;
    const auto refusal = detail::foreign_grammar_refusal(start, name);
    if (!refusal || !is_of_text || !options.format.empty()) throw;
    throw Error(*refusal);
  }
}

/// The first name is the text's own. A page's inline grammars repeat it, and built-ins have none.
std::vector<std::filesystem::path> files_on_disk(const std::vector<std::string>& names) {
  std::vector<std::filesystem::path> files;
  std::set<std::string_view> seen = {names.front()};
  for (const std::string& name : names) {
    if (seen.insert(name).second && !detail::is_builtin_uri(name)) files.emplace_back(name);
  }
  return files;
}

}  // namespace

Compilation compile_string(std::string text, const CompileOptions& options,
                           const std::string& name) {
  if (!options.language.empty() && !detail::is_language_tag(options.language)) {
    throw Error(Error::Kind::usage, {},
                fmt::format("{} is no language tag; write one such as de or en-US",
                            detail::excerpt(options.language)));
  }
  auto [grammar, warnings] = read_or_name_format(std::move(text), options, name);
  if (!options.language.empty()) {
    grammar.sections[std::string(detail::kLanguageSection)] = options.language;
  }
  return {detail::build_table(grammar, options.max_states), std::move(warnings),
          files_on_disk(grammar.files)};
}

Compilation compile_file(const std::filesystem::path& path, const CompileOptions& options) {
  std::error_code ignored;
  const bool is_folder = std::filesystem::is_directory(path, ignored);
  Compilation compilation =
      compile_string(is_folder ? "" : detail::read_file(path), options, path.string());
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
    const bool is_in_a_rule =
        error.kind() != Error::Kind::unsupported && error.location().column > 0;
    if (is_in_a_rule || error.location().file != path.string()) throw;
    throw Error(error.kind(), error.location(),
                error.message() + "; it is not an Espalier table either", error.options());
  }
}

}  // namespace espalier
