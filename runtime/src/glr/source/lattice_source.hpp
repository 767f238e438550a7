// A lattice as a word source: lazy epsilon removal, composed with the model and the word classes.
//
// A state is a node and a history. To expand it, tokens pass over silence and along phrases, in
// order of nodes. Of arcs that differ only in their silence, the best is kept. A token stops where
// the heuristic shows it to be out of range, so a long run of skippable slots costs only as much of
// it as the search wants.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "active/phrase_state.hpp"
#include "graph/backward_heuristic.hpp"
#include "source/word_source.hpp"

namespace espalier::detail {

class LatticeSource final : public WordSource {
 public:
  /// If the penalties allow any path, each word also gives an arc whose symbol is `kNo`.
  /// Refers to its arguments until the next call.
  void assign(const ScoredLattice& lattice, PairPenalties penalties, Meter& meter);
  void clear();

  SourceState start() const override { return state_of(heuristic_.start()); }
  double bound() override { return heuristic_(heuristic_.start()); }
  double expand(SourceState from, CostRange range, std::vector<WordArc>& arcs) override;
  void trace(TraceId trace, std::vector<std::string_view>& words) const override;
  Sentence sentence(std::span<const TraceId> path) const override;
  std::uint32_t place_of(std::uint32_t rank) const override {
    return raw(lattice_->nearest(GraphNode{rank}));
  }
  std::vector<std::uint32_t> coarse_ranks() const override;
  std::size_t size() const override { return lattice_->arc_count(); }

  /// A state's rank is its node; after the end of input, one more than the last.
  static SourceState state_of(LatticeState state) {
    return {raw(state.node), raw(state.history.model), raw(state.history.last)};
  }
  /// Appends the lattice's arcs that a word arc stands for.
  void append_arcs(TraceId trace, LatticePath& path) const;

  const ScoredLattice& lattice() const { return *lattice_; }
  BackwardHeuristic& heuristic() { return heuristic_; }
  std::size_t bytes() const { return heuristic_.bytes() + back_pointers_.bytes(); }

 private:
  struct Token {
    struct Key {
      LatticeState at;
      PhraseState phrase;
      WordId word = WordId::none;  // if it has said one word as such
      bool operator==(const Key&) const = default;
      std::uint64_t hash() const {
        return bucket_hash(raw(at.node), raw(at.history.model), raw(phrase.node) + raw(word));
      }
    } key;
    double score = kImpossible;
    double penalty = 0;
    TraceId trace = kNo<TraceId>;
  };
  enum class TokenId : std::uint32_t {};
  using Tokens = KeyedVector<TokenId, Token>;

  struct BackPointer {
    const ScoredArc* arc;
    TraceId before;
    bool is_wildcard = false;  // then its word keeps the spelling that was heard
  };

  bool is_in_range(double total);
  void pass_on(const Token& token, std::vector<WordArc>& arcs);
  void cross(const Token& token, const ScoredArc& arc);
  Token& token_at(Tokens& tokens, const Token::Key& key);
  void add_arcs(const Token& token, std::vector<WordArc>& arcs);
  bool is_later(TokenId a, TokenId b) const;

  const ScoredLattice* lattice_ = nullptr;
  Meter* meter_ = nullptr;
  bool gives_bare_words_ = false;
  BackwardHeuristic heuristic_;
  PlainVector<TraceId, BackPointer> back_pointers_;

  // The expansion under way.
  double best_ = 0;
  CostRange range_;
  double held_back_ = 0;
  Tokens passing_;
  Tokens finished_;
  std::vector<TokenId> waiting_;  // a heap of those passing, earliest first
};

/// The pairs of a lattice path and a tree over it, under the roots.
std::string count_parses(const LatticeSource& source, const Sppf& forest,
                         std::span<const SppfId> roots, Meter& meter);

}  // namespace espalier::detail
