// A file's own numbers for nodes, which may be sparse and in any order, renumbered from 0 as they
// are met. No number can make it allocate much.
#pragma once

#include <algorithm>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "espalier/lattice.hpp"
#include "support/ids.hpp"

namespace espalier::detail {

class NodeNumbers {
 public:
  /// A new number gets the id that `size()` had before.
  NodeId operator[](std::uint64_t number) {
    return number < small_.size() && small_[number] != kNo<NodeId> ? small_[number]
                                                                   : find_or_add(number);
  }
  /// `kNo` if the number has not been met.
  NodeId find(std::uint64_t number) const {
    return number < small_.size() ? small_[number] : find_large(number);
  }
  std::size_t size() const { return numbers_.size(); }
  std::uint64_t number(NodeId id) const { return numbers_[id]; }

 private:
  static constexpr std::uint64_t kSmall = 1U << 18U;
  [[gnu::noinline]] NodeId find_large(std::uint64_t number) const {
    const auto found = large_.find(number);
    return found == large_.end() ? kNo<NodeId> : found->second;
  }
  [[gnu::noinline]] NodeId find_or_add(std::uint64_t number) {
    if (number >= small_.size() && number < kSmall)
      small_.resize(std::min(2 * number + 64, kSmall), kNo<NodeId>);
    NodeId& id =
        number < kSmall ? small_[number] : large_.try_emplace(number, kNo<NodeId>).first->second;
    if (id == kNo<NodeId>) id = numbers_.add(number);
    return id;
  }

  std::vector<NodeId> small_;
  std::unordered_map<std::uint64_t, NodeId> large_;
  IdVector<NodeId, std::uint64_t> numbers_;
};

}  // namespace espalier::detail
