// Follows the paths that say one sentence, with any hesitations between its words.
//
// A path may do so in several ways: "well well" is the sentence "well" with either word skipped. So
// the automaton is deterministic, by a lazy subset construction, and a sum counts each path once.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "graph/scored_lattice.hpp"

namespace espalier::detail {

class SentenceMatcher {
 public:
  /// Up to the sentence's length, the number of words matched. Each higher one is a set of ways.
  enum class State : std::uint32_t {};
  static constexpr State kStart{0};

  /// A word of the lattice matches if its entry in `spellings` does. Refers to its arguments.
  SentenceMatcher(const ScoredLattice& lattice, std::span<const WordId> words,
                  const IdVector<WordId, WordId>& spellings)
      : lattice_(lattice), words_(words), spellings_(spellings) {}

  /// `kNo` if no path that goes on with the word says the sentence.
  State next(State from, WordId word) {
    if (word == WordId::none) return from;
    if (is_set(from) || lattice_[word].hesitation != kNo<HesitationWord>)
      return next_by_ways(from, word);
    return matches(raw(from), word) ? State{raw(from) + 1} : kNo<State>;
  }
  /// The most words that any of its ways has matched.
  std::size_t matched(State state) const {
    return is_set(state) ? set_of(state).back().matched : raw(state);
  }
  bool is_whole(State state) const;
  std::size_t bytes() const { return bytes_; }

 private:
  struct Way {
    std::uint32_t matched;
    HesitationState hesitation;
    auto operator<=>(const Way&) const = default;
  };
  using Ways = std::vector<Way>;  // sorted

  bool is_set(State state) const { return raw(state) > words_.size(); }
  const Ways& set_of(State state) const { return *sets_[raw(state) - words_.size() - 1]; }
  bool matches(std::uint32_t matched, WordId word) const {
    return matched < words_.size() && spellings_[word] == words_[matched];
  }
  State next_by_ways(State from, WordId word);
  Ways step(const Ways& from, WordId word) const;
  State state_of(Ways ways);

  const ScoredLattice& lattice_;
  std::span<const WordId> words_;
  const IdVector<WordId, WordId>& spellings_;
  std::map<Ways, State> states_;
  std::vector<const Ways*> sets_;
  std::map<std::pair<State, WordId>, State> steps_;
  std::size_t bytes_ = 0;
};

}  // namespace espalier::detail
