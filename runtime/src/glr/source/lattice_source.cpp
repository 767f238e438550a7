#include "source/lattice_source.hpp"

#include <algorithm>
#include <tuple>

namespace espalier::detail {

void LatticeSource::clear() {
  heuristic_.clear();
  back_pointers_.clear();
}

void LatticeSource::assign(const ScoredLattice& lattice, PairPenalties penalties, Meter& meter) {
  lattice_ = &lattice;
  meter_ = &meter;
  gives_bare_words_ = penalties.allows_any_path();
  back_pointers_.clear();
  heuristic_.assign(lattice, penalties, meter);
}

void LatticeSource::append_arcs(TraceId trace, LatticePath& path) const {
  const auto before = std::ssize(path);
  for (; trace != kNo<TraceId>; trace = back_pointers_[trace].before) {
    path.push_back(back_pointers_[trace].arc);
  }
  std::reverse(path.begin() + before, path.end());
}

void LatticeSource::trace(TraceId trace, std::vector<std::string_view>& words) const {
  const auto before = std::ssize(words);
  for (; trace != kNo<TraceId>; trace = back_pointers_[trace].before) {
    const WordId word = back_pointers_[trace].arc->word;
    if (word == WordId::none) continue;
    words.push_back(back_pointers_[trace].is_wildcard ? lattice_->lattice().spelling(word)
                                                      : (*lattice_)[word].text);
  }
  std::reverse(words.begin() + before, words.end());
}

Sentence LatticeSource::sentence(std::span<const TraceId> path) const {
  LatticePath arcs;
  for (const TraceId trace : path) append_arcs(trace, arcs);
  return lattice_->sentence(arcs);
}

std::vector<std::uint32_t> LatticeSource::coarse_ranks() const {
  std::vector<std::uint32_t> ranks;
  for (const GraphNode node : right_language_classes(*lattice_, heuristic_))
    ranks.push_back(raw(node));
  // The start and the state after the end of input stay by themselves.
  ranks.front() = 0;
  ranks.push_back(lattice_->node_count());
  return ranks;
}

/// A total order, so that ties fall the same way whatever the range.
bool LatticeSource::is_later(TokenId a, TokenId b) const {
  const auto order = [&](TokenId id) {
    const Token::Key& key = passing_[id].key;
    return std::tuple(key.at.node, key.phrase, key.at.history.model, key.at.history.last);
  };
  return order(a) > order(b);
}

double LatticeSource::expand(SourceState from, CostRange range, std::vector<WordArc>& arcs) {
  held_back_ = -kImpossible;
  if (from.rank > raw(lattice_->last())) return held_back_;
  const LatticeState here{GraphNode{from.rank}, {ModelState{from.first}, SymbolId{from.second}}};
  best_ = heuristic_(here);
  range_ = range;
  passing_.clear();
  finished_.clear();
  waiting_.clear();
  pass_on({{here}, 0}, arcs);
  while (!waiting_.empty()) {
    // Arcs lead upward, so the earliest token has its final score.
    const Token token = passing_[waiting_.front()];
    std::ranges::pop_heap(waiting_, [this](TokenId a, TokenId b) { return is_later(a, b); });
    waiting_.pop_back();
    pass_on(token, arcs);
  }
  for (const TokenId id : finished_.ids()) add_arcs(finished_[id], arcs);
  return held_back_;
}

/// `total` is an upper bound on the score of a way from the state to the end.
inline bool LatticeSource::is_in_range(double total) {
  if (total == kImpossible) return false;
  if (best_ - total <= range_.limit) return true;
  held_back_ = std::min(held_back_, best_ - total);
  return false;
}

[[gnu::flatten]] void LatticeSource::pass_on(const Token& token, std::vector<WordArc>& arcs) {
  meter_->tick(passing_.bytes() + finished_.bytes());
  const double net = token.score - token.penalty;
  for (const ScoredArc& arc : lattice_->arcs(token.key.at.node)) {
    if (is_in_range(net + heuristic_.upper_bound(arc))) cross(token, arc);
  }
  if (!token.key.phrase.is_outside()) return;
  const double score = token.score + heuristic_.finish(token.key.at);
  if (is_in_range(score) && best_ - score > range_.given) {
    arcs.push_back({{lattice_->node_count()},
                    lattice_->grammar().table->end(),
                    token.trace,
                    score,
                    best_ - score});
  }
}

inline void LatticeSource::cross(const Token& token, const ScoredArc& arc) {
  const BackwardHeuristic::Move move = heuristic_.take(token.key.at.history, arc);
  const double score = token.score + move.score;
  const double penalty = token.penalty + move.penalty;
  if (!is_in_range(score - penalty + heuristic_.upper_bound(arc.to))) return;
  const auto reach = [&](Tokens& tokens, PhraseState phrase, WordId word) {
    Token& next = token_at(tokens, {move.to, phrase, word});
    if (score <= next.score) return;
    next.score = score;
    next.penalty = penalty;
    next.trace = back_pointers_.add({&arc, token.trace});
  };
  if (arc.word == WordId::none) return reach(passing_, token.key.phrase, WordId::none);

  if (token.key.phrase.is_outside()) reach(finished_, token.key.phrase, arc.word);
  if ((*lattice_)[arc.word].match == WordMatch::only_wildcard) return;
  for_each_phrase_step(lattice_->grammar(), token.key.phrase, (*lattice_)[arc.word].text,
                       [&](const WordClass& word_class, PhraseState after) {
                         if (word_class.phrases->ends_phrase(after.node))
                           reach(finished_, after, WordId::none);
                         if (word_class.phrases->goes_on(after.node))
                           reach(passing_, after, WordId::none);
                       });
}

inline LatticeSource::Token& LatticeSource::token_at(Tokens& tokens, const Token::Key& key) {
  const auto [id, is_new] = tokens.find_or_add(key);
  if (is_new && &tokens == &passing_) {
    waiting_.push_back(id);
    std::ranges::push_heap(waiting_, [this](TokenId a, TokenId b) { return is_later(a, b); });
  }
  return tokens[id];
}

void LatticeSource::add_arcs(const Token& token, std::vector<WordArc>& arcs) {
  const double total = token.score - token.penalty + heuristic_(token.key.at);
  if (!is_in_range(total) || best_ - total <= range_.given) return;
  WordArc arc{state_of(token.key.at), kNo<SymbolId>, token.trace, token.score,
              best_ - total,          token.penalty};
  const auto add = [&](SymbolId symbol) {
    if (symbol != kNo<SymbolId>) arcs.emplace_back(arc).symbol = symbol;
  };
  const ActiveGrammar& grammar = lattice_->grammar();
  if (!token.key.phrase.is_outside())
    return add(grammar.classes[token.key.phrase.word_class].symbol);
  const Lexeme& word = (*lattice_)[token.key.word];
  add(word.terminal);
  if (gives_bare_words_) arcs.push_back(arc);
  if (grammar.table->any_word() == kNo<SymbolId> || word.match == WordMatch::no_wildcard) return;
  arc.trace =
      back_pointers_.add({back_pointers_[arc.trace].arc, back_pointers_[arc.trace].before, true});
  add(grammar.table->any_word());
}

}  // namespace espalier::detail
