// Sets of terminals, hash-consed: equal sets have one id, and a union is worked out once. A set
// holds only its non-empty blocks of bits, so many small sets among many terminals stay small.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "automaton/sequence_pool.hpp"
#include "table/symbol.hpp"

namespace espalier::detail {

enum class SetId : std::uint32_t {};

class TerminalSets {
 public:
  static constexpr SetId kEmpty{0};

  explicit TerminalSets(std::uint32_t terminal_count);

  SetId single(SymbolId terminal);
  /// Once the sets fill their memory, a new union is every terminal: a superset, which is sound
  /// as lookahead.
  SetId join(std::vector<SetId> parts);
  /// The members modulo `classes`, which is a multiple of 32.
  SetId folded(SetId set, std::uint32_t classes);

  std::size_t size() const { return sets_.size(); }

  /// Calls `visit(index, bits)` for each non-empty block of 32 terminals.
  template <class Visit>
  void for_each_block(SetId set, Visit visit) const {
    for (const std::uint64_t block : sets_[set]) {
      visit(static_cast<std::uint32_t>(block >> 32U), static_cast<std::uint32_t>(block));
    }
  }
  template <class Visit>
  void for_each_member(SetId set, Visit visit) const {
    for_each_block(set, [&](std::uint32_t index, std::uint32_t bits) {
      for (; bits != 0; bits &= bits - 1) visit(SymbolId{32 * index + std::countr_zero(bits)});
    });
  }

 private:
  enum class UnionId : std::uint32_t {};

  void gather(std::uint32_t index, std::uint32_t bits);
  /// The set of all that was gathered, which is then forgotten.
  SetId take_gathered();

  SequencePool<SetId, std::uint64_t> sets_;  ///< A block is its index above its bits.
  SequencePool<UnionId, SetId> operands_;
  IdVector<UnionId, SetId> unions_;
  SetId everything_{};

  std::vector<std::uint32_t> gathered_;
  std::vector<std::uint64_t> touched_;
};

}  // namespace espalier::detail
