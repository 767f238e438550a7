#include "judge/protection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "intent/intent_sections.hpp"
#include "intent/intent_tags.hpp"
#include "support/usage.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {

namespace {

bool has_rule(const TableData& table, std::string_view name) {
  if (!has_intents(table)) return table.find_rule(name) != kNo<SymbolId>;
  for (const SymbolId symbol : table.kinds.ids()) {
    if (table.kinds[symbol] == SymbolKind::rule &&
        ListSymbol::named(table.name(symbol)).list == name)
      return true;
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

Protection::Protection(const Tree& tree, std::span<const std::string> rules) {
  for (std::size_t i = 0; !rules.empty() && i < tree.size(); ++i) {
    if (tree[i].kind == Tree::Kind::rule && std::ranges::count(rules, tree[i].label) > 0)
      stretches_.push_back(tree[i]);
  }
}

bool Protection::covers(std::uint32_t start, std::uint32_t end) const {
  return std::ranges::any_of(stretches_, [&](const Tree::Node& stretch) {
    return start == end ? stretch.start <= start && end <= stretch.end
                        : start < stretch.end && stretch.start < end;
  });
}

}  // namespace espalier::detail
