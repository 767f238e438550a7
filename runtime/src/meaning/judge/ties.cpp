#include "judge/ties.hpp"

#include "intent/intent_tags.hpp"

namespace espalier::detail {
namespace {

bool differ_only_in_values(const Tree& a, const Tree& b) {
  const auto is_value = [](const Tree::Node& node) {
    return node.kind == Tree::Kind::tag && !IntentTag(node.label).value.empty();
  };
  for (std::size_t i = 0; a.size() == b.size() && i < a.size(); ++i) {
    const bool is_alike = a[i].label == b[i].label || (is_value(a[i]) && is_value(b[i]));
    if (!is_alike || a[i].start != b[i].start || a[i].end != b[i].end) return false;
  }
  return a.size() == b.size();
}

}  // namespace

std::vector<Sentence> open_ties(const TableData& table, const Sentence& best,
                                std::vector<Sentence> ties) {
  if (!has_intents(table)) return ties;
  std::erase_if(ties,
                [&](const Sentence& tie) { return !differ_only_in_values(best.tree, tie.tree); });
  return ties;
}

}  // namespace espalier::detail
