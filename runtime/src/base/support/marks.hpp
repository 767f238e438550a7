// Marks on ids that cost nothing to wipe: a mark counts only under the stamp it was made with.
#pragma once

#include <cstdint>

#include "support/ids.hpp"

namespace espalier::detail {

enum class Stamp : std::uint32_t {};

template <Id I>
class Marks {
 public:
  /// Makes room for ids below `count`. Stamps from before the call must not be used after it.
  void prepare(std::size_t count) {
    constexpr std::uint32_t kHalfway = 1U << 31U;
    if (last_ > kHalfway) {
      stamps_.clear();
      last_ = 0;
    }
    if (stamps_.size() < count) stamps_.resize(count);
  }

  Stamp new_stamp() { return Stamp{++last_}; }

  /// Returns false if the id's latest mark already has this stamp.
  bool mark(I id, Stamp stamp) { return std::exchange(stamps_[id], stamp) != stamp; }

 private:
  IdVector<I, Stamp> stamps_;
  std::uint32_t last_ = 0;
};

}  // namespace espalier::detail
