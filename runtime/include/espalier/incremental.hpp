// Parsing while the speaker talks. Hypotheses may come in any order, and questions may be asked at
// any moment. Progress comes from a beam search; the final result is that of `Parser::parse`.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "espalier/export.hpp"
#include "espalier/options.hpp"
#include "espalier/result.hpp"
#include "espalier/table.hpp"

namespace espalier {

/// A word between two points. Points are the caller's own numbers, such as frames or lattice
/// nodes; the utterance starts at 0, and every hypothesis leads to a higher number.
struct Hypothesis {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  std::string word;  ///< Empty for silence.
  double acoustic = 0;
  double language = 0;
  std::optional<Interval> time;
};

/// Where the parse stands.
struct Progress {
  std::uint32_t point = 0;          ///< The highest point that a start of a sentence reaches.
  std::vector<std::string> prefix;  ///< The best start of a sentence that reaches it.
  double score = 0;                 ///< The prefix's score.
  bool complete = false;            ///< Whether some whole sentence reaches that point.
  std::vector<std::string> next;    ///< The words there that can lead to a sentence, sorted.
  /// As `Result::limit`. If not empty, the budget ran out and the rest is the last answer given.
  std::string limit;
  bool exact = true;  ///< False if the beam dropped some start of a sentence.
};

/// One utterance at a time, on one thread.
class ESPALIER_API IncrementalParser {
 public:
  /// Throws `Error` for options that make no sense.
  explicit IncrementalParser(Table table, ParseOptions options = {});
  IncrementalParser(IncrementalParser&&) noexcept;
  IncrementalParser& operator=(IncrementalParser&&) noexcept;
  ~IncrementalParser();

  /// Throws `Error`, and changes nothing, if it does not lead upward or a score is not finite.
  void add(const Hypothesis& hypothesis);
  Progress progress();
  /// Ends the utterance at `end`, by default the highest point seen, and gets ready for the next.
  /// The result's arcs are hypotheses, numbered from 0 as they were added.
  Result finish(std::optional<std::uint32_t> end = std::nullopt);
  /// Changes the active rules, the word lists or anything else, also for the hypotheses so far.
  /// Throws `Error`, and changes nothing, for options that make no sense.
  void set_options(ParseOptions options);

 private:
  struct Utterance;
  std::unique_ptr<Utterance> utterance_;
};

}  // namespace espalier
