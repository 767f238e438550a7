// How words are spelt in the units of one kind of input.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "text/units.hpp"

namespace espalier::detail {

/// What the input scores: a unit, or the column of a token.
enum class Sound : std::uint32_t {};

class Speller {
 public:
  /// The whole spelling of a word that is not said, such as a mark. It is a `Sound` too.
  static constexpr char32_t kUnspoken = 0x7FFFFFFF;

  /// A token that stands for a run of units.
  struct Piece {
    Units units;
    Sound sound;
  };

  virtual ~Speller() = default;

  /// None is empty. There are none if the word cannot be spelt.
  virtual std::vector<Units> spell(std::string_view word) = 0;
  /// Sorted by their units. If there are none, each unit is its own sound.
  virtual std::span<const Piece> pieces() const { return {}; }
};

/// Each of the first followed by each of the second, up to a number that real words do not reach.
inline std::vector<Units> joined_spellings(const std::vector<Units>& firsts,
                                           const std::vector<Units>& seconds) {
  constexpr std::size_t kMost = 32;
  std::vector<Units> all;
  for (const Units& first : firsts) {
    for (const Units& second : seconds) {
      if (all.size() < kMost) all.push_back(first + second);
    }
  }
  return all;
}

}  // namespace espalier::detail
