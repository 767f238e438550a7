#include "posteriors/sentence_matcher.hpp"

#include <algorithm>

namespace espalier::detail {

bool SentenceMatcher::is_whole(State state) const {
  const Way whole{static_cast<std::uint32_t>(words_.size()), kNotHesitating};
  return is_set(state) ? set_of(state).back() == whole : raw(state) == whole.matched;
}

SentenceMatcher::State SentenceMatcher::next_by_ways(State from, WordId word) {
  const auto [known, is_new] = steps_.try_emplace({from, word});
  if (is_new) {
    known->second = state_of(is_set(from) ? step(set_of(from), word)
                                          : step({{raw(from), kNotHesitating}}, word));
    bytes_ += sizeof(*known);
  }
  return known->second;
}

SentenceMatcher::Ways SentenceMatcher::step(const Ways& from, WordId word) const {
  Ways ways;
  for (const Way way : from) {
    const bool is_match = way.hesitation == kNotHesitating && matches(way.matched, word);
    if (is_match) ways.push_back({way.matched + 1, kNotHesitating});
    for_each_hesitation_step(*lattice_.grammar().hesitation_phrases, way.hesitation,
                             lattice_[word].hesitation, [&](HesitationState after) {
                               // To skip a lone word that matches only puts its match off.
                               if (!is_match || after != kNotHesitating)
                                 ways.push_back({way.matched, after});
                             });
  }
  std::ranges::sort(ways);
  ways.erase(std::unique(ways.begin(), ways.end()), ways.end());
  return ways;
}

SentenceMatcher::State SentenceMatcher::state_of(Ways ways) {
  if (ways.empty()) return kNo<State>;
  if (ways.size() == 1 && ways[0].hesitation == kNotHesitating) return State{ways[0].matched};
  const auto [known, is_new] =
      states_.try_emplace(std::move(ways), static_cast<State>(words_.size() + 1 + sets_.size()));
  if (is_new) {
    sets_.push_back(&known->first);
    bytes_ += sizeof(*known) + known->first.size() * sizeof(Way);
  }
  return known->second;
}

}  // namespace espalier::detail
