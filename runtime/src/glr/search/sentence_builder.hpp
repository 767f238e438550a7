// From trees of the decoder's forest, and the traces of their leaves, to a `Sentence`.
#pragma once

#include <vector>

#include "result/tree_builder.hpp"
#include "search/decoder.hpp"

namespace espalier::detail {

class SentenceBuilder {
 public:
  explicit SentenceBuilder(const Decoder& decoder) : decoder_(decoder) {}

  /// For a caller that puts a root of its own around several pieces.
  TreeBuilder& tree() { return tree_; }
  void add_tree(const FlatTree& tree);
  /// An arc that is in no tree; its words are marked as skipped.
  void add_skipped(TraceId trace);
  /// The pieces must make a whole path.
  Sentence finish() &&;

 private:
  void add_leaf(TraceId trace);

  const Decoder& decoder_;
  TreeBuilder tree_;
  std::vector<TraceId> path_;
  std::vector<std::string_view> words_;
  std::vector<std::size_t> skipped_;
  std::vector<std::size_t> skip_words_;
  double rule_weights_ = 0;
};

/// A tree under one of the engine's roots, with its path.
Sentence sentence_of(const Decoder& decoder, const FlatTree& tree);

}  // namespace espalier::detail
