// The best cover of a lattice path by fragments and skipped words, out of what has been parsed:
// a Viterbi pass over the pieces.
#pragma once

#include <span>
#include <vector>

#include "recovery/fragment_starts.hpp"
#include "search/decoder.hpp"

namespace espalier::detail {

/// In units of the total score, on the grid.
struct CoverCosts {
  double fragment;
  double skip;
};

/// A skipped word, or the end of input.
struct BareArc {
  PositionId from;
  PositionId to;
  TraceId trace;
  double score;
  bool is_end;
};

class Cover {
 public:
  static constexpr std::string_view kRoot = "$partial";

  /// `bare` are the skipped words and the ends of input that it may use.
  Cover(Decoder& decoder, const FragmentStarts& starts, CoverCosts costs,
        std::span<const BareArc> bare);

  /// `kImpossible` if nothing reaches the end yet.
  double score() const { return score_; }
  /// Its tree has the fragments and the skipped words under one root. Valid until the forest grows.
  /// Its costs are shown as language score, which has this scale.
  Sentence sentence(double language_scale) const;

 private:
  /// A fragment, a skipped word or the end.
  struct Piece {
    PositionId from = kNo<PositionId>;
    PositionId to = kNo<PositionId>;
    SppfId fragment = kNo<SppfId>;
    const BareArc* bare = nullptr;
  };
  struct Arrival {
    double score = kImpossible;
    Piece piece;
  };

  std::vector<Piece> pieces(std::span<const BareArc> bare);
  void take(const Piece& piece);
  double cost_of_bare(const Piece& piece) const;
  bool is_sentence(const Piece& piece) const;

  Decoder& decoder_;
  const FragmentStarts& starts_;
  CoverCosts costs_;
  IdVector<PositionId, Arrival> arrivals_;
  PositionId end_ = kNo<PositionId>;
  double score_ = kImpossible;
};

}  // namespace espalier::detail
