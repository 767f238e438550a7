// A lattice as the search walks it: points joined by steps, with the scales applied.
//
// Point 0 lies before the lattice's start, and point n + 1 is its node n. A step crosses one arc.
// If the lattice has a word on each node that all its arcs out carry (as PocketSphinx's do), then
// each word is said one step early, on the way in. Paths and their scores stay the same, but a
// point then knows its last word, and a bigram model needs no more positions than there are nodes.
#pragma once

#include <cstdint>
#include <span>

#include "espalier/lattice.hpp"
#include "lexicon/lexeme.hpp"
#include "support/plain_vector.hpp"
#include "support/usage.hpp"

namespace espalier::detail {

enum class PointId : std::uint32_t {};
enum class ArcId : std::uint32_t {};

struct Step {
  PointId to;
  WordId word;
  ArcId arc;              ///< `kNo` on the step out of point 0.
  bool skips_hesitation;  ///< Then `word` is `none`, though the lattice has one.
  double score;           ///< All but the model's part. On the grid.
};

class ScoredLattice {
 public:
  static constexpr PointId kFirst{0};

  /// Refers to its arguments until the next call.
  void assign(const Lattice& lattice, const ActiveGrammar& grammar, const Weights& weights,
              bool may_say_words_early = true);

  const Lattice& lattice() const { return *lattice_; }
  const ActiveGrammar& grammar() const { return *grammar_; }
  const Weights& weights() const { return weights_; }

  std::uint32_t point_count() const { return static_cast<std::uint32_t>(points_.size() - 1); }
  PointId last() const { return PointId{point_count() - 1}; }
  /// The nearest node, also for the points before the start and after the end.
  NodeId node(PointId point) const { return NodeId{std::clamp(raw(point), 1U, raw(last())) - 1}; }

  /// Those with words come first.
  std::span<const Step> steps(PointId point) const {
    const Point* p = &points_[point];
    return steps_.view().subspan(p[0].first_step, p[1].first_step - p[0].first_step);
  }
  /// The word on every step into the point; `none` if there is no such word.
  WordId word_into(PointId point) const { return points_[point].word_into; }
  const Lexeme& operator[](WordId word) const { return lexemes_[word]; }
  bool has_one_path() const { return lattice_->arcs().size() < lattice_->node_count(); }
  bool says_words_early() const { return says_words_early_; }

  std::size_t bytes() const { return steps_.bytes() + points_.bytes(); }

 private:
  struct Point {
    std::uint32_t first_step;
    WordId word_into;
  };

  enum class StepId : std::uint32_t {};
  using Steps = PlainVector<StepId, Step>;

  bool find_words_on_nodes();
  void add_step(Steps& list, Step step);
  void add_steps(PointId from, std::span<const Arc> arcs, ArcId first);

  const Lattice* lattice_ = nullptr;
  const ActiveGrammar* grammar_ = nullptr;
  Weights weights_;
  IdVector<WordId, Lexeme> lexemes_;
  IdVector<PointId, Point> points_;  // and an end marker
  Steps steps_;
  Steps silent_;
  IdVector<NodeId, WordId> word_out_of_;
  bool says_words_early_ = false;
};

}  // namespace espalier::detail
