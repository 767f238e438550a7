// The phrases of a `WordList`, merged by common prefix. Letter case is ignored.
#pragma once

#include <cstdint>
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

  /// Words separated by white space; a blank phrase is ignored.
  void add(std::string_view phrase);

  /// `kNo` if no phrase has the word.
  Word find(std::string_view word) const {
    return static_cast<Word>(words_.find(word).value_or(raw(kNo<Word>)));
  }
  std::string_view spelling(Word word) const { return words_[raw(word)]; }

  /// `kNo` if no phrase goes on with the word.
  Node next(Node node, Word word) const { return nodes_.find({node, word}); }
  bool ends_phrase(Node node) const { return nodes_[node].ends_phrase; }
  bool goes_on(Node node) const { return nodes_[node].child != kNo<Node>; }
  std::size_t size() const { return size_; }

  /// Visits the spelling of each word that some phrase goes on with.
  template <class Visit>
  void for_each_next(Node node, Visit visit) const {
    Node child = node == kRoot ? first_ : nodes_[node].child;
    for (; child != kNo<Node>; child = nodes_[child].sibling) {
      visit(spelling(nodes_[child].key.second));
    }
  }

 private:
  struct Branch {
    IdPair<Node, Word> key;
    Node child = kNo<Node>;
    Node sibling = kNo<Node>;
    bool ends_phrase = false;
  };

  Vocabulary words_;
  KeyedVector<Node, Branch> nodes_;
  Node first_ = kNo<Node>;  // the root's child
  std::size_t size_ = 0;
};

}  // namespace espalier::detail
