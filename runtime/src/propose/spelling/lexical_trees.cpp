#include "spelling/lexical_trees.hpp"

#include <algorithm>

#include "support/equal_span.hpp"

namespace espalier::detail {

LexicalTrees::LexicalTrees(const ActiveGrammar& grammar, Speller& speller)
    : grammar_(grammar), speller_(speller) {
  const TableData& table = *grammar.table;
  for (const SymbolId word : IdRange<SymbolId>{0, raw(table.end())})
    add_entry({table.name(word), word}, terminals_);
  std::ranges::stable_sort(terminals_, {}, &Spelling::units);
  std::vector<Spelling> hesitations;
  for (std::uint32_t i = 0; i < grammar.hesitations.size(); ++i)
    add_entry({grammar.hesitations[i]}, hesitations);
  hesitations_ = plant(std::move(hesitations));
}

void LexicalTrees::add_entry(const Entry& entry, std::vector<Spelling>& spellings) {
  std::vector<Units> all;
  const bool is_hesitation = entry.terminal == kNo<SymbolId> && entry.phrase.is_outside();
  if (is_hesitation || !grammar_.lacks(entry.text)) all = speller_.spell(entry.text);
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  const EntryId id = entries_.add(entry);
  for (const Units& units : all) {
    auto* const kept = arena_.allocate<char32_t>(units.size());
    std::ranges::copy(units, kept);
    spellings.push_back({{kept, units.size()}, id});
  }
}

TreeNode LexicalTrees::plant(std::vector<Spelling> spellings) {
  if (!std::ranges::is_sorted(spellings, {}, &Spelling::units))
    std::ranges::stable_sort(spellings, {}, &Spelling::units);
  auto* const kept = arena_.allocate<Spelling>(spellings.size());
  std::ranges::copy(spellings, kept);
  return nodes_.add({{kept, spellings.size()}});
}

TreeNode LexicalTrees::of_terminals(ConstBits expected) {
  const std::uint32_t words = raw(grammar_.table->end());
  Digest set;
  for (const std::uint64_t block : expected.first(words / 64)) set.add(block);
  set.add(expected[words / 64] & (bit_of(words) - 1));
  const auto [root, is_new] = roots_.find_or_add(set);
  if (!is_new) return roots_[root].node;
  std::vector<Spelling> spellings;
  for (const Spelling& spelling : terminals_) {
    // The terminals were entered first, so each has its symbol's number.
    if (test_bit(expected.data(), raw(spelling.entry))) spellings.push_back(spelling);
  }
  return roots_[root].node = plant(std::move(spellings));
}

TreeNode LexicalTrees::of_phrases(PhraseState from) {
  Digest place{1};
  place.add(std::uint64_t{from.word_class} << 32U | raw(from.node));
  const auto [root, is_new] = roots_.find_or_add(place);
  if (!is_new) return roots_[root].node;
  const PhraseTrie& phrases = *grammar_.classes[from.word_class].phrases;
  std::vector<std::pair<PhraseTrie::Node, PhraseTrie::Word>> next;
  phrases.for_each_child(from.node, [&](PhraseTrie::Word word, PhraseTrie::Node node) {
    next.emplace_back(node, word);
  });
  std::ranges::sort(next);  // in the list's order, which settles ties
  std::vector<Spelling> spellings;
  for (const auto& [node, word] : next)
    add_entry({phrases.spelling(word), kNo<SymbolId>, {from.word_class, node}}, spellings);
  return roots_[root].node = plant(std::move(spellings));
}

std::span<const LexicalTrees::Spelling> LexicalTrees::ends(TreeNode node) const {
  const Node& at = nodes_[node];
  return {at.spellings.begin(), std::ranges::find_if(at.spellings, [&](const Spelling& s) {
            return s.units.size() > at.depth;
          })};
}

IdRange<TreeNode> LexicalTrees::children(TreeNode node) {
  if (nodes_[node].first_child == kNo<TreeNode>) {
    const std::uint32_t depth = nodes_[node].depth;
    nodes_[node].first_child = nodes_.next_id();
    for (auto rest = nodes_[node].spellings.subspan(ends(node).size()); !rest.empty();) {
      const auto last = std::ranges::upper_bound(rest, rest[0].units[depth], {},
                                                 [&](const Spelling& s) { return s.units[depth]; });
      nodes_.add({{rest.begin(), last}, depth + 1});
      ++nodes_[node].child_count;
      rest = {last, rest.end()};
    }
  }
  return {raw(nodes_[node].first_child), raw(nodes_[node].first_child) + nodes_[node].child_count};
}

/// With pieces, the tree and the sorted pieces are walked together, as two tries.
std::span<const LexicalTrees::Branch> LexicalTrees::branches(TreeNode node) {
  if (std::exchange(nodes_[node].is_expanded, true)) return nodes_[node].branches.view();
  using Pieces = std::span<const Speller::Piece>;
  List<Branch> found;
  for (std::vector<std::pair<TreeNode, Pieces>> pending{{node, speller_.pieces()}};
       !pending.empty();) {
    const auto [at, pieces] = pending.back();
    pending.pop_back();
    const std::uint32_t length = nodes_[at].depth - nodes_[node].depth;
    for (const TreeNode child : children(at)) {
      const char32_t unit = unit_into(child);
      if (pieces.empty() || unit == Speller::kUnspoken) {
        arena_.push(found, {Sound{unit}, child});
        continue;
      }
      Pieces longer =
          equal_span(pieces, unit, [&](const Speller::Piece& p) { return p.units[length]; });
      for (; !longer.empty() && longer[0].units.size() == length + 1; longer = longer.subspan(1)) {
        arena_.push(found, {longer[0].sound, child});
      }
      if (!longer.empty()) pending.emplace_back(child, longer);
    }
  }
  return (nodes_[node].branches = found).view();
}

}  // namespace espalier::detail
