// How a sentence's words appear in a result.
#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "espalier/result.hpp"
#include "text/affix.hpp"

namespace espalier::detail {

/// For each word, whether the tree has it. It lacks those that a wildcard matched.
inline std::vector<bool> words_in_tree(const Sentence& sentence) {
  std::vector<bool> is_shown(sentence.words.size());
  for (std::size_t i = 0; i < sentence.tree.size(); ++i) {
    const Tree::Node node = sentence.tree[i];
    if (node.kind == Tree::Kind::word) is_shown[node.start] = true;
  }
  return is_shown;
}

inline bool have_same_words(const Sentence& a, const Sentence& b) {
  return std::ranges::equal(a.words, b.words, {}, &Word::text, &Word::text);
}

/// With a space between words, but none beside an affix.
inline std::string joined_text(std::span<const Word> words) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool is_attached = i == 0 || is_suffix(words[i].text) || is_prefix(words[i - 1].text);
    text.append(is_attached ? "" : " ").append(without_joiners(words[i].text));
  }
  return text;
}

}  // namespace espalier::detail
