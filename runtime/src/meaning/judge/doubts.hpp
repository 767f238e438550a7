// Which words of a sentence a low factor, or a broken rule, is about.
#pragma once

#include <cstdint>
#include <string>

#include "judge/comparison.hpp"

namespace espalier::detail {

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
