#include "readers/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace espalier::detail {

void Document::define(Definition definition, Diagnostics& diagnostics) {
  const auto [entry, is_new] = definition_by_name.emplace(definition.name, definitions.size());
  if (is_new) {
    definitions.push_back(std::move(definition));
    return;
  }
  Definition& first = definitions[entry->second];
  diagnostics.tolerate(Concern::duplicate, definition.place,
                       fmt::format("{} is already defined at line {}; join the two with '|', or "
                                   "rename one",
                                   excerpt(first.name), first.place.line));
  first.is_public |= definition.is_public;
  expansions[first.body].parts.push_back(definition.body);
}

const Document::Definition* Document::find(std::string_view rule) const {
  const auto found = definition_by_name.find(rule);
  return found == definition_by_name.end() ? nullptr : &definitions[found->second];
}

std::vector<Document::Entry> Document::entries(Diagnostics& diagnostics) const {
  if (definitions.empty()) diagnostics.fail(place, "the grammar has no rules; write one");
  const Definition* first = nullptr;
  if (root) {
    first = find(root->name);
    if (first == nullptr) {
      diagnostics.fail(root->place,
                       fmt::format("the root rule {} is not defined; define it or name another",
                                   excerpt(root->name)));
    }
  } else if (std::ranges::none_of(definitions, &Definition::is_public)) {
    first = &definitions.front();
    diagnostics.tolerate(
        Concern::nonstandard, first->place,
        fmt::format("no rule is public, so {} is the start; make it public", excerpt(first->name)));
  }
  std::vector<Entry> all;
  if (first != nullptr) all.push_back({first, true});
  for (const Definition& rule : definitions) {
    if (rule.is_public && &rule != first) all.push_back({&rule, first == nullptr});
  }
  return all;
}

}  // namespace espalier::detail
