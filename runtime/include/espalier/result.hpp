// What a parse returns: plain values that outlive the parser, the table and the lattice.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "espalier/error.hpp"
#include "espalier/export.hpp"
#include "espalier/forest.hpp"
#include "espalier/tree.hpp"

namespace espalier {

enum class Status : std::uint8_t {
  parsed,
  no_parse,  ///< Proven: the grammar accepts no path.
  partial,   ///< The fallback's cover by fragments.
  rejected,  ///< There is an answer, but its confidence or its reliability is too low.
  limit,     ///< A budget ran out, or the parse was cancelled.
  repaired,  ///< The nearest sentence: its words are not the ones that were heard.
};

/// "parsed", "no-parse", "partial", "rejected", "limit" or "repaired".
ESPALIER_API std::string_view to_string(Status status);

/// Seconds.
struct Interval {
  double start = 0;
  double end = 0;
};

/// The parts are unscaled natural logs; `total` is their weighted sum, with the word penalty.
struct Score {
  double total = 0;
  double acoustic = 0;
  double language = 0;
  double grammar = 0;
};

struct Word {
  std::string text;  ///< As the grammar spells it, if it does; else as the lattice does.
  std::optional<Interval> time;
  std::optional<double> confidence;
  std::uint32_t arc = 0;      ///< An index into `Lattice::arcs()`.
  bool skipped = false;       ///< In none of the fallback's fragments.
  bool is_skip_word = false;  ///< Matched as one of the `skip_words` of a grammar of intents.
};

/// A stretch of the sentence with a name: a tag's text, or the name of the rule that matched it.
struct Span {
  std::string name;
  std::uint32_t start = 0;  ///< Positions in `words`.
  std::uint32_t end = 0;    ///< Exclusive.
  std::string text;         ///< Its words, joined by spaces.
  std::optional<Interval> time;
  std::optional<double> confidence;
};

/// A stretch of the sentence that is not what was heard.
struct Repair {
  std::string heard;        ///< Empty if the words were put in.
  std::string text;         ///< Empty if what was heard was left out.
  std::uint32_t start = 0;  ///< Positions in `words`.
  std::uint32_t end = 0;    ///< Exclusive.
};

/// A stretch of the sentence that lowers its reliability, so that an application can ask about it.
struct Doubt {
  enum class Reason : std::uint8_t {
    changed,    ///< Other words were heard here.
    added,      ///< Nothing was heard here.
    dropped,    ///< Words were heard here that the sentence lacks.
    unsure,     ///< The recogniser itself doubted these words.
    ambiguous,  ///< A sentence of another meaning fits about as well.
    no_speech,  ///< The recogniser doubted that anyone spoke.
    // Each of the rest breaks a rule of docs/reliability.md, and makes the reliability 0.
    number,
    negation,
    opposite,
    not_a_command,
    skip_word,
    wildcard,
    protected_words,
  };

  Reason reason = Reason::changed;
  std::string heard;        ///< What the recogniser gave here.
  std::string text;         ///< The sentence's words here; empty if it has none.
  std::string rival;        ///< If it is ambiguous, the other sentence's words here.
  std::uint32_t start = 0;  ///< Positions in `words`.
  std::uint32_t end = 0;    ///< Exclusive.
};

/// "changed", "no-speech", "not-a-command", "protected" and so on.
ESPALIER_API std::string_view to_string(Doubt::Reason reason);

/// The inputs of one factor of a reliability, by name. The names may change with any release.
using Features = std::map<std::string, double>;

/// One path through the lattice, with its tree.
struct Sentence {
  Score score;
  std::vector<Word> words;
  Tree tree;
  /// The share of the whole lattice's probability held by the paths that spell these words.
  std::optional<double> confidence;
  std::vector<std::uint32_t> arcs;  ///< The path, silence included, as in `Word::arc`.
  std::vector<Repair> repairs;
  /// An estimate of the chance that this sentence's meaning is the one meant.
  std::optional<double> reliability;
  std::vector<Doubt> doubts;       ///< With `reliability`; the gravest first.
  std::vector<Features> evidence;  ///< With `keep_evidence`, for fitting the judge's weights.
};

/// Why there is no parse.
struct Failure {
  std::vector<Word> prefix;           ///< The furthest that a start of a sentence got.
  std::vector<std::string> heard;     ///< What the lattice has next, best first.
  bool heard_end = false;             ///< Whether the lattice can end there.
  std::vector<std::string> expected;  ///< What the grammar allows next.
  bool expected_end = false;          ///< Whether the sentence could have ended there.
  std::vector<std::string> unknown;   ///< Words of the recogniser's path that the grammar lacks.
};

/// How many actions of each kind ran.
struct Work {
  std::uint64_t new_hypos = 0;
  std::uint64_t shifts = 0;
  std::uint64_t searches = 0;
};

/// The best sentence, which is empty if none was found, and what else was asked for.
struct Result : Sentence {
  std::string id;
  Status status = Status::no_parse;
  bool exact = false;  ///< Whether the result is proven best.

  /// With `count`: the pairs of a path and a tree over it, in decimal, or "infinite".
  std::optional<std::string> tree_count;
  std::vector<Sentence> alternatives;  ///< With `nbest`; the first is the result itself.
  std::vector<Sentence> best_trees;    ///< With `best_trees`.
  std::optional<Forest> forest;        ///< With `keep_forest`.
  std::optional<Failure> failure;      ///< With `explain`, when there is no parse.

  /// "actions", "memory", "time" or "cancelled"; "strategy" if yours gave up; "beam" for a stream.
  std::string limit;
  int stage = 0;  ///< The stage of beam search that found the parse, 1 or 2; else 0.
  Work work;
  std::vector<Warning> warnings;
};

/// The tags on the matched path, in the order in which they are passed.
ESPALIER_API std::vector<Span> tags(const Sentence& sentence);
/// What each rule below the root matched, outermost first. Rules that matched no word are left out.
ESPALIER_API std::vector<Span> slots(const Sentence& sentence);

}  // namespace espalier
