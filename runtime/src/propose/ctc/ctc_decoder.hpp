// A parse of CTC posteriors, whole or as they come.
#pragma once

#include <optional>

#include "ctc/ctc_search.hpp"
#include "ctc/frame_hearing.hpp"
#include "two_pass/second_pass.hpp"

namespace espalier::detail {

class CtcDecoder {
 public:
  explicit CtcDecoder(ParserCore& core) : core_(core) {}

  /// Searches the whole matrix, with a wider beam if the first seems to have lost the best
  /// sentence.
  void search(const MatrixView& frames, const Tokens& tokens, const Settings& settings);
  /// The same in steps, for a stream. `widening` multiplies the beam.
  void start(const Tokens& tokens, std::size_t columns, const Settings& settings, float widening);
  void push(const MatrixView& frames);
  Progress progress() { return answer_.progress(); }

  /// The best sentences in the frames so far, not yet judged.
  Outcome finish(const Settings& settings);
  Hearing hearing(const Sentence& best);

  std::vector<Warning> check_spelling(const Tokens& tokens, const Settings& settings);

  void clear();
  void forget_graph();
  std::size_t bytes() const { return graphs_.bytes() + (graph_ ? graph_->bytes() : 0); }

 private:
  Alphabet& alphabet(const Tokens& tokens, std::size_t columns, const Settings& settings);
  Decoded best_of(CtcSearch& search, const Settings& settings, Purpose purpose);

  ParserCore& core_;
  std::optional<Alphabet> alphabet_;
  std::optional<FrameListener> listener_;  // made on first use
  GraphCache graphs_{core_};
  std::optional<CtcGraph> graph_;
  CtcSearch answer_;
  CtcSearch lists_;
  bool has_lists_ = false;
};

}  // namespace espalier::detail
