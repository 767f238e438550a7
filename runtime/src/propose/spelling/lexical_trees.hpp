// Lexical prefix trees: the spellings of a set of words, merged by common prefix.
//
// A tree is a sorted run of spellings and a node is a range of it, so nodes are made only as a
// search gets to them. Parser states that expect the same words share a tree.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "active/phrase_state.hpp"
#include "spelling/speller.hpp"
#include "support/digest.hpp"
#include "support/list_arena.hpp"

namespace espalier::detail {

enum class TreeNode : std::uint32_t {};

class LexicalTrees {
 public:
  /// A word in its role: a terminal, a step in a phrase, or else a hesitation.
  struct Entry {
    std::string_view text;
    SymbolId terminal = kNo<SymbolId>;
    PhraseState phrase;  ///< After the word.
  };
  enum class EntryId : std::uint32_t {};
  struct Spelling {
    UnitsView units;
    EntryId entry;
  };
  struct Branch {
    Sound sound;
    TreeNode to;
  };

  /// Refers to its arguments.
  LexicalTrees(const ActiveGrammar& grammar, Speller& speller);

  // Each gives the root of a tree.
  TreeNode of_terminals(ConstBits expected);
  /// The words that go on from a place in the phrases of a word class.
  TreeNode of_phrases(PhraseState from);
  TreeNode of_hesitations() const { return hesitations_; }

  /// Both stay valid.
  std::span<const Branch> branches(TreeNode node);
  /// The spellings that end at the node.
  std::span<const Spelling> ends(TreeNode node) const;
  bool goes_on(TreeNode node) const { return ends(node).size() < nodes_[node].spellings.size(); }
  const Entry& operator[](EntryId entry) const { return entries_[entry]; }

  std::size_t bytes() const {
    return entries_.bytes() + nodes_.bytes() + roots_.bytes() + arena_.bytes();
  }

 private:
  struct Node {
    std::span<const Spelling> spellings;
    std::uint32_t depth = 0;
    bool is_expanded = false;
    TreeNode first_child = kNo<TreeNode>;  // one unit deeper; its siblings follow it
    std::uint32_t child_count = 0;
    List<Branch> branches;
  };
  enum class RootId : std::uint32_t {};
  struct Root {
    Digest key;
    TreeNode node{};
  };

  void add_entry(const Entry& entry, std::vector<Spelling>& spellings);
  TreeNode plant(std::vector<Spelling> spellings);
  IdRange<TreeNode> children(TreeNode node);
  char32_t unit_into(TreeNode node) const {
    return nodes_[node].spellings[0].units[nodes_[node].depth - 1];
  }

  const ActiveGrammar& grammar_;
  Speller& speller_;
  IdVector<EntryId, Entry> entries_;
  std::vector<Spelling> terminals_;  // sorted
  IdVector<TreeNode, Node> nodes_;
  KeyedVector<RootId, Root> roots_;
  TreeNode hesitations_{};
  ListArena arena_;
};

}  // namespace espalier::detail
