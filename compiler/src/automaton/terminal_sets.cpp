#include "automaton/terminal_sets.hpp"

#include <algorithm>

namespace espalier::detail {

TerminalSets::TerminalSets(std::uint32_t terminal_count) : gathered_(terminal_count / 32 + 1) {
  take_gathered();  // `kEmpty`
  for (std::uint32_t i = 0; i < terminal_count; ++i) gather(i / 32, 1U << (i % 32));
  everything_ = take_gathered();
}

void TerminalSets::gather(std::uint32_t index, std::uint32_t bits) {
  if (gathered_[index] == 0) touched_.push_back(index);
  gathered_[index] |= bits;
}

SetId TerminalSets::take_gathered() {
  std::ranges::sort(touched_);
  for (std::uint64_t& block : touched_) block = block << 32U | std::exchange(gathered_[block], 0);
  const SetId set = sets_.add(touched_).id;
  touched_.clear();
  return set;
}

SetId TerminalSets::single(SymbolId terminal) {
  gather(raw(terminal) / 32, 1U << (raw(terminal) % 32));
  return take_gathered();
}

SetId TerminalSets::join(std::vector<SetId> parts) {
  constexpr std::size_t kMostBlocks = std::size_t{1} << 23U;
  std::erase(parts, kEmpty);
  std::ranges::sort(parts);
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  if (parts.size() <= 1) return parts.empty() ? kEmpty : parts.front();
  const auto [id, is_new] = operands_.add(parts);
  if (!is_new) return unions_[id];
  if (sets_.elements().size() > kMostBlocks) return unions_.emplace_back(everything_);
  for (const SetId part : parts) {
    for_each_block(part, [this](std::uint32_t index, std::uint32_t bits) { gather(index, bits); });
  }
  return unions_.emplace_back(take_gathered());
}

SetId TerminalSets::folded(SetId set, std::uint32_t classes) {
  for_each_block(
      set, [&](std::uint32_t index, std::uint32_t bits) { gather(index % (classes / 32), bits); });
  return take_gathered();
}

}  // namespace espalier::detail
