#include "intent/intent_sections.hpp"

#include <algorithm>

#include "intent/intent_tags.hpp"

namespace espalier::detail {

void name_lists(const TableData& table, Result& result) {
  if (!has_intents(table)) return;
  if (result.forest) {
    for (Forest::Node& node : result.forest->nodes) {
      if (node.kind == Forest::Kind::rule)
        node.label.resize(ListSymbol::named(node.label).list.size());
    }
  }
  if (!result.failure) return;
  std::vector<std::string>& expected = result.failure->expected;
  for (std::string& each : expected) {
    if (!each.starts_with('<') || !each.ends_with('>')) continue;
    each.resize(1 +
                ListSymbol::named(std::string_view(each).substr(1, each.size() - 2)).list.size());
    each += '>';
  }
  std::ranges::sort(expected);
  expected.erase(std::unique(expected.begin(), expected.end()), expected.end());
}

}  // namespace espalier::detail
