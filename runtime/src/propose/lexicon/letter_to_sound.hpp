// Grapheme-to-phoneme rules for the words that a lexicon lacks, learnt from those that it has.
//
// Each letter gives one phone or none. Examples with as many phones as letters say how well a
// letter and a phone go together; with that, the others are aligned by Viterbi. A letter then takes
// the phone that it most often had in the widest context that was seen.
#pragma once

#include <cstdint>
#include <span>

#include "support/digest.hpp"
#include "support/id_index.hpp"
#include "text/units.hpp"

namespace espalier::detail {

class LetterToSound {
 public:
  struct Example {
    Units letters;
    Units sounds;
  };

  LetterToSound() = default;
  explicit LetterToSound(std::span<const Example> examples);

  /// A letter that no example had gives nothing.
  Units operator()(UnitsView letters) const;

 private:
  enum class RuleNumber : std::uint32_t {};
  struct Rule {
    Digest key;  // of a letter in its context
    char32_t sound = 0;
    std::uint32_t votes = 0;
  };

  KeyedVector<RuleNumber, Rule> rules_;
};

}  // namespace espalier::detail
