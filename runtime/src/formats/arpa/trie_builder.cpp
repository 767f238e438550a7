#include "arpa/trie_builder.hpp"

#include <algorithm>
#include <utility>

namespace espalier::detail {
namespace {

using Node = NGramTrie::Node;

auto key(const Node& node) { return std::pair(node.linked(), node.word); }

/// Makes room for `needed` items. Steps towards `expected` are so long that next to nothing is
/// copied, yet a header that lies costs little.
template <class T>
void make_room(std::vector<T>& items, std::size_t needed, std::size_t expected) {
  constexpr std::size_t kStep = 64;
  constexpr std::size_t kSmall = 4096;
  if (needed <= items.capacity() || needed > expected) return;
  while (expected / kStep > std::max(needed, kSmall)) expected /= kStep;
  items.reserve(expected);
}

template <class T>
void drop_spare_room(std::vector<T>& items) {
  if (items.capacity() > items.size() + items.size() / 16 + 8) items.shrink_to_fit();
}

}  // namespace

void TrieBuilder::expect(std::size_t ngrams, std::size_t histories) {
  constexpr std::size_t kSpare = 4;  // The empty n-gram, the closing history, <unk> and </s>.
  expected_ngrams_ = ngrams + kSpare;
  expected_histories_ = histories + kSpare;
}

void TrieBuilder::begin_length(std::size_t wanted) {
  while (length() < wanted) end_length();
}

bool TrieBuilder::find_prefix(std::span<const Token> words) {
  std::size_t shared = 0;
  while (shared < path_.size() && trie_.nodes[path_[shared]].word == words[shared]) ++shared;
  path_.resize(shared);
  for (const Token word : words.subspan(shared, words.size() - 1 - shared)) {
    const NGram next = path_.empty() ? NGramTrie::unigram(word) : trie_.find(path_.back(), word);
    if (next == NGram::empty) return false;
    path_.push_back(next);
  }
  return true;
}

void TrieBuilder::add(std::span<const Token> words, float score, float backoff) {
  const auto has_unigram = [&](Token word) { return raw(word) + 1 < trie_.starts[2]; };
  if (words.size() > 1 && !(std::ranges::all_of(words, has_unigram) && find_prefix(words))) {
    orphans_.push_back({{words.begin(), words.end()}, score, backoff});
    return;
  }
  Node node{words.back(), score};
  node.link = path_.empty() ? 0 : raw(path_.back());
  if (trie_.nodes.size() > trie_.starts.back() && key(node) <= key(trie_.nodes.back())) {
    sorted_ = false;
  }
  make_room(trie_.nodes, trie_.nodes.size() + 1, expected_ngrams_);
  trie_.nodes.push_back(node);
  if (backoff == 0) return;
  make_room(trie_.histories, trie_.nodes.size(), expected_histories_);
  trie_.histories.resize(trie_.nodes.size() - 1);
  trie_.histories.push_back({0, backoff});
}

std::vector<Token> TrieBuilder::words_of(NGram ngram) const {
  std::vector<Token> words;
  for (; ngram != NGram::empty; ngram = trie_.nodes[ngram].linked()) {
    words.push_back(trie_.nodes[ngram].word);
  }
  std::ranges::reverse(words);
  return words;
}

float TrieBuilder::backoff_of(NGram ngram) const {
  return raw(ngram) < trie_.histories.size() ? trie_.histories[ngram].backoff : 0;
}

/// The longest n-grams need no histories, so a length gets them only if it has back-off weights,
/// or when the next one ends.
void TrieBuilder::end_length() {
  const std::size_t begin = trie_.starts.back();
  const bool has_backoffs = trie_.histories.size() > begin;
  const std::size_t histories = (has_backoffs ? trie_.nodes.size() : begin) + 1;
  make_room(trie_.histories, histories, expected_histories_);
  trie_.histories.resize(histories);
  mark_rows();
  if (!std::exchange(sorted_, true)) {
    sort_rows();
    merge_repeats();
    mark_rows();
  }
  trie_.starts.push_back(raw(trie_.nodes.next_id()));
  if (has_backoffs) trie_.histories.resize(std::max(trie_.nodes.size(), begin + 1));
  path_.clear();
}

/// Says where the rows of the previous length begin once the current one is in order.
void TrieBuilder::mark_rows() {
  const IdRange<NGram> prefixes = trie_.of_length(length() - 1);
  for (const NGram prefix : prefixes) trie_.histories[prefix].first = 0;
  for (const NGram ngram : IdRange<NGram>{prefixes.last, raw(trie_.nodes.next_id())}) {
    ++trie_.histories[trie_.nodes[ngram].linked()].first;
  }
  std::uint32_t next = prefixes.last;
  for (const NGram prefix : prefixes) next += std::exchange(trie_.histories[prefix].first, next);
  trie_.histories[NGram{prefixes.last}].first = next;
}

/// A counting sort into the rows, then each row by word. Repeats stay in the order of the file.
void TrieBuilder::sort_rows() {
  const IdRange<NGram> prefixes = trie_.of_length(length() - 1);
  const std::uint32_t begin = prefixes.last;
  std::vector<NGram> sources(trie_.nodes.size() - begin);
  for (const NGram ngram : IdRange<NGram>{begin, raw(trie_.nodes.next_id())}) {
    sources[trie_.histories[trie_.nodes[ngram].linked()].first++ - begin] = ngram;
  }
  auto row = sources.begin();
  for (const NGram prefix : prefixes) {
    const auto end = sources.begin() + (trie_.histories[prefix].first - begin);
    std::ranges::sort(std::exchange(row, end), end, {},
                      [&](NGram ngram) { return std::pair(trie_.nodes[ngram].word, ngram); });
  }
  permute(sources);
}

/// Moves each n-gram of the current length to the place that names it, a cycle at a time.
void TrieBuilder::permute(std::vector<NGram>& sources) {
  const std::uint32_t begin = trie_.starts.back();
  const bool has_backoffs = trie_.histories.size() > trie_.nodes.size();
  for (const NGram start : IdRange<NGram>{begin, raw(trie_.nodes.next_id())}) {
    for (NGram place = start;;) {
      const NGram source = std::exchange(sources[raw(place) - begin], place);
      if (source == start) break;
      std::swap(trie_.nodes[place], trie_.nodes[source]);
      if (has_backoffs) std::swap(trie_.histories[place].backoff, trie_.histories[source].backoff);
      place = source;
    }
  }
}

void TrieBuilder::merge_repeats() {
  const std::uint32_t begin = trie_.starts.back();
  const bool has_backoffs = trie_.histories.size() > trie_.nodes.size();
  std::uint32_t end = begin;
  for (const NGram ngram : IdRange<NGram>{begin, raw(trie_.nodes.next_id())}) {
    const Node node = trie_.nodes[ngram];
    if (end == begin || key(trie_.nodes[NGram{end - 1}]) != key(node)) {
      ++end;
    } else if (!node.scored()) {
      continue;
    } else if (trie_.nodes[NGram{end - 1}].scored() && repeated_.empty()) {
      repeated_ = words_of(ngram);
    }
    trie_.nodes[NGram{end - 1}] = node;
    if (has_backoffs) trie_.histories[NGram{end - 1}].backoff = trie_.histories[ngram].backoff;
  }
  trie_.nodes.resize(end);
}

/// No toolkit writes such a model, so it is simply built again with the gaps filled.
void TrieBuilder::adopt_orphans(std::size_t token_count) {
  TrieBuilder whole;
  for (const Token word : IdRange<Token>{0, static_cast<std::uint32_t>(token_count)}) {
    whole.add({&word, 1}, NGramTrie::kUnscored, 0);
  }
  for (std::size_t size = 1; size <= trie_.order(); ++size) {
    for (const NGram ngram : trie_.of_length(size)) {
      whole.add(words_of(ngram), trie_.nodes[ngram].score, backoff_of(ngram));
    }
    for (const Orphan& orphan : orphans_) {
      if (orphan.words.size() == size) whole.add(orphan.words, orphan.score, orphan.backoff);
      if (orphan.words.size() > size)
        whole.add({orphan.words.data(), size}, NGramTrie::kUnscored, 0);
    }
    whole.end_length();
  }
  trie_ = std::move(whole.trie_);
  if (repeated_.empty()) repeated_ = std::move(whole.repeated_);
}

NGramTrie TrieBuilder::finish(std::size_t token_count) {
  end_length();
  if (!orphans_.empty()) adopt_orphans(token_count);
  // Nothing backs off from the longest n-grams, whatever weights the file gives them.
  trie_.histories.resize(trie_.of_length(trie_.order()).first + 1);
  drop_spare_room(trie_.nodes);
  drop_spare_room(trie_.histories);
  return std::move(trie_);
}

}  // namespace espalier::detail
