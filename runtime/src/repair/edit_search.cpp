#include "repair/edit_search.hpp"

#include <algorithm>
#include <map>

#include "repair/changes.hpp"

namespace espalier::detail {
namespace {

constexpr auto kLowest = static_cast<float>(kImpossible);
/// Next to nothing, so that a mark of the grammar is put in only where it is needed.
constexpr float kUnspokenCost = 0.02F;
/// Taking a word costs a step of the parser, so word ends have a narrower beam, as is usual.
constexpr float kWordEndShare = 0.3F;

}  // namespace

bool EditSearch::run(Beam beam) {
  beam_ = beam;
  trellis_.restart(beam.rivals);
  best_pruned_ = kLowest;
  const Lattice& lattice = heard_.lattice();
  std::map<NodeId, Tokens> waiting{{lattice.start(), {{SearchGraph::kStart, {0}}}}};
  Tokens here;
  NodeId node = kNo<NodeId>;
  for (const HeardArc& heard : heard_.arcs()) {
    const Arc& arc = lattice.arcs()[heard.index];
    if (std::exchange(node, arc.from) != arc.from) {
      here = std::move(waiting[node]);
      waiting.erase(node);
      close(here, false);
    }
    cross(heard, here, waiting[arc.to]);
  }
  close(waiting[lattice.end()], true);
  finish(waiting[lattice.end()]);
  return last_.score != kLowest;
}

/// The tokens that are added to `into` are neither merged nor closed.
void EditSearch::cross(const HeardArc& arc, const Tokens& from, Tokens& into) {
  const auto pass = [&](const Tokens& tokens, float cost) {
    for (const auto& [node, token] : tokens) {
      into.push_back({node, trellis_.record(token, {kNo<WordEndId>, arc.index})});
      into.back().token.score -= cost;
    }
  };
  if (arc.spellings == nullptr) return pass(from, arc.reduced_cost);
  if (arc.is_hesitation) {
    pass(from, arc.reduced_cost + static_cast<float>(weights_.language *
                                                     graph_.grammar().hesitation_cost / unit_));
  }
  take_wildcards(arc, from, into);
  Tokens tokens;
  for (const Units& units : *arc.spellings) {
    for (std::size_t i = 0; i < units.size(); ++i) {
      if (i > 0) close(tokens, false);
      hear(units[i], i == 0 ? from : tokens);
      tokens.swap(arrivals_);
    }
    pass(units.empty() ? from : tokens, arc.reduced_cost);
  }
}

/// A wildcard takes a whole word that was heard, and its event names that word's arc.
void EditSearch::take_wildcards(const HeardArc& arc, const Tokens& from, Tokens& into) {
  const float cost =
      arc.reduced_cost + costs_.wildcard * static_cast<float>(arc.spellings->front().size());
  for (auto [node, token] : from) {
    const WordEndId word = graph_.wildcard(node);
    if (word == kNo<WordEndId>) continue;
    token.score += graph_[word].score - cost;
    into.push_back(
        {graph_.after(word, meter_), trellis_.record(token, {word, arc.index}, graph_[word].hash)});
  }
}

inline bool EditSearch::is_within_beam(float score) {
  if (score >= cutoff_) return true;
  best_pruned_ = std::max(best_pruned_, score);
  return false;
}

inline void EditSearch::follow(const SearchGraph::Arc& arc, SearchToken token, Tokens& into) {
  if (arc.word == kNo<WordEndId>) {
    if (is_within_beam(token.score)) into.push_back({arc.to, token});
    return;
  }
  const SearchGraph::WordEnd& word = graph_[arc.word];
  if (token.score < cutoff_ + kWordEndShare * beam_.width) {
    best_pruned_ = std::max(best_pruned_, token.score);
    return;
  }
  token.score += word.score;
  const SearchToken ended = trellis_.record(token, {arc.word, 0}, word.hash);
  into.push_back({graph_.after(arc.word, meter_), ended});
}

/// Fills `arrivals_`. The best of `from` comes first, and can always leave the unit over.
void EditSearch::hear(char32_t unit, const Tokens& from) {
  arrivals_.clear();
  if (from.empty()) return;
  meter_.tick(trellis_.bytes());
  cutoff_ = from.front().token.score - costs_.extra - beam_.width;
  for (const auto& [node, token] : from) {
    if (is_within_beam(token.score - costs_.extra)) {
      arrivals_.push_back({node, {token.score - costs_.extra, token.record, token.history}});
    }
    for (const SearchGraph::Arc& arc : graph_.arcs(node, meter_)) {
      if (raw(arc.sound) == Speller::kUnspoken) continue;
      const float score = token.score - sounds_.substitution(unit, raw(arc.sound), costs_);
      if (arc.word == kNo<WordEndId>) cutoff_ = std::max(cutoff_, score - beam_.width);
      follow(arc, {score, token.record, token.history}, arrivals_);
    }
  }
}

inline std::uint32_t& EditSearch::slot(SearchNode node) {
  if (slots_.size() <= raw(node)) slots_.resize(graph_.node_count());
  std::uint32_t& place = slots_[node];
  if (place >= set_.size() || set_[place].node != node) place = UINT32_MAX;
  return place;
}

inline void EditSearch::add(const Placed& placed) {
  if (std::uint32_t& place = slot(placed.node); place != UINT32_MAX) {
    trellis_.merge(set_[place].token, placed.token);
  } else {
    place = static_cast<std::uint32_t>(set_.size());
    set_.push_back(placed);
  }
}

/// Merges the tokens, and adds those that missing units lead to. Leaves the best first. At the end
/// of the input the beam hangs from the best whole sentence, however much of it is missing.
void EditSearch::close(Tokens& tokens, bool is_last) {
  // A rival that comes to a node after its winner goes on by itself, a few times at most.
  constexpr std::uint8_t kMostVisits = 4;
  if (tokens.empty()) return;
  cutoff_ =
      is_last ? kLowest : std::max_element(tokens.begin(), tokens.end())->token.score - beam_.width;
  set_.clear();
  for (const Placed& placed : tokens) {
    if (is_within_beam(placed.token.score)) add(placed);
  }
  tokens.swap(set_);
  set_.clear();
  visits_.clear();
  std::ranges::make_heap(tokens, std::less{});
  while (!tokens.empty() && is_within_beam(tokens.front().token.score)) {
    std::ranges::pop_heap(tokens, std::less{});
    const auto [node, token] = tokens.back();
    tokens.pop_back();
    if (const std::uint32_t place = slot(node); place != UINT32_MAX) {
      if (!trellis_.merge(set_[place].token, token) || ++visits_[place] > kMostVisits) continue;
    } else if (set_.size() >= (is_last ? 4 : 1) * beam_.most_tokens) {
      best_pruned_ = std::max(best_pruned_, token.score);
      break;
    } else {
      add({node, token});
      visits_.push_back(0);
    }
    if (is_last)
      cutoff_ = std::max(
          cutoff_, token.score + static_cast<float>(graph_.finish(node, meter_)) - beam_.width);
    for (const SearchGraph::Arc& arc : graph_.arcs(node, meter_)) {
      const std::size_t before = tokens.size();
      const float cost = raw(arc.sound) == Speller::kUnspoken ? kUnspokenCost : costs_.missing;
      follow(arc, {token.score - cost, token.record, token.history}, tokens);
      if (tokens.size() > before) std::ranges::push_heap(tokens, std::less{});
    }
    meter_.tick(trellis_.bytes());
  }
  tokens.swap(set_);
}

void EditSearch::finish(const Tokens& tokens) {
  last_ = {kLowest};
  for (auto [node, token] : tokens) {
    token.score += static_cast<float>(graph_.finish(node, meter_));
    if (token.score != kLowest) trellis_.merge(last_, token);
  }
}

/// Costs only ever lower a score, unless a word can earn more than it costs.
double EditSearch::best_pruned() const {
  if (best_pruned_ == kLowest) return kImpossible;
  return weights_.word_penalty > 0 ? -kImpossible : heard_.best_score() + unit_ * best_pruned_;
}

Proposal EditSearch::describe(std::span<const Event> events, double score) {
  const Lattice& lattice = heard_.lattice();
  Proposal proposal;
  Sentence& sentence = proposal.sentence;
  for (const auto [word, at] : events) {
    const bool is_wildcard =
        word != kNo<WordEndId> && graph_[word].symbol != kNo<SymbolId> && graph_[word].text.empty();
    if (word == kNo<WordEndId> || is_wildcard) {
      const Arc& arc = lattice.arcs()[sentence.arcs.emplace_back(at)];
      sentence.score.acoustic += arc.acoustic;
      sentence.score.language += arc.language;
    }
    if (word == kNo<WordEndId> || graph_[word].hash == 0) continue;
    sentence.words.push_back(
        {std::string(is_wildcard ? lattice.spelling(lattice.arcs()[at].word) : graph_[word].text)});
    proposal.symbols.push_back(graph_[word].symbol);
  }
  find_changes(lattice, graph_.grammar().hesitations, readings_, sentence);
  settle_score(sentence, score, weights_);
  return proposal;
}

}  // namespace espalier::detail
