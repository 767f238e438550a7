#include "active/phrase_trie.hpp"

#include <utility>

#include "text/unicode.hpp"

namespace espalier::detail {

void PhraseTrie::add(std::string_view phrase, Entry entry) {
  Node node = kRoot;
  for (std::string_view text = take_word(phrase); !text.empty(); text = take_word(phrase)) {
    Word word = find(text);
    if (word == kNo<Word>) word = Word{words_.add(text)};
    const auto [child, is_new] = nodes_.find_or_add({node, word});
    if (is_new) {
      nodes_[child].sibling = std::exchange(node == kRoot ? first_ : nodes_[node].child, child);
    }
    node = child;
  }
  if (node == kRoot || nodes_[node].entry == entry) return;
  if (ends_phrase(node)) return void(twins_.emplace(node, entry));
  nodes_[node].entry = entry;
  ++size_;
}

}  // namespace espalier::detail
