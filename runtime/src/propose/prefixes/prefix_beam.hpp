// The best starts of sentences in a graph of words that may still be growing, in any order.
//
// Token passing with histogram pruning. A token is a state of the prefix automaton and of the model
// at a point, and each point keeps its best few. A new edge spoils only the points from its end on.
// Rule weights are left out: which rules a start of a sentence uses depends on how it goes on.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "active/lexeme.hpp"
#include "active/phrase_state.hpp"
#include "prefix/prefix_automaton.hpp"

namespace espalier::detail {

class PrefixBeam {
 public:
  enum class EdgeId : std::uint32_t {};
  enum class TokenId : std::uint32_t {};

  struct Edge {
    std::uint32_t from;
    std::uint32_t to;         ///< Higher than `from`.
    const Lexeme* word;       ///< Null for silence. It must last until the next `restart`.
    double score;             ///< All but the model's part and the cost of a hesitation.
    bool is_skipped = false;  ///< Whether the word is passed over, as a part of a hesitation.
  };

  struct Token {
    PrefixId prefix;  ///< Within a phrase, of the words before it.
    PhraseState phrase;
    ModelState model;
    double score = 0;
    std::uint32_t word_end = 0;  ///< The point at which its last word ended.
    TokenId before = kNo<TokenId>;
    EdgeId edge = kNo<EdgeId>;
    HesitationState hesitation = kNotHesitating;
  };

  explicit PrefixBeam(PrefixAutomaton& automaton) : automaton_(automaton) {}

  /// Refers to `grammar` until the next call. The utterance starts at point 0.
  void restart(const ActiveGrammar& grammar, const Weights& weights);
  /// Edges are numbered from 0 as they are added.
  void add(const Edge& edge);
  /// Catches up with the edges, as far as the point. If it throws, only `restart` may follow.
  void run(Meter& meter, std::uint32_t last = UINT32_MAX);

  /// The highest point that has a token.
  std::uint32_t furthest() const;
  /// Best first. The best of those whose last word ends latest is never pruned.
  std::span<const Token> tokens(std::uint32_t point) const;
  /// The best token at the highest point where a word ends.
  const Token& longest() const;
  std::vector<EdgeId> path(const Token& token) const;
  const Edge& operator[](EdgeId edge) const { return edges_[edge].edge; }
  bool is_pruned() const { return is_pruned_; }
  std::size_t bytes() const {
    return edges_.bytes() + tokens_.bytes() + places_.size() * sizeof(Place);
  }

 private:
  struct Place {
    EdgeId last_edge = kNo<EdgeId>;  // into it
    std::uint32_t first_token = 0;
    std::uint32_t token_count = 0;
  };
  struct Listed {
    Edge edge;
    const Place* from;
    EdgeId previous;  // into the same place
  };
  /// A token whose symbol has yet to be shifted, which is worth doing only if it survives.
  struct Candidate {
    Token token;
    SymbolId symbol = kNo<SymbolId>;
  };

  void cross(TokenId from, EdgeId id, Meter& meter);
  void skip(Token token, const Lexeme& word);
  void select(Place& place, Meter& meter);

  PrefixAutomaton& automaton_;
  const ActiveGrammar* grammar_ = nullptr;
  Weights weights_;
  IdVector<EdgeId, Listed> edges_;
  std::map<std::uint32_t, Place> places_;
  IdVector<TokenId, Token> tokens_;  // in order of their points
  std::uint64_t spoilt_from_ = 0;    // above every point if there is none
  bool is_pruned_ = false;
  std::vector<Candidate> candidates_;
};

}  // namespace espalier::detail
