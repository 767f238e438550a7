#include "judge/protection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "meaning/intent_sections.hpp"
#include "meaning/intent_tags.hpp"
#include "support/usage.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {

namespace {

bool has_rule(const TableData& table, std::string_view name) {
  const bool has_intents = table.tag_format == kIntentTags;
  for (const SymbolId symbol : table.kinds.ids()) {
    if (table.kinds[symbol] != SymbolKind::rule) continue;
    if ((has_intents ? list_of(table.name(symbol)) : table.name(symbol)) == name) return true;
  }
  return false;
}

}  // namespace

std::vector<std::string> protected_rules(const TableData& table,
                                         std::span<const std::string> names) {
  std::vector<std::string> rules;
  for (const std::string& given : names) {
    const std::string name = composed(given);
    const std::size_t before = rules.size();
    if (has_rule(table, name)) rules.push_back(name);
    for (Fields pairs(section(table.sections, kSlotsSection)); !pairs.at_end();) {
      const bool is_named = pairs.take() == name;
      const std::string_view slot = pairs.take();
      if (is_named) rules.emplace_back(slot);
    }
    if (rules.size() > before) continue;
    refuse_usage(fmt::format(
        "the grammar has no rule, list or intent \"{}\" to protect; check its spelling", name));
  }
  return rules;
}

Protection::Protection(const Comparison& comparison, std::span<const std::string> names)
    : comparison_(comparison) {
  const Tree& tree = comparison.sentence().tree;
  for (std::size_t i = 0; !names.empty() && i < tree.size(); ++i) {
    const Tree::Node node = tree[i];
    if (node.kind == Tree::Kind::rule && std::ranges::count(names, node.label) > 0)
      extents_.push_back({node.start, node.end});
  }
}

bool Protection::covers(const Change& change) const {
  return std::ranges::any_of(extents_, [&](Extent extent) {
    return change.start == change.end ? extent.start <= change.start && change.end <= extent.end
                                      : change.start < extent.end && extent.start < change.end;
  });
}

/// The words must stand together there, with no word beside them that the sentence leaves out.
bool Protection::is_in_first_choice(Extent extent) const {
  WordRun words;
  const std::vector<Word>& all = comparison_.sentence().words;
  for (std::uint32_t i = extent.start; i < extent.end; ++i) {
    if (i > extent.start && all[i].arc == all[i - 1].arc) continue;  // one token, several words
    for (std::string& word : comparison_.path_words(i)) words.push_back(std::move(word));
  }
  const std::vector<Hearing::Word>& first = comparison_.hearing().first_choice;
  const auto found = std::ranges::search(first, words, {}, &Hearing::Word::text);
  if (found.empty()) return words.empty();
  const auto start = static_cast<std::size_t>(found.begin() - first.begin());
  return std::ranges::none_of(comparison_.departure().left_out, [&](const auto& word) {
    return word.position + 1 == start || word.position == start + words.size();
  });
}

/// With frames, every difference from the first choice is a change already.
bool Protection::covers_departure() const {
  return comparison_.hearing().kind != Hearing::Kind::frames &&
         std::ranges::any_of(extents_, [&](Extent extent) { return !is_in_first_choice(extent); });
}

}  // namespace espalier::detail
