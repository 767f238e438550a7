// Builds an `NGramTrie` in place from n-grams that come by length and otherwise in any order, so
// that loading a model takes little more memory than holding it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/ngram_trie.hpp"

namespace espalier::detail {

class TrieBuilder {
 public:
  /// How many n-grams are announced, and how many of them are shorter than the longest. Memory is
  /// set aside for them only as far as those that really come make the claim likely.
  void expect(std::size_t ngrams, std::size_t histories);

  /// Ends the lengths before this one, which must be no less than the current one.
  void begin_length(std::size_t length);
  /// Of the current length. Unigrams must be given for the tokens from 0 up, with none left out.
  void add(std::span<const Token> words, float score, float backoff);
  std::size_t size() const { return trie_.nodes.size() + orphans_.size(); }

  /// Adds, unscored, the prefixes and words that the n-grams imply and the file lacks.
  NGramTrie finish(std::size_t token_count);
  /// After `finish`: an n-gram that was added twice, if any was. The last of them counts.
  const std::vector<Token>& repeated() const { return repeated_; }

 private:
  /// An n-gram that has no place yet, for want of its prefix or its last word.
  struct Orphan {
    std::vector<Token> words;
    float score;
    float backoff;
  };

  std::size_t length() const { return trie_.starts.size() - 1; }
  bool find_prefix(std::span<const Token> words);
  std::vector<Token> words_of(NGram ngram) const;
  float backoff_of(NGram ngram) const;

  void end_length();
  void mark_rows();
  void sort_rows();
  void permute(std::vector<NGram>& sources);
  void merge_repeats();
  void adopt_orphans(std::size_t token_count);

  NGramTrie trie_;
  std::size_t expected_ngrams_ = 0;
  std::size_t expected_histories_ = 0;
  std::vector<NGram> path_;  ///< The prefixes of the last n-gram; sorted files repeat most of them.
  bool sorted_ = true;       ///< Whether the current length has come in order, with no repeat.
  std::vector<Orphan> orphans_;
  std::vector<Token> repeated_;
};

}  // namespace espalier::detail
