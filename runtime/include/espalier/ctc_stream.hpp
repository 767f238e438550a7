// Decoding CTC posteriors while the speaker talks. For a whole matrix, see `Parser::parse`.
#pragma once

#include <memory>

#include "espalier/export.hpp"
#include "espalier/incremental.hpp"
#include "espalier/matrix.hpp"
#include "espalier/tokens.hpp"

namespace espalier {

/// One utterance at a time, on one thread. It keeps no frames.
class ESPALIER_API CtcStream {
 public:
  /// Throws `Error` for options that make no sense.
  CtcStream(Table table, Tokens tokens, ParseOptions options = {});
  CtcStream(CtcStream&&) noexcept;
  CtcStream& operator=(CtcStream&&) noexcept;
  ~CtcStream();

  /// Throws `Error`, and changes nothing, if they do not fit the tokens or hold NaN.
  void push(const MatrixView& frames);
  /// `point` counts frames, and `prefix` is the best path's whole words. `complete` is whether that
  /// path is a sentence, so that the utterance could end here. `next` stays empty.
  Progress progress();
  /// Gets ready for the next utterance. If the beam lost every sentence, the limit is "beam".
  Result finish();
  /// Between utterances. Throws `Error`, and changes nothing, for options that make no sense.
  void set_options(ParseOptions options);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace espalier
