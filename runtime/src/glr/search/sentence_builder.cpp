#include "search/sentence_builder.hpp"

#include <cassert>

#include "table/builtin_names.hpp"

namespace espalier::detail {

void SentenceBuilder::add_leaf(TraceId trace) {
  const std::size_t before = words_.size();
  decoder_.source().trace(path_.emplace_back(trace), words_);
  for (const std::string_view word : std::span(words_).subspan(before)) tree_.word(word);
}

void SentenceBuilder::add_skipped(TraceId trace) {
  std::size_t word = words_.size();
  add_leaf(trace);
  for (; word < words_.size(); ++word) skipped_.push_back(word);
}

void SentenceBuilder::add_tree(const FlatTree& tree) {
  constexpr SppfId kClose = kNo<SppfId>;
  constexpr std::size_t kNotSkipping = SIZE_MAX;
  std::size_t skip_depth = kNotSkipping;  // of the `kClose` that ends a skip word
  const TableData& table = decoder_.table();
  const Sppf& forest = decoder_.forest();
  auto next = tree.packed_nodes.begin();
  for (std::vector<SppfId> pending{tree.root}; !pending.empty();) {
    const SppfId node = pending.back();
    pending.pop_back();
    if (node == kClose) {
      tree_.close();
      if (pending.size() == skip_depth) skip_depth = kNotSkipping;
      continue;
    }
    if (table.is_symbol(forest[node].label)) {
      const auto symbol = static_cast<SymbolId>(forest[node].label);
      tree_.open(table.kinds[symbol], table.name(symbol));
      if (table.kinds[symbol] == SymbolKind::group && table.name(symbol) == kSkipSymbol)
        skip_depth = pending.size();
      pending.push_back(kClose);
    }
    const PackedNode& packed = forest[*next++];
    if (packed.tail.is_node()) {
      pending.push_back(packed.tail.node());
    } else if (packed.tail.is_hypo()) {
      std::size_t word = words_.size();
      add_leaf(forest[packed.tail.hypo()].trace);
      for (; skip_depth != kNotSkipping && word < words_.size(); ++word)
        skip_words_.push_back(word);
    } else {
      rule_weights_ += table.rules[packed.tail.rule()].weight;
    }
    if (packed.first != kNo<SppfId>) pending.push_back(packed.first);
  }
  assert(next == tree.packed_nodes.end());
}

Sentence SentenceBuilder::finish() && {
  Sentence sentence = decoder_.source().sentence(path_);
  assert(sentence.words.size() == words_.size());
  for (std::size_t i = 0; i < words_.size(); ++i) sentence.words[i].text = words_[i];
  sentence.tree = std::move(tree_).finish();
  sentence.score.grammar = rule_weights_;
  sentence.score.total += decoder_.grammar_scale() * rule_weights_;
  for (const std::size_t word : skipped_) sentence.words[word].skipped = true;
  for (const std::size_t word : skip_words_) sentence.words[word].is_skip_word = true;
  return sentence;
}

Sentence sentence_of(const Decoder& decoder, const FlatTree& tree) {
  SentenceBuilder builder(decoder);
  builder.tree().reserve(tree.packed_nodes.size());
  builder.add_tree(tree);
  return std::move(builder).finish();
}

}  // namespace espalier::detail
