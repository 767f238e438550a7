// Finite languages as states of one minimal acyclic deterministic automaton (a DAWG). States are
// hash-consed, as in a sequence BDD (Loekito, Bailey and Pei), so equal languages have one id and
// the result of every operation is already deterministic and minimal.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "automaton/sequence_pool.hpp"
#include "grammar/diagnostics.hpp"
#include "intents/memo.hpp"

namespace espalier::detail::intents {

enum class Letter : std::uint32_t {};
/// A state's edges lead to lower ids.
enum class Strings : std::uint32_t {};

inline constexpr Strings kNoStrings{0};
inline constexpr Strings kEmptyString{1};

class Dawg {
 public:
  struct Edge {
    Letter letter;
    Strings rest;
    auto operator<=>(const Edge&) const = default;
    explicit operator std::uint64_t() const {
      return std::uint64_t{raw(letter)} << 32U | raw(rest);
    }
  };

  explicit Dawg(const Diagnostics& diagnostics);

  /// The place to blame if the automaton outgrows its limit.
  void work_on(SourcePlace place) { place_ = place; }

  bool has_empty(Strings strings) const;
  /// Sorted. Valid until the next state is made.
  std::span<const Edge> edges(Strings strings) const;
  std::vector<Edge> copy_edges(Strings strings) const;
  /// The states that can be reached, each before those that it leads to.
  std::vector<Strings> states(Strings root) const;

  /// The edges may be in any order, and share letters.
  Strings make(bool has_empty, std::vector<Edge> edges);
  Strings prefixed(Letter letter, Strings rest = kEmptyString);
  Strings unite(Strings a, Strings b);
  Strings unite(std::vector<Strings> all);
  Strings concatenate(Strings first, Strings second);

 private:
  using Pair = std::pair<Strings, Strings>;

  Strings intern(bool has_empty, std::vector<Edge> edges);
  std::optional<Strings> try_union(Pair pair);
  void spend(std::size_t edges);

  const Diagnostics& diagnostics_;
  SourcePlace place_;
  SequencePool<Strings, Edge> pool_;  ///< A last edge with no letter marks a final state.
  Memo<Pair, Strings> unions_;
  Memo<Pair, Strings> concatenations_;
  std::size_t spent_ = 0;
};

}  // namespace espalier::detail::intents
