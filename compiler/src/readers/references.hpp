// Finds the rule that a reference means, reading other files as needed: by import and qualified
// name in JSGF, and by URI in SRGS.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/builder.hpp"
#include "readers/library.hpp"

namespace espalier::detail {

/// For the references of one document.
class References {
 public:
  /// Reads the document's imports.
  References(const Document& document, Library& library, GrammarBuilder& builder,
             Diagnostics& diagnostics);

  /// A reference that leads nowhere gives an undefined symbol named as it was written.
  SymbolId resolve(ExpansionId id);

 private:
  struct Import {
    std::string_view grammar;
    std::string_view rule;  ///< Or "*".
    const Document* document;
  };

  const Document* find_grammar(std::string_view name, SourcePlace place);
  SymbolId resolve_name(const Expansion& reference);
  SymbolId resolve_qualified_name(const Expansion& reference);
  SymbolId resolve_uri(ExpansionId id);
  SymbolId resolve_builtin(const Expansion& reference);
  void check_fit(ExpansionId id, const Document& target);
  /// The rule of that name in `target`, which must be there and should be public.
  SymbolId exported(const Document& target, std::string_view rule, SourcePlace place);

  const Document& document_;
  Library& library_;
  GrammarBuilder& builder_;
  Diagnostics& diagnostics_;
  std::vector<Import> imports_;
  std::map<std::string, const Document*, std::less<>> grammars_;  ///< By name; null if absent.
};

}  // namespace espalier::detail
