#include "repair/edit_search.hpp"

#include <algorithm>
#include <map>

namespace espalier::detail {
namespace {

constexpr auto kLowest = static_cast<float>(kImpossible);

}  // namespace

bool EditSearch::run(Beam beam) {
  beam_ = beam;
  width_ = beam.width;
  trellis_.restart(beam.rivals);
  best_pruned_ = kLowest;
  const Lattice& lattice = task_.heard.lattice();
  std::map<NodeId, Tokens> waiting{{lattice.start(), {{SearchGraph::kStart, {0}}}}};
  Tokens here;
  NodeId node = kNo<NodeId>;
  for (const SpeltArc& heard : task_.heard.arcs()) {
    const Arc& arc = lattice.arcs()[heard.index];
    if (std::exchange(node, arc.from) != arc.from) {
      here = std::move(waiting[node]);
      waiting.erase(node);
      close(here);
    }
    cross(heard, here, waiting[arc.to]);
  }
  finish(std::move(waiting[lattice.end()]));
  return last_.score != kLowest;
}

/// The tokens that are added to `into` are neither merged nor closed.
void EditSearch::cross(const SpeltArc& arc, const Tokens& from, Tokens& into) {
  const auto pass = [&](const Tokens& tokens, float cost = 0) {
    for (const auto& [node, token, is_by_missing] : tokens) {
      const SearchToken crossed = token.at(token.score - arc.reduced_cost - cost);
      const Event event{kNo<WordEndId>, number_of(arc), crossed.true_score(), graph_.is_root(node)};
      into.push_back({node, trellis_.record(crossed, event)});
    }
  };
  if (arc.spellings == nullptr) return pass(from);
  if (arc.is_written_point) pass(from, costs_.extra);
  take_wildcards(arc, from, into);
  Tokens tokens;
  is_within_arc_ = true;
  for (const Units& units : *arc.spellings) {
    for (std::size_t i = 0; i < units.size(); ++i) {
      if (i > 0) close(tokens);
      hear(units[i], i == 0 ? from : tokens);
      tokens.swap(arrivals_);
    }
    pass(units.empty() ? from : tokens);
  }
  is_within_arc_ = false;
}

/// A wildcard takes a whole word that was heard, and its event names that word's arc.
void EditSearch::take_wildcards(const SpeltArc& arc, const Tokens& from, Tokens& into) {
  const float cost =
      arc.reduced_cost + costs_.wildcard * static_cast<float>(arc.spellings->front().size());
  for (auto [node, token, is_by_missing] : from) {
    const WordEndId word = graph_.wildcard(node);
    if (word == kNo<WordEndId>) continue;
    token.score += graph_[word].score - cost;
    const Event event{word, number_of(arc), token.true_score(), true};
    into.push_back({graph_.after(word, meter_), trellis_.record(token, event, graph_[word].hash)});
  }
}

inline bool EditSearch::is_within_beam(const SearchToken& token, float cost) {
  if (token.score - cost >= cutoff_) return true;
  best_pruned_ = std::max(best_pruned_, token.true_score() - cost);
  return false;
}

inline void EditSearch::follow(const SearchGraph::Arc& arc, SearchToken token, bool is_missing,
                               Tokens& into) {
  if (arc.word == kNo<WordEndId>) {
    if (is_within_beam(token)) into.push_back({arc.to, token, is_missing});
    return;
  }
  const SearchGraph::WordEnd& word = graph_[arc.word];
  const bool is_skip_word =
      raw(word.symbol) < is_skip_word_.size() && is_skip_word_[raw(word.symbol)];
  if (is_skip_word && !trellis_.is_free_since_anchor(token)) return;
  if (token.score < cutoff_ + RepairTuning::kWordEndShare * width_) {
    best_pruned_ = std::max(best_pruned_, token.true_score());
    return;
  }
  token.score += word.score;
  token.add_pruning_penalty(RepairTuning::kPruningPenalty * costs_.extra);
  const SearchToken ended =
      trellis_.record(token, {arc.word, 0, token.true_score(), !is_within_arc_}, word.hash);
  into.push_back({graph_.after(arc.word, meter_), ended, is_missing});
}

/// Fills `arrivals_`. The best of `from` comes first, and can always leave the unit over.
void EditSearch::hear(char32_t unit, const Tokens& from) {
  arrivals_.clear();
  if (from.empty()) return;
  meter_.tick(trellis_.bytes());
  // A missing unit and then an extra or a changed one cost no less than the two in the other order.
  const float dearest = std::max(costs_.near, costs_.change);
  cutoff_ = from.front().token.score - costs_.extra - width_;
  for (const auto& [node, token, is_by_missing] : from) {
    if (!is_by_missing && is_within_beam(token, costs_.extra)) {
      arrivals_.push_back({node, token.at(token.score - costs_.extra)});
    }
    for (const SearchGraph::Arc& arc : graph_.arcs(node, meter_)) {
      const float cost = sounds_.substitution(unit, raw(arc.sound), costs_);
      if (raw(arc.sound) == Speller::kUnspoken || (is_by_missing && cost >= dearest)) continue;
      if (arc.word == kNo<WordEndId>) cutoff_ = std::max(cutoff_, token.score - cost - width_);
      follow(arc, token.at(token.score - cost), false, arrivals_);
    }
  }
}

inline std::uint32_t& EditSearch::slot(SearchNode node) {
  if (slots_.size() <= raw(node)) slots_.resize(graph_.node_count());
  std::uint32_t& place = slots_[node];
  if (place >= set_.size() || set_[place].node != node) place = UINT32_MAX;
  return place;
}

/// Returns whether the token is new at its node, better than the one there, or kept as its rival.
inline bool EditSearch::add(const Placed& placed) {
  std::uint32_t& place = slot(placed.node);
  if (place == UINT32_MAX) {
    place = static_cast<std::uint32_t>(set_.size());
    set_.push_back(placed);
    return true;
  }
  Placed& known = set_[place];
  const bool is_better = placed.token.true_score() > known.token.true_score();
  known.is_by_missing = known.is_by_missing && placed.is_by_missing;
  return trellis_.merge(known.token, placed.token) || is_better;
}

/// Merges the tokens, and adds those that missing units lead to. Leaves the best first.
void EditSearch::close(Tokens& tokens) {
  if (tokens.empty()) return;
  const float best = std::max_element(tokens.begin(), tokens.end())->token.score;
  cutoff_ = best - width_;
  set_.clear();
  for (const Placed& placed : tokens) {
    if (is_within_beam(placed.token)) add(placed);
  }
  tokens = set_;
  // Rivals go on by themselves, and there can be no end of them. The best tokens never stop.
  const std::size_t most_work = RepairTuning::kClosureFactor * beam_.most_tokens;
  for (std::size_t next = 0, merged = tokens.size(); next < tokens.size(); ++next) {
    const Placed placed = tokens[next];
    if (next >= merged &&
        (!add(placed) || (next > most_work &&
                          set_[slot(placed.node)].token.true_score() > placed.token.true_score())))
      continue;
    meter_.tick(trellis_.bytes());
    const std::span<const SearchGraph::Arc> arcs = graph_.arcs(placed.node, meter_);
    if (!graph_.is_root(placed.node) && !is_within_beam(placed.token, costs_.missing)) continue;
    if (set_.size() > most_work) {
      best_pruned_ = std::max(best_pruned_, placed.token.true_score());
      continue;
    }
    for (const SearchGraph::Arc& arc : arcs) {
      const bool is_spoken = raw(arc.sound) != Speller::kUnspoken;
      follow(arc,
             placed.token.at(placed.token.score -
                             (is_spoken ? costs_.missing : RepairTuning::kUnspokenCost)),
             is_spoken, tokens);
    }
  }
  tokens.swap(set_);
  keep_the_best(tokens, best);
}

/// Histogram pruning. Where it binds, the beam narrows to about what it lets through, so that
/// tokens are not made only to be dropped.
void EditSearch::keep_the_best(Tokens& tokens, float best) {
  if (tokens.size() > beam_.most_tokens) {
    const auto last = tokens.begin() + static_cast<std::ptrdiff_t>(beam_.most_tokens);
    std::nth_element(tokens.begin(), last, tokens.end(),
                     [](const Placed& a, const Placed& b) { return b < a; });
    for (auto dropped = last; dropped != tokens.end(); ++dropped)
      best_pruned_ = std::max(best_pruned_, dropped->token.true_score());
    width_ = best - last->token.score;
    tokens.erase(last, tokens.end());
  }
  width_ = std::min(beam_.width, width_ + costs_.missing / 2);
  std::iter_swap(tokens.begin(), std::max_element(tokens.begin(), tokens.end()));
}

/// However much of a sentence is missing at the end, the tokens that can finish it get their turn:
/// each round takes them a beam further, and goes on from those that it reached.
void EditSearch::finish(Tokens tokens) {
  last_ = {kLowest};
  for (int round = 0; round < RepairTuning::kMostFinalRounds && !tokens.empty(); ++round) {
    close(tokens);
    for (const Placed& placed : tokens) {
      SearchToken token = placed.token;
      token.score += static_cast<float>(graph_.finish(placed.node, meter_));
      if (token.score != kLowest) trellis_.merge(last_, token);
    }
    if (last_.score != kLowest) return;
    const float passed = tokens.front().token.score - width_ / 4;
    std::erase_if(tokens, [&](const Placed& placed) { return placed.token.score >= passed; });
  }
}

/// Costs only ever lower a score, unless a word can earn more than it costs.
double EditSearch::best_pruned() const {
  if (best_pruned_ == kLowest) return kImpossible;
  return task_.settings.weights.word_penalty > 0
             ? -kImpossible
             : task_.heard.best_score() + task_.scale * best_pruned_;
}

Proposal EditSearch::describe(std::span<const Event> events, double score) {
  Proposal proposal = read_alignment(events, graph_, task_);
  settle_score(proposal.sentence, score, task_.settings.weights);
  return proposal;
}

}  // namespace espalier::detail
