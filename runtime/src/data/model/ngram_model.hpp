// A back-off n-gram model as a deterministic automaton: a state stands for a history.
//
// Besides the states of real histories there are vague ones, which stand for a whole set of
// histories and score each word at least as well as any of them does. Search uses them for
// estimates that never fall short; where no back-off weight is positive, some history attains them.
//
// A large model finds a word in a state's row by bisection. A small one spends memory on a hash
// table for each row.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "espalier/error.hpp"
#include "model/ngram_trie.hpp"
#include "support/ids.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {

enum class ModelState : std::uint32_t {};

/// A model as it was read.
struct ModelParts {
  NGramTrie trie;
  Vocabulary vocabulary;
  Token unknown{};  ///< This and the next have scored unigrams.
  Token sentence_end{};
  bool has_unknown = false;  ///< Whether <unk> is the file's own.
  std::vector<Warning> warnings;
};

class NGramModel {
 public:
  struct Step {
    float score;  ///< A natural log, always finite.
    ModelState next;
  };

  explicit NGramModel(ModelParts parts);

  std::size_t order() const { return order_; }
  const std::vector<Warning>& warnings() const { return warnings_; }
  std::size_t token_count() const { return vocabulary_.size(); }
  /// The memory that the model holds.
  std::size_t bytes() const;

  /// Follows the case rule of `Vocabulary::find`.
  std::optional<Token> find(std::string_view word) const;
  /// The token for every word that `find` does not know. If the file had no <unk>, it has the
  /// log10 probability -100.
  Token unknown() const { return unknown_; }
  bool has_unknown() const { return has_unknown_; }
  Token sentence_end() const { return sentence_end_; }

  /// After <s>.
  ModelState start() const { return start_; }
  /// A state keeps only as much of the history as has longer n-grams or a back-off weight, so
  /// histories that differ before that get one state.
  Step step(ModelState state, Token word) const {
    if (state >= any_) return state == any_ ? from_any(word) : from_any_ending(state, word);
    float backoff = 0;
    for (NGram history{raw(state)}; history != NGram::empty;
         history = trie_.nodes[history].linked()) {
      if (const NGram found = find_in_row(history, word); found != NGram::empty) {
        return {backoff + trie_.nodes[found].score, state_after(found)};
      }
      backoff += trie_.histories[history].backoff;
    }
    const NGram unigram = NGramTrie::unigram(word);
    return {backoff + trie_.nodes[unigram].score, state_after(unigram)};
  }

  /// Vague: any history at all. A step from a vague state leads to `any_ending_in` its word.
  ModelState any() const { return any_; }
  /// Vague: any history whose last word is this. Up to order 2 it is that word's real state.
  ModelState any_ending_in(Token word) const {
    return order_ <= 2 ? state_after(NGramTrie::unigram(word))
                       : ModelState{raw(any_) + 1 + raw(word)};
  }
  /// `step(any(), word).score`
  float ceiling(Token word) const { return ceilings_[word]; }

 private:
  static constexpr std::uint32_t kSlotsPerNGram = 4;

  ModelState state_after(NGram ngram) const {
    const NGramTrie::Node& node = trie_.nodes[ngram];
    return ModelState{node.is_state != 0 ? raw(ngram) : raw(node.linked())};
  }

  /// It repeats the word, so that a probe, which mostly fails, reads nothing else.
  struct Slot {
    Token word = kNo<Token>;
    NGram ngram = NGram::empty;
  };

  /// The slot that holds the word's n-gram, or the vacant one where it belongs.
  std::uint32_t probe(IdRange<NGram> row, Token word) const {
    const std::uint32_t first = kSlotsPerNGram * row.first;
    const std::uint32_t last = kSlotsPerNGram * row.last;
    const std::uint32_t hash = raw(word) * 0x9E3779B1U;
    auto slot = first + static_cast<std::uint32_t>(std::uint64_t{hash} * (last - first) >> 32U);
    // One branch for both ways to end, since neither can be foreseen.
    while (std::min(raw(slots_[slot].word) ^ raw(word), raw(slots_[slot].ngram)) != 0) {
      if (++slot == last) slot = first;
    }
    return slot;
  }
  NGram find_in_row(NGram history, Token word) const {
    if (slots_.empty()) return trie_.find(history, word);
    const IdRange<NGram> row = trie_.row(history);
    return row.first == row.last ? NGram::empty : slots_[probe(row, word)].ngram;
  }

  Step from_any(Token word) const { return {ceilings_[word], any_ending_in(word)}; }
  Step from_any_ending(ModelState state, Token word) const;

  IdRange<NGram> histories() const { return {1, raw(any_)}; }
  void hash_rows();
  void link_states();
  IdVector<NGram, float> lifts() const;
  void find_ceilings();
  float& pair_ceiling(Token first, Token second);

  NGramTrie trie_;
  std::vector<Slot> slots_;
  ModelState any_{};  ///< Real states are numbered below it, and vague ones from it up.

  IdVector<Token, float> ceilings_;
  /// These three are kept from order 3 up.
  IdVector<NGram, float> bigram_ceilings_;
  IdVector<Token, float> backoff_ceilings_;  ///< By the last word of the history.
  /// For the pairs of words that end an n-gram though pruning has taken their bigram.
  std::unordered_map<std::uint64_t, float> pruned_ceilings_;

  Vocabulary vocabulary_;
  std::vector<Warning> warnings_;
  std::size_t order_ = 0;
  ModelState start_{};
  Token unknown_{};
  Token sentence_end_{};
  bool has_unknown_ = false;
};

}  // namespace espalier::detail
