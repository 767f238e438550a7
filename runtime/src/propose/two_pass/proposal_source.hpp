// A search over sounds as a word source: repair, or CTC.
//
// That search has walked only the words that the parser expects, and left a trellis. Here its
// sentences leave the start state as chains of arcs, best first and only as A* asks for them. The
// decoder adds what the first pass leaves out: rule weights, trees and tags.
#pragma once

#include <deque>

#include "judge/evidence.hpp"
#include "source/word_source.hpp"
#include "spelling/trellis.hpp"

namespace espalier::detail {

struct Proposal {
  Sentence sentence;              ///< With no tree, and its score less the rule weights.
  std::vector<SymbolId> symbols;  ///< For each word; `kNo` if its phrase goes on.
  Evidence evidence;              ///< Its changes and its units.
};

/// What a finished search over sounds tells the source.
class FirstPass {
 public:
  virtual ~FirstPass() = default;

  virtual const SearchGraph& graph() const = 0;
  const Trellis& trellis() const { return trellis_; }
  /// The token that ended the best sentence.
  SearchToken last() const { return last_; }
  /// Its score as a total, and what 1 of the search's own score is worth in the total.
  virtual double best_score() const = 0;
  virtual double scale() const = 0;
  /// No sentence that the beam dropped scores above this; `kImpossible` if it dropped none.
  virtual double best_pruned() const = 0;
  virtual Proposal describe(std::span<const Event> events, double score) = 0;

 protected:
  Trellis trellis_;
  SearchToken last_{};
};

class ProposalSource final : public WordSource {
 public:
  /// Gives at most so many sentences, since those that tie can be past counting. Refers to its
  /// arguments.
  ProposalSource(FirstPass& pass, std::size_t most, Meter& meter)
      : pass_(pass),
        most_(most),
        meter_(meter),
        paths_(pass.trellis(), pass.graph(), pass.last()) {}

  SourceState start() const override { return {0}; }
  double bound() override { return on_grid(pass_.best_score()); }
  double expand(SourceState from, CostRange range, std::vector<WordArc>& arcs) override;
  void trace(TraceId trace, std::vector<std::string_view>& words) const override;
  Sentence sentence(std::span<const TraceId> path) const override {
    return proposals_[leaves_[path[0]].proposal].sentence;
  }
  std::size_t size() const override { return leaves_.size(); }

  /// That of a sentence which the decoder made from this source.
  const Evidence& evidence_of(const Sentence& sentence, double grammar_scale) const;
  /// Whether no sentence that was left out can score above this.
  bool is_complete_above(double score) const;

 private:
  struct Leaf {
    std::uint32_t proposal;
    std::uint32_t first_word;
    std::uint32_t end_word;
  };

  WordArc arc_from(std::uint32_t proposal, std::uint32_t word);

  FirstPass& pass_;
  std::size_t most_;
  Meter& meter_;
  BestPaths paths_;
  std::deque<Proposal> proposals_;
  IdVector<TraceId, Leaf> leaves_;
};

/// Fills in `language` and `total`. What the search charged beyond the acoustic score, the model
/// and the word penalty is shown as language score.
void settle_score(Sentence& sentence, double total, const Weights& weights);

}  // namespace espalier::detail
