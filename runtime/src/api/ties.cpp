#include "api/ties.hpp"

#include "meaning/intent_tags.hpp"

namespace espalier::detail {
namespace {

bool differ_only_in_values(const Tree& a, const Tree& b) {
  const auto is_value = [](const Tree::Node& node) {
    return node.kind == Tree::Kind::tag && node.label.starts_with(R"({"value")");
  };
  for (std::size_t i = 0; a.size() == b.size() && i < a.size(); ++i) {
    const bool is_alike = a[i].label == b[i].label || (is_value(a[i]) && is_value(b[i]));
    if (!is_alike || a[i].start != b[i].start || a[i].end != b[i].end) return false;
  }
  return a.size() == b.size();
}

}  // namespace

std::vector<Sentence> open_ties(Decoder& decoder, Wanted wanted, const Sentence& best) {
  std::vector<Sentence> ties = list_ties(decoder, wanted);
  if (decoder.table().tag_format != kIntentTags) return ties;
  std::erase_if(ties,
                [&](const Sentence& tie) { return !differ_only_in_values(best.tree, tie.tree); });
  return ties;
}

}  // namespace espalier::detail
