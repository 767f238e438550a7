// Builds a `Tree` from left to right, showing each kind of symbol as its author would expect.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "espalier/tree.hpp"
#include "support/huge_pages.hpp"
#include "table/symbol.hpp"

namespace espalier::detail {

class TreeBuilder {
 public:
  using Entry = Tree::Entry;

  void reserve(std::size_t nodes) {
    constexpr std::size_t kUsualLabel = 8;
    reserve_large(tree_.entries_, nodes);
    reserve_large(tree_.labels_, nodes);
    reserve_large(tree_.text_, nodes * kUsualLabel);
  }

  /// `name` must stay valid until the matching `close`.
  void open(SymbolKind kind, std::string_view name) {
    open_.push_back({name, static_cast<std::uint32_t>(tree_.size()), words_, kind});
    if (kind == SymbolKind::rule) add(Tree::Kind::rule, name, words_);
  }

  /// The sentence's next word. One that the wildcard matched takes a position but is not shown.
  void word(std::string_view text) {
    ++words_;
    if (open_.empty() || open_.back().kind != SymbolKind::any_word) {
      add(Tree::Kind::word, text, words_ - 1);
    }
  }

  void close() {
    const Open& open = open_.back();
    if (open.kind == SymbolKind::rule) {
      tree_.entries_[open.entry].end = words_;
      tree_.entries_[open.entry].size = static_cast<std::uint32_t>(tree_.size()) - open.entry;
    } else if (open.kind == SymbolKind::tag) {
      add(Tree::Kind::tag, open.name, open.start);
    }
    open_.pop_back();
  }

  /// Adds another tree's nodes from `first` on, which span so many words.
  void append(const Tree& other, std::size_t first, std::uint32_t words) {
    for (std::size_t i = first; i < other.size(); ++i) {
      const Tree::Node node = other[i];
      tree_.entries_.push_back(
          {add_label(node.kind, node.label), words_ + node.start, words_ + node.end, node.size});
    }
    words_ += words;
  }

  Tree finish() && { return std::move(tree_); }

  /// For a caller that makes the entries itself, so that many can share a label.
  std::uint32_t add_label(Tree::Kind kind, std::string_view text) {
    tree_.text_ += text;
    tree_.labels_.push_back({static_cast<std::uint32_t>(tree_.text_.size()), kind});
    return static_cast<std::uint32_t>(tree_.labels_.size() - 1);
  }
  /// Takes those entries in the order in which an LR parser completes them.
  Tree from_postorder(std::span<const Entry> entries) &&;

 private:
  struct Open {
    std::string_view name;
    std::uint32_t entry;
    std::uint32_t start;
    SymbolKind kind;
  };

  void add(Tree::Kind kind, std::string_view label, std::uint32_t start) {
    tree_.entries_.push_back({add_label(kind, label), start, words_, 1});
  }

  Tree tree_;
  std::vector<Open> open_;
  std::uint32_t words_ = 0;
};

}  // namespace espalier::detail
