#include "espalier/compiler.h"

#include <memory>

#include "c_api/calls.hpp"
#include "common/by_name.hpp"
#include "espalier/compiler.hpp"

using namespace espalier::detail::c_api;

namespace {

void read_count(const Keywords& keywords, std::string_view name, std::size_t& count) {
  if (const auto number = keywords.positive(name)) count = static_cast<std::size_t>(*number);
}

espalier::CompileOptions compile_options(const char* const* options) {
  const Keywords keywords(
      options, {"format", "encoding", "start", "language", "max-states", "import-path", "strict"});
  espalier::CompileOptions compile{.format = keywords.text("format"),
                                   .encoding = keywords.text("encoding"),
                                   .start = keywords.text("start"),
                                   .strict = keywords.flag("strict"),
                                   .language = keywords.text("language")};
  read_count(keywords, "max-states", compile.max_states);
  for (const auto& [name, value] : keywords.all()) {
    if (name == "import-path") compile.import_paths.emplace_back(value);
  }
  return compile;
}

espalier_table* new_table(const espalier::Compilation& made) {
  return new espalier_table{made.table, lines_of(made.warnings)};
}

}  // namespace

espalier_error* espalier_compile_file(const char* path, const char* const* options,
                                      espalier_table** table) {
  return make(table, [&] {
    return new_table(espalier::compile_file(given(path, "path"), compile_options(options)));
  });
}

espalier_error* espalier_compile_string(const char* text, const char* const* options,
                                        espalier_table** table) {
  return make(table, [&] {
    return new_table(espalier::compile_string(given(text, "text"), compile_options(options)));
  });
}

espalier_error* espalier_load_or_compile(const char* path, const char* const* options,
                                         espalier_table** table) {
  return make(table, [&] {
    return new_table(espalier::load_or_compile(given(path, "path"), compile_options(options)));
  });
}

espalier_error* espalier_export_grammar(const espalier_parser* parser, const char* format,
                                        const char* const* options, char** notes, char** text) {
  if (notes != nullptr) *notes = nullptr;
  return make(text, [&] {
    given(parser, "parser");
    const Keywords keywords(options, {"max-tokens", "max-transitions"});
    espalier::ExportLimits limits;
    read_count(keywords, "max-tokens", limits.max_tokens);
    read_count(keywords, "max-transitions", limits.max_transitions);
    const espalier::ExportedGrammar made = export_grammar(
        parser->table, espalier::detail::export_format_named(given(format, "format")),
        parser->options.parse, limits);
    std::string lines;
    for (const std::string& note : made.notes) lines.append(note).append("\n");
    std::unique_ptr<char[]> copy(new_string(made.text));
    if (notes != nullptr) *notes = new_string(lines);
    return copy.release();
  });
}

espalier_error* espalier_parser_use_sisr(espalier_parser* parser) {
  return attempt(
      [&] { given(parser, "parser")->options.run_scripts = espalier::detail::run_sisr; });
}
