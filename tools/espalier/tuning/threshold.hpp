// Chooses the least reliability to act on, from labelled answers.
#pragma once

#include <cstdint>
#include <span>

namespace espalier::cli {

/// A sentence that would be acted on if its reliability sufficed.
struct Answer {
  enum class Kind : std::uint8_t {
    right,
    wrong,
    missing,  ///< Given to an utterance whose word was taken out of the grammar.
  };

  double reliability;
  Kind kind;
};

/// A threshold, and how many answers of each kind pass it.
struct Threshold {
  double reliability = 0;
  std::uint64_t right = 0;
  std::uint64_t wrong = 0;
  std::uint64_t missing = 0;

  void count(Answer::Kind kind);
};

/// How many wrong actions a threshold may let through.
struct WrongLimit {
  double most = 0;           ///< As a share of all speech, from 0 to 1.
  double missing_share = 0;  ///< The share of speech that is like the missing-word examples.
  std::uint64_t utterances = 0;
  std::uint64_t missing_examples = 0;

  /// The limit must hold for the labelled utterances alone, and for their mix with the examples.
  bool allows(const Threshold& threshold) const;
};

Threshold apply_threshold(std::span<const Answer> answers, double reliability);

/// Passes the most right answers that it can within the limit, and lies in the middle of the range
/// that does so. Answers of reliability 1 pass whatever it is.
Threshold choose_threshold(std::span<const Answer> answers, const WrongLimit& limit);

}  // namespace espalier::cli
