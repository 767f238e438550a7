// One sentence beside what was heard: what the rules and the features both ask about it.
//
// A sentence can differ from the recogniser's first choice in two ways. The search may have changed
// words of a path, which the evidence lists. Or it may have taken another path; then the words that
// only one of the two has are the `Departure`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "judge/evidence.hpp"
#include "judge/hearing.hpp"
#include "judge/meanings.hpp"
#include "lexicon/active_grammar.hpp"

namespace espalier::detail {

using WordRun = std::vector<std::string>;

struct Departure {
  struct LeftOut {
    std::string text;
    double support;
    std::size_t position;  ///< In the first choice.
  };
  std::vector<LeftOut> left_out;  ///< The first choice's words that the sentence's path lacks.
  WordRun brought_in;             ///< The path's words that the first choice lacks.

  bool empty() const { return left_out.empty() && brought_in.empty(); }
};

class Comparison {
 public:
  /// Refers to its arguments.
  Comparison(const Sentence& sentence, const Evidence& evidence, const Hearing& hearing,
             const ActiveGrammar& grammar, const Meanings& meanings, SpokenLanguage& language);

  const Sentence& sentence() const { return sentence_; }
  const Evidence& evidence() const { return evidence_; }
  const Hearing& hearing() const { return hearing_; }
  const ActiveGrammar& grammar() const { return grammar_; }
  const Meanings& meanings() const { return meanings_; }
  SpokenLanguage& language() const { return language_; }
  const FunctionWords& function_words() const { return language_.function_words(); }
  std::uint32_t size() const { return static_cast<std::uint32_t>(sentence_.words.size()); }

  /// The words of the sentence's path; for frames, its own. Empty if there is only one path.
  const WordRun& path() const { return path_; }
  /// Those that one word of the sentence came from.
  WordRun path_words(std::uint32_t word) const;
  const Departure& departure() const { return departure_; }

  /// These words of the sentence, as results show them.
  std::string text(std::uint32_t start, std::uint32_t end) const;
  /// The same, folded and as they are usually said.
  WordRun spoken(std::uint32_t start, std::uint32_t end) const;
  WordRun heard(const Change& change) const;

  /// Whether the grammar or one of its lists has a word.
  bool knows(std::string_view word) const;

  bool is_wild(std::uint32_t word) const { return !is_wild_.empty() && is_wild_[word]; }
  bool has_wildcard() const { return !is_wild_.empty(); }
  /// Whether the meaning rests on some of these words: they are in a slot, or have a tag.
  bool carries_meaning(std::uint32_t start, std::uint32_t end) const;
  /// Whether the meaning that the caller asked for has the text of some of these words.
  bool is_quoted(std::uint32_t start, std::uint32_t end) const;

  /// The least support among the words of an arc.
  double support(std::uint32_t arc) const;
  /// The recogniser's own figure for the word of an arc.
  std::optional<double> stated(std::uint32_t arc) const;
  /// How clearly the word of an arc was heard: its support, or its stated figure if that is less.
  double clarity(std::uint32_t arc) const;

 private:
  /// A copy of the sentence to respell, and its meaning as it stands.
  struct Probe {
    Sentence sentence;
    std::string meaning;
  };

  void find_wildcards();
  void find_departure();

  const Sentence& sentence_;
  const Evidence& evidence_;
  const Hearing& hearing_;
  const ActiveGrammar& grammar_;
  const Meanings& meanings_;
  SpokenLanguage& language_;
  std::vector<bool> is_wild_;  // empty if no word is
  WordRun path_;
  std::map<std::string, std::size_t> counts_;  // of the path's words
  Departure departure_;
  mutable std::optional<Probe> probe_;  // made on first use
};

}  // namespace espalier::detail
