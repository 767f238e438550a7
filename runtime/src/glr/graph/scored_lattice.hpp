// A lattice as the search walks it: with the scales applied and its words looked up.
//
// Node 0 lies before the lattice's start, and node n + 1 is the lattice's node n. If each node has
// a word that all its arcs out carry (as in PocketSphinx's lattices), then each word is pushed one
// arc toward the start. Paths and their scores stay the same, but a node then knows its last word,
// and a bigram model needs no more positions than there are nodes.
//
// A hesitation is skipped along silent arcs beside those that say it. Between the words of a phrase
// these pass through extra nodes, which no word leaves, so a path cannot stop skipping half-way.
// The extra nodes are numbered among the others, and then only `nearest` gives the lattice's node.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "active/lexeme.hpp"
#include "espalier/lattice.hpp"
#include "graph/pauses.hpp"
#include "support/plain_vector.hpp"

namespace espalier::detail {

enum class GraphNode : std::uint32_t {};
/// An index into `Lattice::arcs`.
enum class ArcId : std::uint32_t {};

struct ScoredArc {
  GraphNode to;
  WordId word;
  ArcId id;  ///< `kNo` on the arc out of node 0.
  /// Whether it skips a hesitation's first word, and pays for the whole. Then `word` is `none`.
  bool skips_hesitation;
  bool begins_hesitation;  ///< Whether it says a word that such an arc skips.
  double score;            ///< All but the model's part. On the grid.
};

using LatticePath = std::vector<const ScoredArc*>;

class ScoredLattice {
 public:
  static constexpr GraphNode kFirst{0};

  /// Refers to its arguments until the next call. `matches` is by word id, and may stop short:
  /// anything may take the words beyond it.
  void assign(const Lattice& lattice, const ActiveGrammar& grammar, const Weights& weights,
              bool may_push_words = true, std::span<const WordMatch> matches = {});
  /// Makes a stretch of the lattice stand for the whole, until the next call of either.
  void narrow(Stretch stretch);
  void clear() {
    arcs_.clear();
    nodes_.clear();
  }

  /// Whether it has been assigned this lattice since it was cleared.
  bool is_of(const Lattice& lattice) const { return !nodes_.empty() && lattice_ == &lattice; }
  const Lattice& lattice() const { return *lattice_; }
  const ActiveGrammar& grammar() const { return *grammar_; }
  const Weights& weights() const { return weights_; }

  std::uint32_t node_count() const { return static_cast<std::uint32_t>(nodes_.size() - 1); }
  GraphNode last() const { return GraphNode{node_count() - 1}; }
  /// The lattice's own node, also for those before the start and after the end.
  NodeId nearest(GraphNode node) const {
    if (!origins_.empty()) return origins_[std::min(node, last())];
    return NodeId{raw(stretch_.first) + std::clamp(raw(node), 1U, raw(last())) - 1};
  }

  /// Those with words come first.
  std::span<const ScoredArc> arcs(GraphNode node) const {
    const Node* n = &nodes_[node];
    return arcs_.view().subspan(n[0].first_arc, n[1].first_arc - n[0].first_arc);
  }
  /// The word on every arc into the node; `none` if there is no such word.
  WordId word_into(GraphNode node) const { return nodes_[node].word_into; }
  const Lexeme& operator[](WordId word) const { return lexemes_[word]; }
  bool has_one_path() const { return arc_count_ <= raw(stretch_.last) - raw(stretch_.first); }
  std::size_t arc_count() const { return arc_count_; }

  /// How many words the best path has, and what one word's acoustic score is in size there. The
  /// path is the best by the arcs' own scores, so the order of the arcs has no part in it.
  struct Sample {
    std::size_t words = 0;
    double acoustic_per_word = 0;
    /// Whether it is longer than any one sentence.
    bool is_recording() const { return words > 100; }
  };
  Sample sample() const {
    if (!sample_) sample_ = take_sample();
    return *sample_;
  }

  /// The words, times and score of a path from `kFirst`, with no tree and no rule weights.
  Sentence sentence(std::span<const ScoredArc* const> path) const;

  std::size_t bytes() const { return arcs_.bytes() + nodes_.bytes() + origins_.bytes(); }

 private:
  struct Node {
    std::uint32_t first_arc;
    WordId word_into;
  };

  enum class Index : std::uint32_t {};
  using Arcs = PlainVector<Index, ScoredArc>;

  /// The lattice's own arcs, for a node from 1 on, before skip arcs are added.
  std::span<const Arc> arcs_from(GraphNode node) const {
    const NodeId own{raw(stretch_.first) + raw(node) - 1};
    return own == stretch_.last ? std::span<const Arc>() : lattice_->arcs_from(own);
  }
  bool find_words_on_nodes();
  void begin_node(GraphNode node) {
    nodes_[node].first_arc = static_cast<std::uint32_t>(arcs_.size());
    if (nodes_[node].word_into == kNo<WordId>) nodes_[node].word_into = WordId::none;
    silent_.clear();
  }
  void note_word_into(GraphNode node, WordId word) {
    WordId& into = nodes_[node].word_into;
    into = into == kNo<WordId> || into == word ? word : WordId::none;
  }
  void add_arc(const ScoredArc& arc) {
    (arc.word == WordId::none ? silent_ : arcs_).add(arc);
    note_word_into(arc.to, arc.word);
  }
  void end_node() {
    for (const ScoredArc& arc : silent_.view()) arcs_.add(arc);
  }
  template <bool kPushes>
  void add_all_arcs();
  template <bool kPushes>
  void add_arcs(GraphNode from, std::span<const Arc> arcs, ArcId first, const Weights& weights);
  void add_skip_arcs();
  Sample take_sample() const;
  double filler_score(ArcId arc) const;
  Word word_at(std::span<const ScoredArc* const> path, std::size_t index) const;

  const Lattice* lattice_ = nullptr;
  const ActiveGrammar* grammar_ = nullptr;
  Weights weights_;
  Stretch stretch_{};
  std::size_t arc_count_ = 0;
  bool may_push_words_ = false;
  IdVector<WordId, Lexeme> lexemes_;
  IdVector<GraphNode, Node> nodes_;      // and an end marker
  IdVector<GraphNode, NodeId> origins_;  // empty unless skip arcs were added
  Arcs arcs_;
  Arcs silent_;
  IdVector<GraphNode, WordId> word_out_of_;
  bool pushes_words_ = false;
  bool scores_fillers_ = false;
  bool has_hesitations_ = false;
  mutable std::optional<Sample> sample_;  // made on demand
};

/// For each of the lattice's words, given in the order of a path, whether it is in a whole
/// hesitation. `none` stands for a word that was not skipped.
std::vector<bool> find_hesitations(const ScoredLattice& lattice, std::span<const WordId> words);

/// For each node, the most words on any path to it.
IdVector<NodeId, std::uint32_t> word_depths(const Lattice& lattice);
inline bool takes_time(const Lattice& lattice) {
  return lattice.has_times() && lattice.time(lattice.end()) > lattice.time(lattice.start());
}

}  // namespace espalier::detail
