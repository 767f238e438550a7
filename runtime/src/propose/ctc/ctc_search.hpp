// The best alignment of any sentence of the grammar with CTC posteriors: Viterbi beam search by
// token passing, a frame at a time.
//
// Scores are kept less the sum of each frame's best token. That sum bounds what any path can still
// gain, so a token that was dropped at a score below the final one could not have won.
#pragma once

#include <vector>

#include "ctc/ctc_graph.hpp"
#include "ctc/ctc_tuning.hpp"
#include "ctc/frame_scores.hpp"
#include "ctc/transcript.hpp"
#include "espalier/incremental.hpp"
#include "two_pass/proposal_source.hpp"

namespace espalier::detail {

class CtcSearch final : public FirstPass {
 public:
  struct Settings {
    float beam;
    std::size_t most_tokens;
    Trellis::Rivals rivals;
    float blank_penalty;
    double frame_shift;
    Weights weights;
  };

  /// Refers to the graph and the meter until the next call.
  void restart(CtcGraph& graph, const Settings& settings, Meter& meter);
  /// Leaves nothing that counts as memory in use.
  void clear() {
    trellis_.restart({});
    transcript_.clear();
  }
  void push(const MatrixView& frames);
  /// Ends the input after the frames so far. Returns whether some sentence was within the beam.
  /// More frames may still be pushed.
  bool finish();

  /// Whether the sentence that `finish` found may well not be the best.
  bool suspects_search_error() const;
  /// The best start of a sentence, in whole words.
  Progress progress();

  const Transcript& transcript() const { return transcript_; }
  std::size_t bytes() const { return trellis_.bytes() + transcript_.bytes(); }

  const SearchGraph& graph() const override { return graph_->words(); }
  double best_score() const override {
    return scale() * (frame_bests_ + drift_ + last_.true_score());
  }
  double scale() const override { return settings_.weights.acoustic; }
  double best_pruned() const override;
  Proposal describe(std::span<const Event> events, double score) override;

 private:
  struct Active {
    CtcStateId state;
    SearchToken token;
  };

  void step(std::span<float> frame);
  void note_likeliest(std::span<float> frame, float top);
  float pass_tokens(const float* scores, float best_not_blank, float least, float least_word_end);
  void arrive(CtcStateId state, SearchToken token);
  template <class IsChosen>
  float least_of_best(std::size_t most, IsChosen is_chosen);
  SearchToken leave(const CtcGraph::State& state, SearchToken token);
  Change change_between(const Event& first, const Event& last) const;

  CtcGraph* graph_ = nullptr;
  Meter* meter_ = nullptr;
  Settings settings_{};
  FrameScores scores_;
  std::vector<Active> active_;  // the best first
  std::vector<Active> next_;
  std::vector<float> ranked_;
  std::uint32_t frame_ = 0;
  std::size_t compact_at_ = 0;

  // A path's score is frame_bests_ + drift_ + its token's, and the best token's is 0.
  double frame_bests_ = 0;
  double drift_ = 0;
  double best_pruned_ = kImpossible;  // with the drift

  bool has_wildcard_ = false;
  bool was_crowded_ = false;  // whether the limit on tokens ever cut the beam by half
  Transcript transcript_;
};

}  // namespace espalier::detail
