#include "readers/tags.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "table/tag_formats.hpp"
#include "table/tag_scopes.hpp"

namespace espalier::detail {
namespace {

bool has_tags(const Document& document) {
  return !document.header_tags.empty() ||
         std::ranges::count(document.expansions, Expansion::Kind::tag, &Expansion::kind) > 0;
}

/// The author's first, but scripts if SISR's literals meet them.
std::string common_tag_format(const std::deque<Document>& documents) {
  std::string format;
  for (const Document& document : documents) {
    if (has_tags(document) && !document.is_builtin &&
        (format.empty() || (format == kLiteralTags && document.tag_format == kScriptTags))) {
      format = document.tag_format;
    }
  }
  return format.empty() ? documents.front().tag_format : format;
}

/// Leaves the document with the format in which its tags are to be read.
void adapt_tags(Document& document, const std::string& format, Diagnostics& diagnostics) {
  const bool is_plain = document.format == GrammarFormat::jsgf;
  if (format == kScriptTags && (is_plain || document.tag_format == kLiteralTags)) {
    for (Expansion& tag : document.expansions) {
      if (tag.kind == Expansion::Kind::tag) tag.text = script_of_literal(tag.text, !is_plain);
    }
    document.header_tags.clear();
    document.tag_format = format;
  } else if (document.tag_format.empty()) {
    if (!is_plain && format != kLiteralTags) document.tag_format = format;
  } else if (has_tags(document) && !document.is_builtin && document.tag_format != format) {
    diagnostics.warn(Concern::tag_format, document.place,
                     fmt::format("this file's tags are {}, but the table's format is {}, and only "
                                 "evaluating them tells them apart; use one format throughout",
                                 excerpt(document.tag_format), excerpt(format)));
  }
}

/// A tag that another scope has too, in a rule of the same name, gets a space at its end.
void enrol_tags(Document& document, std::size_t scope, TagScopes& all) {
  for (const Document::Definition& rule : document.definitions) {
    for (const ExpansionId id : postorder(document.expansions, rule.body)) {
      Expansion& tag = document.expansions[id];
      if (tag.kind != Expansion::Kind::tag) continue;
      while (all.members.try_emplace({rule.name, tag.text}, scope).first->second != scope) {
        tag.text += ' ';
      }
    }
  }
}

}  // namespace

void unify_tags(std::deque<Document>& documents, GrammarBuilder& builder,
                Diagnostics& diagnostics) {
  const std::string format = common_tag_format(documents);
  for (Document& document : documents) adapt_tags(document, format, diagnostics);

  // Those of the grammar itself come last, so that its names win if a program runs them all.
  std::vector<std::string> header_tags;
  std::vector<TagScope> own(documents.size());
  for (std::size_t i = documents.size(); i-- > 0;) {
    const std::vector<std::string>& headers = documents[i].header_tags;
    own[i] = {documents[i].tag_format, headers.empty() ? 0 : header_tags.size(), headers.size()};
    header_tags.insert(header_tags.end(), headers.begin(), headers.end());
  }
  if (!has_tags(documents.front())) own.front().format = format;

  TagScopes all{{own.front()}, {}};
  std::vector<std::size_t> scopes(documents.size());
  for (std::size_t i = 1; i < documents.size(); ++i) {
    // With no globals of its own, a file can as well be in the first scope.
    if (!has_tags(documents[i]) || own[i] == TagScope{own.front().format}) continue;
    scopes[i] = std::ranges::find(all.scopes, own[i]) - all.scopes.begin();
    if (scopes[i] == all.scopes.size()) all.scopes.push_back(own[i]);
  }
  if (all.scopes.size() > 1 || own.front().format != format) {
    for (std::size_t i = 0; i < documents.size(); ++i) enrol_tags(documents[i], scopes[i], all);
    std::erase_if(all.members, [](const auto& member) { return member.second == 0; });
    builder.set_section(kTagScopesSection, all.to_bytes());
  }
  builder.set_tags(format, std::move(header_tags));
}

}  // namespace espalier::detail
