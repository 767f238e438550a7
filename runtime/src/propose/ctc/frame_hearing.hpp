// The judge's `Hearing` of CTC posteriors: the model's own transcript, as words.
//
// Letters spell their words. Phones do not, so a run of phones is named only if it is a word of the
// best sentence, or one that the judge's rules ask about, such as a negation or a number.
#pragma once

#include <map>
#include <string>

#include "ctc/transcript.hpp"
#include "judge/hearing.hpp"

namespace espalier::detail {

class FrameListener {
 public:
  /// Refers to its arguments.
  FrameListener(Alphabet& alphabet, SpokenLanguage& language);

  Hearing hear(const Transcript& transcript, const Sentence& best);

 private:
  Alphabet& alphabet_;
  SpokenLanguage& language_;
  std::map<Units, std::string> by_phones_;
};

}  // namespace espalier::detail
