#include "result/concatenate.hpp"

#include "result/tree_builder.hpp"

namespace espalier::detail {

Sentence concatenated(std::span<const Sentence> parts, std::string_view root) {
  Sentence whole;
  TreeBuilder tree;
  tree.open(SymbolKind::rule, root);
  for (const Sentence& part : parts) {
    const bool has_root = !part.tree.empty() && part.tree[0].label == root;
    tree.append(part.tree, has_root ? 1 : 0, static_cast<std::uint32_t>(part.words.size()));
    whole.words.insert(whole.words.end(), part.words.begin(), part.words.end());
    whole.arcs.insert(whole.arcs.end(), part.arcs.begin(), part.arcs.end());
    for (double Score::*term :
         {&Score::total, &Score::acoustic, &Score::language, &Score::grammar}) {
      whole.score.*term += part.score.*term;
    }
  }
  tree.close();
  whole.tree = std::move(tree).finish();
  return whole;
}

}  // namespace espalier::detail
