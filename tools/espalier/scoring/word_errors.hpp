// Word errors as NIST's sclite counts them: the cheapest alignment at its costs (3 to insert or
// delete, 4 to substitute) and with its choice among ties, ignoring the case of ASCII letters.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "espalier/text.hpp"

namespace espalier::cli {

using Words = std::vector<std::string>;

struct WordErrors {
  std::uint64_t correct = 0;
  std::uint64_t substitutions = 0;
  std::uint64_t deletions = 0;
  std::uint64_t insertions = 0;
  std::uint64_t sentences = 0;
  std::uint64_t wrong_sentences = 0;

  std::uint64_t words() const { return correct + substitutions + deletions; }
  std::uint64_t errors() const { return substitutions + deletions + insertions; }
  /// Percentages; as in sclite, 0 of nothing.
  double word_error_rate() const;
  double sentence_error_rate() const;

  WordErrors& operator+=(const WordErrors& other);
};

/// The reference may offer alternatives, as in "{ a / the / @ }", where "@" is no word.
WordErrors align(const Words& reference, const Words& hypothesis);
/// Marks and case count for nothing, and the hypothesis takes the reading that fits best.
WordErrors align_as_text(const Words& reference, const Words& hypothesis, TextMatcher& matcher);

}  // namespace espalier::cli
