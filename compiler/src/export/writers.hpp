// One function for each format of `export_grammar`.
#pragma once

#include "espalier/grammar_export.hpp"
#include "export/spoken.hpp"

namespace espalier::detail {

ExportedGrammar write_prompt(const SpokenGrammar& spoken, std::size_t max_tokens);
ExportedGrammar write_words(const SpokenGrammar& spoken, bool as_json);
ExportedGrammar write_arpa(const SpokenGrammar& spoken);
ExportedGrammar write_fsg(const SpokenGrammar& spoken, std::size_t max_transitions);
ExportedGrammar write_gbnf(const SpokenGrammar& spoken);

/// "'a', 'b', 'c' and 4 more"
std::string some_names(const std::vector<std::string>& names);

}  // namespace espalier::detail
