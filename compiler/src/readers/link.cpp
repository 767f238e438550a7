#include "readers/link.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/lowering.hpp"
#include "readers/references.hpp"
#include "table/tag_formats.hpp"

namespace espalier::detail {
namespace {

using Kind = Expansion::Kind;

void add_entries(const Document& document, GrammarBuilder& builder, Diagnostics& diagnostics) {
  const Document::Definition* root = nullptr;
  if (document.root) {
    root = document.find(document.root->name);
    if (root == nullptr) {
      diagnostics.fail(document.root->place,
                       fmt::format("the root rule {} is not defined; define it or name another",
                                   excerpt(document.root->name)));
    }
  } else if (std::ranges::none_of(document.definitions, &Document::Definition::is_public)) {
    root = &document.definitions.front();
    diagnostics.tolerate(
        Concern::nonstandard, root->place,
        fmt::format("no rule is public, so {} is the start; make it public", excerpt(root->name)));
  }
  if (root != nullptr) builder.add_entry(builder.rule(root->name, root->place));
  for (const Document::Definition& rule : document.definitions) {
    if (rule.is_public && &rule != root) {
      builder.add_entry(builder.rule(rule.name, rule.place), root == nullptr);
    }
  }
}

bool has_tags(const Document& document) {
  return !document.header_tags.empty() ||
         std::ranges::count(document.expansions, Kind::tag, &Expansion::kind) > 0;
}

/// A table has one tag format. Where SISR's scripts meet literals, the literals become scripts.
void unify_tags(std::deque<Document>& documents, GrammarBuilder& builder,
                Diagnostics& diagnostics) {
  std::string format;
  for (const Document& document : documents) {
    if (has_tags(document) &&
        (format.empty() || (format == kLiteralTags && document.tag_format == kScriptTags))) {
      format = document.tag_format;
    }
  }
  if (format.empty()) format = documents.front().tag_format;

  std::vector<std::string> header_tags;
  for (Document& document : documents) {
    const bool is_plain = document.format == GrammarFormat::jsgf;
    if (format == kScriptTags && (is_plain || document.tag_format == kLiteralTags)) {
      for (Expansion& tag : document.expansions) {
        if (tag.kind == Kind::tag) tag.text = script_of_literal(tag.text, !is_plain);
      }
      continue;
    }
    if (has_tags(document) && !document.tag_format.empty() && document.tag_format != format) {
      diagnostics.warn(Concern::tag_format, document.place,
                       fmt::format("this file's tags are {}, but will be taken as {}; use one "
                                   "format throughout",
                                   excerpt(document.tag_format), excerpt(format)));
    }
    // Those of the grammar itself run last, so that its names win.
    header_tags.insert(header_tags.begin(), document.header_tags.begin(),
                       document.header_tags.end());
  }
  builder.set_tags(std::move(format), std::move(header_tags));
}

}  // namespace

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
        if (document.expansions[id].kind == Kind::reference) symbols[id] = references.resolve(id);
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
  if (!has_start) add_entries(documents.front(), builder, diagnostics);
}

}  // namespace espalier::detail
