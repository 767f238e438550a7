// Writes a grammar in a form that a recogniser can use. docs/export.md describes each.
//
//   std::string prompt = espalier::export_grammar(table, espalier::ExportFormat::prompt).text;
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "espalier/export.hpp"
#include "espalier/options.hpp"
#include "espalier/table.hpp"

namespace espalier {

enum class ExportFormat : std::uint8_t {
  prompt,      ///< The rarer words, within the 224 tokens of Whisper's prompt.
  words,       ///< A word a line.
  arpa,        ///< A trigram model.
  fsg,         ///< PocketSphinx's finite-state grammar.
  gbnf,        ///< With no left recursion, for whisper.cpp.
  words_json,  ///< The JSON list that Vosk takes.
};

struct ExportLimits {
  /// An FSG that would need more shares the states of its larger rules, and is then not exact.
  std::size_t max_transitions = 1'000'000;
  /// Of a prompt. Whisper keeps 224, of which the first is its own.
  std::size_t max_tokens = 223;
};

struct ExportedGrammar {
  std::string text;
  bool is_exact = false;           ///< Whether it has the grammar's sentences and no others.
  std::vector<std::string> notes;  ///< How it differs from the grammar, and what it leaves out.
};

/// Of `options`, only what decides the sentences counts: the active rules and the word lists.
/// Throws `Error` if there is no sentence, or if the result would pass a limit.
ESPALIER_API ExportedGrammar export_grammar(const Table& table, ExportFormat format,
                                            const ParseOptions& options = {},
                                            const ExportLimits& limits = {});

}  // namespace espalier
