// The right-hand sides of JSGF, SRGS and GBNF rules: trees of sequences, choices, repeats and tags.
// Nodes refer to one another by id, so no depth of nesting needs recursion.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"

namespace espalier::detail {

enum class ExpansionId : std::uint32_t {};

struct Repeat {
  static constexpr std::uint32_t kUnbounded = std::numeric_limits<std::uint32_t>::max();

  std::uint32_t min = 0;
  std::uint32_t max = kUnbounded;
  /// Of going on, wherever there is a choice. Without it, repeats are free.
  std::optional<double> probability;
};

struct Expansion {
  enum class Kind : std::uint8_t {
    words,       ///< Those of `text`.
    characters,  ///< GBNF only: one from the ranges in `text`, each a first and a last character.
    reference,   ///< To the rule that `text` names, in the way of the file's format.
    garbage,     ///< Any words, as many as `repeat` allows.
    sequence,    ///< With no parts, this is NULL.
    choice,      ///< With no parts, this is VOID.
    repeat,      ///< Of the one part.
    tag,         ///< `text` marks the one part, if there is one.
  };

  Kind kind = Kind::sequence;
  SourcePlace place;
  std::string text;
  std::vector<ExpansionId> parts;
  Repeat repeat;
  double share = 1;  ///< As a part of a choice: its probability.
};

using Expansions = IdVector<ExpansionId, Expansion>;

/// `root` and all that it holds: parts before wholes, from left to right.
std::vector<ExpansionId> postorder(const Expansions& expansions, ExpansionId root);

}  // namespace espalier::detail
