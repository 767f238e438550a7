// One sentence beside what was heard: what the rules and the features both ask about it.
//
// A sentence can differ from the recogniser's first choice in two ways. The search may have changed
// words of a path, which the evidence lists. Or it may have taken another path, which differs
// from the first choice at each `Departure`.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "active/active_grammar.hpp"
#include "judge/evidence.hpp"
#include "judge/hearing.hpp"
#include "judge/meanings.hpp"

namespace espalier::detail {

using WordRun = std::vector<std::string>;

struct Departure {
  std::span<const Hearing::Word> heard;  ///< The first choice's words here.
  WordRun said;                          ///< Those of the sentence's path.
  std::string before;                    ///< The words on either side, which both have.
  std::string after;
  std::uint32_t start = 0;  ///< Positions in the sentence's words.
  std::uint32_t end = 0;
};

/// What all the sentences of one utterance are judged by.
struct JudgeTerms {
  const Hearing& hearing;
  const ActiveGrammar& grammar;
  const Meanings& meanings;
  SpokenLanguage& language;
  std::span<const std::string> protect;  ///< Rules of a tree.
  bool keeps_evidence;
};

class Comparison : public JudgeTerms {
 public:
  /// Refers to the sentence and its evidence.
  Comparison(const JudgeTerms& terms, const Sentence& judged, const Evidence& its_evidence);

  const Sentence& sentence;
  const Evidence& evidence;

  const FunctionWords& function_words() const { return language.function_words(); }
  std::uint32_t size() const { return static_cast<std::uint32_t>(sentence.words.size()); }

  const std::vector<Departure>& departures() const { return departures_; }
  /// How many of the sentence's words come from arcs before this one of its path.
  std::uint32_t words_before(std::uint32_t arc) const;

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

  void find_departures();

  std::vector<bool> is_wild_;                  // empty if no word is
  std::map<std::string, std::size_t> counts_;  // of the path's words
  std::vector<Departure> departures_;
  mutable std::optional<Probe> probe_;  // made on first use
};

Doubt doubt_about(const Comparison& comparison, Doubt::Reason reason, std::string heard,
                  std::uint32_t start, std::uint32_t end);
Doubt doubt_about(const Comparison& comparison, const Change& change);
Doubt doubt_about(const Comparison& comparison, const Departure& departure);

/// About the word that the recogniser was least sure of.
Doubt doubt_about_hearing(const Comparison& comparison);
/// About the words that the rival lacks. With the same words, or no rival, it is about them all.
Doubt doubt_about_rival(const Comparison& comparison, const Sentence* rival);
Doubt doubt_about_twins(const Comparison& comparison);

}  // namespace espalier::detail
