// Labelled utterances held in memory, and how well a set of options does on them.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "batch/sources.hpp"
#include "espalier/parser.hpp"
#include "scoring/transcripts.hpp"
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

class Trials {
 public:
  /// Reports each utterance that it leaves out. Throws `Error`.
  Trials(const Table& table, const InputFlags& inputs, const TranscriptFile& reference,
         std::size_t threads);

  /// Parses the references, so that `run` can judge meanings by the rule in `options.reliability`.
  void find_meanings(ParseOptions options);
  /// Stops short once the goal's errors number `enough`.
  Marks run(const ParseOptions& options, Goal goal, std::uint64_t enough = UINT64_MAX);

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
  };

  Result parse(Parser& parser, const Utterance& heard, const ParseOptions& options) const;
  void mark(const Example& example, const Result& result, Marks& marks) const;
  std::optional<std::string> meaning_of(const Result& result) const;

  std::optional<Tokens> tokens_;
  std::vector<Example> examples_;
  std::vector<Parser> parsers_;  // one for each thread
  std::function<std::string(const Sentence&)> meaning_;
  bool left_some_out_ = false;
};

}  // namespace espalier::cli
