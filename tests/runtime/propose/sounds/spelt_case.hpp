// A random grammar, model and word list whose words are spelt with the letters a, b and o, so that
// they share prefixes, repeat letters and run into each other. It lists its short sentences.
#pragma once

#include <doctest/doctest.h>

#include <map>
#include <optional>
#include <string>

#include "espalier/result.hpp"
#include "support/random_case.hpp"

namespace espalier::test {

struct SpeltCase {
  explicit SpeltCase(std::uint32_t seed);

  /// Each sentence of at most so many letters, with the weight of its best tree.
  std::map<Words, double> sentences(std::size_t most_letters) const;
  /// The model's score, the word penalty and the rules' `weight`, each at its scale.
  double score_of_words(const Words& words, double weight) const;
  double acoustic_scale() const { return options.scoring.scales.acoustic.value_or(1); }
  double language_scale() const { return options.scoring.scales.language.value_or(1); }

  Dice dice;
  ToyGrammar grammar;  ///< With the list's phrases as rules, which the table lacks.
  std::optional<ToyModel> model;
  ParseOptions options;
  Table table;

 private:
  explicit SpeltCase(RandomCase plain);
  Table respell_and_compile();
};

Words texts_of(const Sentence& sentence);
std::string letters_in(const Words& words);

/// The searches add in single precision.
constexpr double kTolerance = 2e-3;
inline bool is_close(double a, double b) { return a - b < kTolerance && b - a < kTolerance; }

}  // namespace espalier::test
