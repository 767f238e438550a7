// Finds the words of some vocabularies in a `TextGraph`: dictionary segmentation that keeps every
// cut. From each place where a word may begin, it follows the pieces for as long as they spell the
// start of a key. The speaker's own words are links too, known or not, so there is always a path.
//
// A node of the result is a point of the graph with what must come next there, for affixes' sake.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "numbers/digit_runs.hpp"
#include "readings/read_lattice.hpp"
#include "readings/word_index.hpp"

namespace espalier::detail {

class WordFinder {
 public:
  /// For grammars made from templates, which match characters and not words.
  struct Rules {
    bool parts_compounds = false;  ///< Known words need no space between them.
    /// A known word is a link twice, so that it too costs by its length where a wildcard takes it.
    bool weighs_wildcards = false;
    /// "Joe's" is no reading of "Joes" if that is a word too, for these grammars favour length.
    bool keeps_to_spelling = false;
    /// This index matches only whole written words, or the "er" of "heater" and the "oh" of "205"
    /// could be skipped.
    const WordIndex* hesitations = nullptr;
  };

  /// Fills `out`, and returns its end. The first index is the grammar's, and the rest are lists'.
  NodeId run(const TextGraph& graph, std::span<const WordIndex* const> indexes, Rules rules,
             ReadLattice& out, Meter& meter);

 private:
  using PointId = TextGraph::PointId;
  using PieceId = TextGraph::PieceId;

  enum class Next : std::uint8_t { anything, suffix, stem, known_word, unsaid_mark };
  static constexpr std::size_t kStatesPerPoint = 5;
  struct State {
    PointId point;
    Next next;
    bool operator==(const State&) const = default;
  };

  /// The pieces of a word so far, last first.
  enum class TrailId : std::uint32_t {};
  struct Trail {
    PieceId piece;
    TrailId before;
  };

  /// A word under way, and the piece to try next.
  struct Walk {
    PieceId piece;
    TrailId trail = kNo<TrailId>;
    Key key;
    double score = 0;
    std::uint32_t cost = 0;
    std::uint32_t last_number = 0;  ///< `NumberEnds::last` of its last piece with a text.
    DigitRuns runs;
    bool is_after_space = false;
    bool is_spoken = false;
  };

  enum class Spelling : std::uint8_t { same, other, incomparable };
  struct Match {
    State to;
    const WordIndex* index;  // null for a word as it was heard
    std::uint32_t word;
    TrailId trail;
    double score;
    ReadLattice::Link link;
    Spelling spelling = Spelling::incomparable;
  };

  NodeId node_of(State state);
  void leave(State from, PieceId piece);
  void add_unsaid_marks(State from);
  void pass_over(State from, PieceId id);
  void find_words(State from, PieceId first);
  bool take(Walk& walk, bool wants_marks) const;
  void go_on(Walk walk);
  void match(State from, PieceId first, const Walk& walk, const WordIndex& index,
             const WordIndex::Entry& entry);
  std::optional<State> state_after(const WordIndex::Entry& entry, PointId point) const;
  void keep(const Match& match);
  void sort_matches();
  void add_heard_words(State from, PieceId first);
  void add_heard_word(PieceId first, PieceId last, Next next);

  const TextGraph* graph_ = nullptr;
  std::span<const WordIndex* const> indexes_;
  Rules rules_;
  ReadLattice* out_ = nullptr;
  Meter* meter_ = nullptr;
  bool has_affixes_ = false;
  bool has_marks_ = false;
  bool has_one_path_ = false;

  std::vector<NodeId> nodes_;  // by state
  IdVector<NodeId, State> states_;
  std::vector<Walk> walks_;
  IdVector<TrailId, Trail> trails_;
  std::unordered_map<std::uint64_t, double> best_scores_;  // of the walks through a node with a key
  std::vector<Match> matches_;
  std::vector<std::uint32_t> entered_;
};

}  // namespace espalier::detail
