// The one grammar model: plain context-free rules with weights. Every reader yields it, lowering
// its format's brackets, options, repeats and tags to symbols that trees do not show.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "support/ids.hpp"
#include "table/sections.hpp"
#include "table/symbol.hpp"

namespace espalier::detail {

/// A place in `Grammar::files`.
struct SourcePlace {
  std::uint32_t file = 0;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

struct Grammar {
  struct Symbol {
    std::string name;  ///< No two words share one; other symbols may.
    SymbolKind kind = SymbolKind::rule;
    SourcePlace place;  ///< Where it is first defined, or else first used.
  };

  struct Rule {
    SymbolId head{};
    std::vector<SymbolId> body;
    double weight = 0;  ///< A natural log: finite, and at most 0.
    SourcePlace place;
  };

  /// A rule that a sentence may be an instance of.
  struct Entry {
    SymbolId symbol{};
    bool active = true;  ///< Whether it is in use when the application names no rules.
  };

  IdVector<SymbolId, Symbol> symbols;
  std::vector<Rule> rules;  ///< In the author's order, which breaks ties between trees.
  std::vector<Entry> entries;

  std::string tag_format;
  std::vector<std::string> header_tags;
  Sections sections;
  std::vector<std::string> files;
};

}  // namespace espalier::detail
