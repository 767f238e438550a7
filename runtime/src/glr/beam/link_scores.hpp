// The paper's inside and outside scores (its equations 1 to 3), kept beside the engine.
//
// Normalised scores do not add up, so each node and vertex keeps the raw sums of its best word
// sequence, which is what the paper's `denormalize` recovers. The bigram across a link's left edge
// is already in the first hypothesis's score, because a position knows the word before it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "search/decoder.hpp"
#include "source/lattice_source.hpp"

namespace espalier::detail {

class LinkScores {
 public:
  /// For a decoder that has just been restarted on the source.
  LinkScores(Decoder& decoder, const LatticeSource& source, double lambda);

  /// Takes in the hypotheses and packed nodes that are new since the last call.
  void catch_up();
  /// Passes the link's outside score on to the vertices at its end.
  void note_shift(SppfId node);

  std::int64_t frame(PositionId position) const {
    return frames_[GraphNode{forest_.rank(position)}];
  }
  double inside(HypoId hypo) const { return normalised(hypos_[hypo]); }
  double inside(SppfId node) const { return nodes_[node].score; }
  std::optional<double> outside(SppfId node);

  std::size_t bytes() const {
    return hypos_.bytes() + nodes_.bytes() + uses_.bytes() + vertices_.bytes() +
           left_contexts_.bytes() + lists_.bytes();
  }

 private:
  struct Sums {
    double acoustic = 0;
    double language = 0;  // with the word penalty and the rule weights, in the same units
    std::int64_t frames = 0;
    std::int64_t operations = 0;

    bool operator==(const Sums&) const = default;
    Sums operator+(const Sums& other) const {
      return {acoustic + other.acoustic, language + other.language, frames + other.frames,
              operations + other.operations};
    }
  };

  enum class UseId : std::uint32_t {};
  /// A packed node that has some node as a child.
  struct Use {
    Derivation derivation;
    UseId next;
  };
  struct Node {
    Sums best;
    double score = kImpossible;  // normalised
    UseId uses = kNo<UseId>;
  };
  enum class VertexId : std::uint32_t {};
  struct VertexScore {
    IdPair<PositionId, StateId> key;
    Sums best;
    double score = kImpossible;  // normalised
  };
  struct Place {
    std::uint32_t version = 0;
    bool is_stale = true;
    List<VertexId> contexts;  // in the order of the stack's vertices
  };
  /// The vertices that can shift a symbol at a position mostly share a few left contexts.
  struct Group {
    Sums sums;
    List<StateId> targets;
  };
  struct LeftContexts {
    SymbolAt key;
    std::uint32_t version = 0;  // of the place
    List<Group> groups;
  };
  enum class ContextsId : std::uint32_t {};

  double normalised(const Sums& sums) const;
  Sums sums_of(const Hypo& hypo);
  bool improve(Derivation derivation);
  const LeftContexts& left_contexts(SppfId node);

  Decoder& decoder_;
  const LatticeSource& source_;
  const Sppf& forest_;
  double lambda_;
  double per_language_scale_;
  IdVector<GraphNode, std::int64_t> frames_;
  IdVector<HypoId, Sums> hypos_;
  PlainVector<SppfId, Node> nodes_;
  PlainVector<UseId, Use> uses_;
  GroupedVector<PositionId, VertexId, VertexScore> vertices_;
  IdVector<PositionId, Place> places_;
  KeyedVector<ContextsId, LeftContexts> left_contexts_;
  ListArena lists_;
  std::vector<Group> groups_;
  std::uint32_t packed_seen_ = 0;
  LatticePath path_;
  std::vector<SppfId> improved_;
};

}  // namespace espalier::detail
