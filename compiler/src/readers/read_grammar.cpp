#include "readers/read_grammar.hpp"

#include <utility>

#include "grammar/checks.hpp"
#include "readers/cfg.hpp"
#include "readers/intent_files.hpp"
#include "readers/library.hpp"
#include "readers/link.hpp"
#include "text/files.hpp"

namespace espalier::detail {
namespace {

/// Takes a rule's name as JSGF and ABNF write it, too.
std::string_view bare_name(std::string_view name) {
  if (name.starts_with('$')) return name.substr(1);
  return name.starts_with('<') && name.ends_with('>') ? name.substr(1, name.size() - 2) : name;
}

}  // namespace

std::optional<std::string> read_regular_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return {};
  return read_file(path == "-" ? "./-" : path);
}

CheckedGrammar read_grammar(std::string bytes, const CompileOptions& options,
                            const std::string& name, const FileReader& reader) {
  Diagnostics diagnostics(options.strict);
  GrammarBuilder builder(diagnostics);
  Library library(options, reader, diagnostics);
  Source source = library.decode(std::move(bytes), name);
  if (std::optional<Grammar> lowered = read_intents(source, name, options, reader, library)) {
    check(*lowered, diagnostics);
    return {std::move(*lowered), diagnostics.warnings()};
  }
  const GrammarFormat format =
      options.format.empty() ? detect_grammar_format(source) : grammar_format_named(options.format);
  if (format == GrammarFormat::cfg) {
    read_cfg(source, builder);
  } else {
    library.add(source, format);
    link(library, !options.start.empty(), builder, diagnostics);
  }
  if (!options.start.empty()) builder.start_at(bare_name(options.start));
  Grammar grammar = std::move(builder).finish();
  check(grammar, diagnostics);
  return {std::move(grammar), diagnostics.warnings()};
}

}  // namespace espalier::detail
