// The back-pointers of a token-passing search, and the sentences in them, best first.
//
// A token carries only its score and its latest record. A record is made where a word ends, and
// where two tokens with different words meet: the loser is kept as a sidetrack, with what it lost.
// Both have the same future, so every path loses just the sum of the sidetracks that it takes, and
// paths can be listed in order by walking back from the end (as in Eppstein's algorithm).
#pragma once

#include <cstdint>
#include <optional>
#include <queue>
#include <span>
#include <vector>

#include "spelling/search_graph.hpp"
#include "support/plain_vector.hpp"

namespace espalier::detail {

enum class RecordId : std::uint32_t {};

/// A run of short words can mimic any sound, and such paths would crowd the right one out of the
/// beam. So pruning goes by the score less a word insertion penalty, which decides nothing else.
struct SearchToken {
  float score;  ///< Less the pruning penalty.
  RecordId record = kNo<RecordId>;
  std::uint32_t history = 0;  ///< Tokens that agree in this offer the same sentences.
  float pruning_penalty = 0;

  float true_score() const { return score + pruning_penalty; }
  SearchToken at(float new_score) const { return {new_score, record, history, pruning_penalty}; }
  void add_pruning_penalty(float more) {
    score -= more;
    pruning_penalty += more;
  }
};

/// Something that happened on a path: a word ended, or else what the search itself noted. The
/// events of a path are its alignment with the input, and their scores say what each stretch cost.
struct Event {
  WordEndId word;
  std::uint32_t at;        ///< The search's own: a frame, or an arc of the input.
  float score = 0;         ///< Of the path up to here, from a base that the search chooses.
  bool is_anchor = false;  ///< For repair: a word of the input and of the sentence both end here.
};

class Trellis {
 public:
  struct Rivals {
    float beam = 0;  ///< How much a sidetrack may lose.
    /// If not, a loser with the winner's own words is dropped, along with its sidetracks. That can
    /// understate a rival, but never changes the best sentence.
    bool are_exact = false;
  };

  void restart(Rivals rivals) {
    rivals_ = rivals;
    records_.clear();
  }

  /// `hash` is that of the word, and 0 for an event that adds none.
  SearchToken record(SearchToken token, Event event, std::uint32_t hash = 0) {
    token.record = records_.add({token.record, event, kNo<RecordId>, 0});
    if (hash != 0) token.history = (token.history + hash) * 0x9E3779B1U + (token.history >> 15U);
    return token;
  }
  /// `known` becomes the better of the two; on a tie it stays. Returns whether the worse was kept.
  bool merge(SearchToken& known, SearchToken other) {
    if (other.true_score() > known.true_score()) std::swap(known, other);
    if (known.history == other.history || known.true_score() - other.true_score() > rivals_.beam)
      return false;
    add_sidetrack(known, other);
    return true;
  }

  /// Whether the token's path has lost nothing since its last anchor, or since the start.
  bool is_free_since_anchor(SearchToken token) const;

  /// Frees the records that none of the tokens can reach, and renumbers the others.
  void compact(std::span<SearchToken* const> tokens);

  const Rivals& rivals() const { return rivals_; }
  std::size_t size() const { return records_.size(); }
  std::size_t bytes() const { return records_.bytes(); }

 private:
  friend class BestPaths;
  struct Record {
    RecordId before;
    Event event;  // or, at a sidetrack, no word and `kSidetrack`
    RecordId loser;
    float loss;
    bool is_sidetrack() const { return event.word == kNo<WordEndId> && event.at == kSidetrack; }
  };
  static constexpr std::uint32_t kSidetrack = UINT32_MAX;

  void add_sidetrack(SearchToken& winner, const SearchToken& loser);

  Rivals rivals_;
  PlainVector<RecordId, Record> records_;
};

/// The best path of each distinct sentence that ends in a token, within the beam for rivals.
class BestPaths {
 public:
  /// Refers to the trellis and the graph.
  BestPaths(const Trellis& trellis, const SearchGraph& graph, SearchToken last);

  /// No path that is left loses less; infinity if none is.
  double least_loss() const { return agenda_.empty() ? -kImpossible : agenda_.top().loss; }
  /// The events of the path that loses least. Nothing if it only gives a known sentence again.
  std::optional<std::vector<Event>> advance(Meter& meter);

 private:
  enum class SuffixId : std::uint32_t {};
  struct Suffix {
    Event event;
    double loss_after;
    SuffixId next;
  };
  struct Walk {
    double loss;
    std::uint32_t number;  // earlier walks win ties
    RecordId record;
    SuffixId suffix;
    Digest words;
    bool operator<(const Walk& other) const {
      return std::tie(loss, number) > std::tie(other.loss, other.number);
    }
  };
  enum class SeenId : std::uint32_t {};
  struct Seen {
    Digest key;
  };

  bool is_first_visit(const Walk& walk);

  const Trellis& trellis_;
  const SearchGraph& graph_;
  std::priority_queue<Walk> agenda_;
  std::uint32_t walks_ = 0;
  IdVector<SuffixId, Suffix> suffixes_;
  KeyedVector<SeenId, Seen> seen_;
};

}  // namespace espalier::detail
