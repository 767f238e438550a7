// The phrases of a `WordList`, merged by common prefix. Letter case is ignored.
#pragma once

#include <cstdint>
#include <map>
#include <string_view>

#include "support/id_index.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {

class PhraseTrie {
 public:
  enum class Word : std::uint32_t {};
  /// The words matched so far.
  enum class Node : std::uint32_t {};
  static constexpr Node kRoot{UINT32_MAX - 1};

  /// A place in the list that the phrases came from.
  enum class Entry : std::uint32_t {};

  /// Words separated by white space; a blank phrase is ignored. A phrase may have several entries.
  void add(std::string_view phrase, Entry entry = {});

  /// `kNo` if no phrase has the word.
  Word find(std::string_view word) const {
    return static_cast<Word>(words_.find(word).value_or(raw(kNo<Word>)));
  }
  std::string_view spelling(Word word) const { return words_[raw(word)]; }
  /// Every word that some phrase has. A `Word` is its number here.
  const Vocabulary& words() const { return words_; }
  std::size_t word_count() const { return words_.size(); }

  /// `kNo` if no phrase goes on with the word.
  Node next(Node node, Word word) const { return nodes_.find({node, word}); }
  bool ends_phrase(Node node) const { return entry(node) != kNo<Entry>; }
  /// The first; `kNo` if no phrase ends here.
  Entry entry(Node node) const { return nodes_[node].entry; }
  /// Visits the phrase's entries after the first.
  template <class Visit>
  void for_each_twin(Node node, Visit visit) const {
    for (auto [at, end] = twins_.equal_range(node); at != end; ++at) visit(at->second);
  }
  bool goes_on(Node node) const { return nodes_[node].child != kNo<Node>; }
  std::size_t size() const { return size_; }

  /// Visits each word that some phrase goes on with, and the node that it leads to.
  template <class Visit>
  void for_each_child(Node node, Visit visit) const {
    Node child = node == kRoot ? first_ : nodes_[node].child;
    for (; child != kNo<Node>; child = nodes_[child].sibling)
      visit(nodes_[child].key.second, child);
  }
  /// Visits the spellings of those words.
  template <class Visit>
  void for_each_next(Node node, Visit visit) const {
    for_each_child(node, [&](Word word, Node) { visit(spelling(word)); });
  }

 private:
  struct Branch {
    IdPair<Node, Word> key;
    Node child = kNo<Node>;
    Node sibling = kNo<Node>;
    Entry entry = kNo<Entry>;
  };

  Vocabulary words_;
  KeyedVector<Node, Branch> nodes_;
  std::multimap<Node, Entry> twins_;
  Node first_ = kNo<Node>;  // the root's child
  std::size_t size_ = 0;
};

}  // namespace espalier::detail
