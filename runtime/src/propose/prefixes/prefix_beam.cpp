#include "prefixes/prefix_beam.hpp"

#include <algorithm>

namespace espalier::detail {
namespace {

constexpr std::uint64_t kNothingSpoilt = std::uint64_t{1} << 32U;
/// A point keeps kWidth tokens. More are kept while the utterance has fewer than kAllowance, which
/// leaves a small graph unpruned.
constexpr std::size_t kWidth = 4;
constexpr std::size_t kAllowance = 128;

}  // namespace

void PrefixBeam::restart(const ActiveGrammar& grammar, const Weights& weights) {
  automaton_.use(grammar);
  grammar_ = &grammar;
  weights_ = weights;
  edges_.clear();
  places_ = {{0, {.token_count = 1}}};
  tokens_.assign(1, {PrefixAutomaton::kStart, {}, weights.start()});
  spoilt_from_ = kNothingSpoilt;
  is_pruned_ = false;
}

void PrefixBeam::add(const Edge& edge) {
  if (edge.word != nullptr && !edge.word->is_sayable && !edge.is_skipped)
    return void(edges_.add({edge}));
  Place& to = places_[edge.to];
  to.last_edge = edges_.add({edge, &places_[edge.from], to.last_edge});
  spoilt_from_ = std::min<std::uint64_t>(spoilt_from_, edge.to);
}

void PrefixBeam::run(Meter& meter, std::uint32_t last) {
  if (spoilt_from_ > last) return;
  while (tokens_.size() > 1 && furthest() >= spoilt_from_) tokens_.pop_back();
  auto place = places_.lower_bound(static_cast<std::uint32_t>(spoilt_from_));
  for (; place != places_.end() && place->first <= last; ++place) {
    candidates_.clear();
    for (EdgeId id = place->second.last_edge; id != kNo<EdgeId>; id = edges_[id].previous) {
      meter.tick();
      const Place& from = *edges_[id].from;
      for (const TokenId token :
           IdRange<TokenId>{from.first_token, from.first_token + from.token_count}) {
        cross(token, id, meter);
      }
    }
    select(place->second, meter);
  }
  spoilt_from_ = place == places_.end() ? kNothingSpoilt : place->first;
}

void PrefixBeam::cross(TokenId from, EdgeId id, Meter& meter) {
  const Edge& edge = edges_[id].edge;
  Token token = tokens_[from];
  token.score += edge.score;
  token.before = from;
  token.edge = id;
  if (edge.word == nullptr) return candidates_.push_back({token});
  if (edge.is_skipped) return skip(token, *edge.word);
  if (token.hesitation != kNotHesitating) return;

  const ConstBits expected = automaton_.expected(token.prefix, meter);
  const auto offer = [&](SymbolId symbol, PhraseState phrase) {
    if (symbol == kNo<SymbolId> || !test_bit(expected.data(), raw(symbol))) return;
    const Weights::ModelStep step = weights_.step(token.model, edge.word->token);
    candidates_.push_back(
        {{token.prefix, phrase, step.next, token.score + step.score, edge.to, from, id},
         phrase.is_outside() ? symbol : kNo<SymbolId>});
  };
  if (token.phrase.is_outside()) {
    offer(edge.word->terminal, {});
    if (edge.word->match != WordMatch::no_wildcard) offer(grammar_->table->any_word(), {});
  }
  if (edge.word->match == WordMatch::only_wildcard) return;
  for_each_phrase_step(*grammar_, token.phrase, edge.word->text,
                       [&](const WordClass& word_class, PhraseState after) {
                         if (word_class.phrases->ends_phrase(after.node))
                           offer(word_class.symbol, {});
                         if (word_class.phrases->goes_on(after.node))
                           offer(word_class.symbol, after);
                       });
}

void PrefixBeam::skip(Token token, const Lexeme& word) {
  const HesitationState from = token.hesitation;
  if (from == kNotHesitating) token.score -= weights_.language * grammar_->hesitation_cost;
  for_each_hesitation_step(*grammar_->hesitation_phrases, from, word.hesitation,
                           [&](HesitationState after) {
                             token.hesitation = after;
                             candidates_.push_back({token});
                           });
}

void PrefixBeam::select(Place& place, Meter& meter) {
  std::ranges::stable_sort(candidates_, std::greater{},
                           [](const Candidate& c) { return c.token.score; });
  const auto latest = std::ranges::max_element(candidates_, {},
                                               [](const Candidate& c) { return c.token.word_end; });
  place.first_token = raw(tokens_.next_id());
  place.token_count = 0;
  for (auto candidate = candidates_.begin(); candidate != candidates_.end(); ++candidate) {
    if (place.token_count >= kWidth && tokens_.size() >= kAllowance && candidate != latest) {
      is_pruned_ = true;
      continue;
    }
    Token& token = candidate->token;
    if (candidate->symbol != kNo<SymbolId>)
      token.prefix = automaton_.next(token.prefix, candidate->symbol, meter);
    const auto is_same = [&](const Token& other) {
      return other.prefix == token.prefix && other.phrase == token.phrase &&
             other.model == token.model && other.hesitation == token.hesitation;
    };
    const bool is_worse = std::any_of(tokens_.begin() + place.first_token, tokens_.end(), is_same);
    if (is_worse && candidate != latest) continue;
    tokens_.add(token);
    ++place.token_count;
  }
}

std::uint32_t PrefixBeam::furthest() const {
  return tokens_.size() == 1 ? 0 : edges_[tokens_.back().edge].edge.to;
}

std::span<const PrefixBeam::Token> PrefixBeam::tokens(std::uint32_t point) const {
  const auto place = places_.find(point);
  if (place == places_.end()) return {};
  return std::span(tokens_).subspan(place->second.first_token, place->second.token_count);
}

const PrefixBeam::Token& PrefixBeam::longest() const {
  return *std::ranges::max_element(tokens_, {}, &Token::word_end);
}

std::vector<PrefixBeam::EdgeId> PrefixBeam::path(const Token& token) const {
  std::vector<EdgeId> edges;
  for (const Token* at = &token; at->edge != kNo<EdgeId>; at = &tokens_[at->before])
    edges.push_back(at->edge);
  std::ranges::reverse(edges);
  return edges;
}

}  // namespace espalier::detail
