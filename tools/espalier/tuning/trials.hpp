// Labelled utterances held in memory, and how well a set of options does on them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "batch/sources.hpp"
#include "espalier/parser.hpp"
#include "scoring/transcripts.hpp"
#include "tuning/missing_words.hpp"
#include "tuning/threshold.hpp"

namespace espalier::cli {

/// What is counted as an error.
enum class Goal : std::uint8_t { words, meanings };

struct Marks {
  WordErrors words;
  /// Utterances of the grammar that got another meaning, or none.
  std::uint64_t misunderstood = 0;
  std::vector<Answer> answers;  ///< In no order.

  std::uint64_t errors(Goal goal) const {
    return goal == Goal::words ? words.errors() : misunderstood;
  }
};

/// What becomes of the utterances when a word of each is taken out of the grammar.
struct MissingMarks {
  std::size_t candidates = 0;  ///< The pairs of an utterance and a word that carries its meaning.
  std::size_t tried = 0;
  std::size_t examples = 0;     ///< Those tried whose meaning could then no longer be said.
  std::vector<Answer> answers;  ///< To the examples, in no order.
};

class Trials {
 public:
  /// Reports each utterance that it leaves out. Throws `Error`.
  Trials(const Table& table, const InputFlags& inputs, const TranscriptFile& reference,
         std::size_t threads);

  /// Parses the references, so that `run` can judge meanings by the rule in `options.reliability`.
  void find_meanings(const ParseOptions& options);
  /// Stops short once the goal's errors number `enough`.
  Marks run(const ParseOptions& options, Goal goal, std::uint64_t enough = UINT64_MAX);
  /// Tries at most so many candidates, evenly spaced in order of words. Needs `find_meanings`.
  MissingMarks run_without_words(const ParseOptions& options, std::size_t most);

  std::size_t size() const { return examples_.size(); }
  /// How many references are sentences of the grammar; needs `find_meanings`.
  std::size_t in_grammar() const;
  Scales header_scales() const;
  bool left_some_out() const { return left_some_out_; }

 private:
  struct Example {
    Utterance heard;
    Words said;
    std::optional<std::string> meaning;  ///< Nothing if it should be rejected.
    Sentence reference;                  ///< The parse of what was said, if it has a meaning.
  };
  /// The examples to try without each word.
  using ByWord = std::map<std::string, std::vector<const Example*>>;

  Result parse(Parser& parser, const Utterance& heard, const ParseOptions& options) const;
  void mark(const Example& example, const Result& result, Marks& marks) const;
  std::optional<std::string> action_of(const Result& result) const;
  ByWord candidates() const;
  bool can_be_said(Parser& parser, const Example& example, const std::string& word,
                   const ParseOptions& exact) const;
  void try_without(Parser& parser, const ByWord::value_type& group, ParseOptions options,
                   MissingMarks& marks) const;
  template <class Work>
  auto on_each_thread(Work work);

  std::optional<Tokens> tokens_;
  std::vector<Example> examples_;
  std::vector<Parser> parsers_;  // one for each thread
  MeaningOf meaning_;
  std::multimap<std::string, const Example*> by_meaning_;
  bool left_some_out_ = false;
};

}  // namespace espalier::cli
