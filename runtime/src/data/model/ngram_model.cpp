#include "model/ngram_model.hpp"

#include <limits>
#include <utility>

namespace espalier::detail {
namespace {

constexpr float kLowest = std::numeric_limits<float>::lowest();
constexpr std::size_t kHashedBelow = 200'000;

template <class T>
std::size_t bytes_of(const std::vector<T>& items) {
  return items.capacity() * sizeof(T);
}

std::uint64_t pair_key(Token first, Token second) {
  return std::uint64_t{raw(first)} << 32U | raw(second);
}

void raise_to(float& ceiling, float score) { ceiling = std::max(ceiling, score); }

}  // namespace

NGramModel::NGramModel(ModelParts parts)
    : trie_(std::move(parts.trie)),
      any_{trie_.of_length(trie_.order()).first},
      vocabulary_(std::move(parts.vocabulary)),
      warnings_(std::move(parts.warnings)),
      order_(trie_.order()),
      unknown_(parts.unknown),
      sentence_end_(parts.sentence_end),
      has_unknown_(parts.has_unknown) {
  if (trie_.nodes.size() < kHashedBelow) hash_rows();
  link_states();
  if (const auto start = vocabulary_.find("<s>")) {
    start_ = state_after(NGramTrie::unigram(Token{*start}));
  }
  find_ceilings();
}

void NGramModel::hash_rows() {
  slots_.resize(kSlotsPerNGram * trie_.nodes.size());
  for (const NGram history : histories()) {
    const IdRange<NGram> row = trie_.row(history);
    for (const NGram ngram : row) {
      const Token word = trie_.nodes[ngram].word;
      slots_[probe(row, word)] = {word, ngram};
    }
  }
}

/// Shorter n-grams come first, so `step` already works wherever it is needed here. An n-gram that
/// was only implied gets the score of backing off; a word with no unigram, that of <unk>.
void NGramModel::link_states() {
  for (const NGram history : histories()) {
    const IdRange<NGram> row = trie_.row(history);
    trie_.nodes[history].is_state = row.first != row.last || trie_.histories[history].backoff != 0;
  }
  for (const NGram unigram : trie_.of_length(1)) {
    NGramTrie::Node& node = trie_.nodes[unigram];
    if (!node.scored()) node.score = trie_.nodes[NGramTrie::unigram(unknown_)].score;
  }
  for (const NGram history : histories()) {
    const ModelState shorter{raw(trie_.nodes[history].linked())};
    for (const NGram ngram : trie_.row(history)) {
      NGramTrie::Node& node = trie_.nodes[ngram];
      const Step backed_off = step(shorter, node.word);
      node.link = raw(backed_off.next);
      if (!node.scored()) node.score = trie_.histories[history].backoff + backed_off.score;
    }
  }
}

/// A state's lift is the most that a longer history can gain by backing off to it. Sums run from
/// the longest history down, as in `step`, so rounding cannot put a ceiling under a score. Only the
/// states that are shorter than the longest can have one.
IdVector<NGram, float> NGramModel::lifts() const {
  IdVector<NGram, float> lift(order_ == 1 ? 1 : trie_.of_length(order_ - 1).first, 0);
  for (std::uint32_t index = raw(any_) - 1; index > 0; --index) {
    const NGram history{index};
    const float own = index < lift.size() ? lift[history] : 0;
    const NGramTrie::Node& node = trie_.nodes[history];
    // The last word's unigram is told of the gain even if it is no state.
    const bool skips_unigram = node.linked() == NGram::empty && index > token_count();
    raise_to(lift[skips_unigram ? NGramTrie::unigram(node.word) : node.linked()],
             own + trie_.histories[history].backoff);
  }
  return lift;
}

float& NGramModel::pair_ceiling(Token first, Token second) {
  const NGram bigram = find_in_row(NGramTrie::unigram(first), second);
  if (bigram != NGram::empty) return bigram_ceilings_[bigram];
  return pruned_ceilings_.try_emplace(pair_key(first, second), kLowest).first->second;
}

void NGramModel::find_ceilings() {
  const IdVector<NGram, float> lift = lifts();
  ceilings_.assign(token_count(), kLowest);
  if (order_ > 2) {
    bigram_ceilings_.assign(trie_.of_length(2).last, kLowest);
    backoff_ceilings_.reserve(token_count());
  }
  for (const NGram history : IdRange<NGram>{0, raw(any_)}) {
    const float gain = raw(history) < lift.size() ? lift[history] : 0;
    const bool ends_in_a_word = order_ > 2 && history != NGram::empty;
    const bool is_one_word = ends_in_a_word && raw(history) <= token_count();
    if (is_one_word) backoff_ceilings_.add(gain + trie_.histories[history].backoff);
    for (const NGram ngram : trie_.row(history)) {
      const NGramTrie::Node& node = trie_.nodes[ngram];
      raise_to(ceilings_[node.word], gain + node.score);
      if (!ends_in_a_word) continue;
      raise_to(is_one_word ? bigram_ceilings_[ngram]
                           : pair_ceiling(trie_.nodes[history].word, node.word),
               gain + node.score);
    }
  }
}

std::size_t NGramModel::bytes() const {
  constexpr std::size_t kHashNodeBytes = 40;
  return bytes_of(trie_.nodes) + bytes_of(trie_.histories) + bytes_of(slots_) +
         bytes_of(ceilings_) + bytes_of(bigram_ceilings_) + bytes_of(backoff_ceilings_) +
         pruned_ceilings_.size() * kHashNodeBytes + vocabulary_.bytes();
}

std::optional<Token> NGramModel::find(std::string_view word) const {
  const std::optional<std::uint32_t> number = vocabulary_.find(word);
  if (!number || (Token{*number} == unknown_ && !has_unknown_)) return std::nullopt;
  return Token{*number};
}

NGramModel::Step NGramModel::from_any_ending(ModelState state, Token word) const {
  const Token last{raw(state) - raw(any_) - 1};
  if (const NGram bigram = find_in_row(NGramTrie::unigram(last), word); bigram != NGram::empty) {
    return {bigram_ceilings_[bigram], any_ending_in(word)};
  }
  float score = backoff_ceilings_[last] + trie_.nodes[NGramTrie::unigram(word)].score;
  if (const auto pruned = pruned_ceilings_.find(pair_key(last, word));
      pruned != pruned_ceilings_.end()) {
    raise_to(score, pruned->second);
  }
  return {score, any_ending_in(word)};
}

}  // namespace espalier::detail
