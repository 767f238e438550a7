// N-best lists as a lattice: a path of its own for each sentence, with the scores on its first arc.
// The lists of a recording's segments follow one another.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "espalier/lattice_io.hpp"

namespace espalier::detail {

struct ListedWord {
  std::string text;
  std::optional<double> start;
  std::optional<double> end;
  std::optional<double> confidence;  ///< Passed over unless it lies between 0 and 1.
};

struct ListedSentence {
  std::vector<ListedWord> words;
  double acoustic = 0;
  double language = 0;
  std::optional<double> confidence;
};

/// The rival sentences for one stretch of speech.
struct ListedSegment {
  std::vector<ListedSentence> sentences;
  std::optional<double> start;
  std::optional<double> end;
  /// The chance that nobody spoke. Passed over unless it lies between 0 and 1.
  std::optional<double> no_speech;
};

/// With no times.
std::vector<ListedWord> listed_words(std::string_view sentence);
/// "read(2)" is Sphinx's second pronunciation of "read".
std::string_view without_variant(std::string_view word);
/// The sum, less the error of adding decimal fractions.
double end_time(double start, double duration);

/// Scores rivals, best first, of which a recogniser states at most its confidences. Those that are
/// no probabilities, or whose kind is `given` as another, are scores. Throws `Error`.
void score_by_confidence(std::vector<ListedSentence>& sentences, std::optional<ScoreKind> given);

/// Words with no times share out the time between their neighbours, or that of their segment, by
/// their lengths. If some have neither, the lattice has no times.
Lattice lattice_of(std::vector<ListedSegment> segments, const std::string& id);
Lattice lattice_of(std::vector<ListedSentence> sentences, const std::string& id);

}  // namespace espalier::detail
