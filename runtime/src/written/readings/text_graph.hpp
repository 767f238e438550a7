// A lattice of written tokens with each token opened up: its pieces, between any two of which a
// word may end, and beside them the pieces of its spoken forms.
//
// The first points are the nodes of the lattice that was heard; the rest lie within its arcs.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "espalier/lattice.hpp"
#include "numbers/verbalizer.hpp"
#include "support/ids.hpp"
#include "support/meter.hpp"

namespace espalier::detail {

/// Bytes of the tokens of the lattice that was heard.
struct TextSpan {
  std::uint32_t first_arc = 0;
  std::uint32_t begin = 0;
  std::uint32_t last_arc = 0;
  std::uint32_t end = 0;
};

class TextGraph {
 public:
  enum class PointId : std::uint32_t {};
  enum class PieceId : std::uint32_t {};

  /// What lies between the pieces on either side of a point.
  enum class Gap : std::uint8_t {
    space,
    loose,       ///< A hyphen, or a change of script or to digits: a word may end here, or go on.
    apostrophe,  ///< A word may end here if it, or the next, has the apostrophe or is an affix.
    tight,       ///< Only an affix parts a word here.
  };

  struct Point {
    PieceId first = kNo<PieceId>;
    PieceId last = kNo<PieceId>;
    /// For an inner point, the arc that it is in, and how far into its token.
    std::uint32_t arc = 0;
    std::uint32_t offset = 0;
    Gap gap = Gap::space;
  };

  enum class Kind : std::uint8_t {
    written,
    spoken,
    mark,       ///< Passed over, or taken as a word of the grammar.
    firm_mark,  ///< A bracket or a lone mark: passed over only if the grammar lacks it.
    silence,
  };

  struct Piece {
    PointId to{};
    PieceId next = kNo<PieceId>;  ///< From the same point.
    /// In the token's own pieces, which are consecutive: the last piece of the word that this is
    /// in.
    PieceId word_end = kNo<PieceId>;
    std::uint32_t text_begin = 0;
    std::uint32_t text_size = 0;
    std::uint32_t arc = 0;
    std::uint32_t begin = 0;  ///< Bytes of that arc's token.
    std::uint32_t end = 0;
    Kind kind = Kind::silence;
    std::uint8_t cost = 0;
    /// Each path through an arc has one such piece, which bears its score.
    bool enters_arc = false;
    bool begins_word = false;
    /// Of a spoken phrase: `first` and `greatest` on its first piece, if a number may begin there,
    /// and `last` on its last piece.
    NumberEnds ends;
  };

  struct Cuts {
    bool for_repair = false;  ///< Into whole words as they are usually said, and in no other way.
    bool at_letters = false;  ///< For affixes.
  };

  /// Refers to the lattice until the next call.
  void assign(const Lattice& heard, Cuts cuts, Verbalizer& verbalizer, Meter& meter);

  const Lattice& heard() const { return *heard_; }
  std::size_t point_count() const { return points_.size(); }
  bool is_heard_node(PointId point) const { return raw(point) < heard_->node_count(); }
  const Point& operator[](PointId point) const { return points_[point]; }
  const Piece& operator[](PieceId piece) const { return pieces_[piece]; }
  std::string_view text(const Piece& piece) const {
    return std::string_view(texts_).substr(piece.text_begin, piece.text_size);
  }
  std::string_view token(std::uint32_t arc) const {
    return heard_->spelling(heard_->arcs()[arc].word);
  }
  /// Whether a piece with these `ends` says one number with the piece before it.
  bool run_together(std::uint32_t last, const NumberEnds& ends) const {
    return detail::run_together(last, ends, verbalizer_->words());
  }
  /// Needs `heard().has_times()`. An inner point's is in proportion to its offset.
  double time(PointId point) const;

  std::size_t bytes() const { return points_.bytes() + pieces_.bytes() + texts_.size(); }

 private:
  /// What the words before and after a node of the lattice are.
  struct Neighbours {
    bool number_before = false;
    bool month_before = false;
    bool month_after = false;
  };

  void find_lone_marks();
  void find_neighbours();
  void count_numbers();
  void add_token();
  Gap gap_before(std::size_t segment) const;
  PointId add_point(Gap gap, std::uint32_t offset);
  void add_piece(PointId from, Piece piece, std::string_view text);
  void add_segment(std::size_t segment);
  void add_letters(PointId from, Piece piece, std::string_view source);
  void add_digits(PointId from, Piece piece, std::string_view digits);
  void add_word_for_repair(std::size_t& segment, const Verbalization* spoken);
  const Verbalization* verbalize();
  void add_phrases(const Verbalization& spoken);
  void add_phrase_words(PointId from, Piece piece, const Verbalization::Phrase& phrase);
  PointId add_way_past_next();

  const Lattice* heard_ = nullptr;
  Verbalizer* verbalizer_ = nullptr;
  Cuts cuts_;
  IdVector<PointId, Point> points_;
  IdVector<PieceId, Piece> pieces_;
  std::string texts_;
  std::string lone_marks_;
  bool has_two_numbers_ = false;             // in tokens of their own
  IdVector<NodeId, Neighbours> neighbours_;  // empty if no token has digits

  // Of the token at hand.
  std::uint32_t arc_ = 0;
  Segments segments_;
  std::size_t first_said_ = 0;  // the segments that are no marks lie from here to `last_said_`
  std::size_t last_said_ = 0;
  std::vector<PointId> nodes_;        // by node of its verbalization
  std::vector<std::uint32_t> ahead_;  // the arcs up to the next token, if that may be said early
  Segments other_;
  std::string scratch_;
};

}  // namespace espalier::detail
