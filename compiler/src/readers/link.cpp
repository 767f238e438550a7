#include "readers/link.hpp"

#include "grammar/lowering.hpp"
#include "readers/references.hpp"
#include "readers/tags.hpp"

namespace espalier::detail {
void link(Library& library, bool has_start, GrammarBuilder& builder, Diagnostics& diagnostics) {
  std::deque<Document>& documents = library.documents();
  if (documents.front().definitions.empty() && !has_start) {
    diagnostics.fail(documents.front().place, "the grammar has no rules; write one");
  }

  // Resolving a document's references may add documents.
  std::vector<IdVector<ExpansionId, SymbolId>> targets;
  while (targets.size() < documents.size()) {
    const Document& document = documents[targets.size()];
    for (const Document::Definition& rule : document.definitions) {
      builder.define(rule.name, rule.place);
    }
    References references(document, library, builder, diagnostics);
    auto& symbols = targets.emplace_back(document.expansions.size());
    for (const Document::Definition& rule : document.definitions) {
      for (const ExpansionId id : postorder(document.expansions, rule.body)) {
        if (document.expansions[id].kind != Expansion::Kind::reference) continue;
        symbols[id] = references.resolve(id);
      }
    }
  }

  unify_tags(documents, builder, diagnostics);
  if (!documents.front().language.empty()) {
    builder.set_section(kLanguageSection, documents.front().language);
  }
  Lowering lowering(builder);
  for (std::size_t i = 0; i < documents.size(); ++i) {
    for (const Document::Definition& rule : documents[i].definitions) {
      lowering.define(builder.rule(rule.name, rule.place), documents[i].expansions, rule.body,
                      targets[i]);
    }
  }
  if (has_start) return;
  for (const auto [rule, is_active] : documents.front().entries(diagnostics)) {
    builder.add_entry(builder.rule(rule->name, rule->place), is_active);
  }
}

}  // namespace espalier::detail
