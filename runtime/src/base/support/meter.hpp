// Enforces a `Budget`. Long loops call `tick`, which is nearly free and throws `OutOfBudget` when
// something has run out; the parser catches that and reports `Status::limit`.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>

#include "espalier/budget.hpp"

namespace espalier::detail {

struct OutOfBudget {
  const char* what;  ///< As in `Result::limit`.
};

class Meter {
 public:
  /// With no limits.
  Meter() = default;
  /// `bytes_in_use` is asked now and then.
  Meter(const Budget& budget, std::function<std::size_t()> bytes_in_use);

  /// `other_bytes` is memory that the caller holds and `bytes_in_use` does not know of.
  void tick(std::size_t other_bytes = 0) {
    if (--until_poll_ == 0) [[unlikely]]
      poll(other_bytes);
  }

  /// Before each action of the engine.
  void spend_action(std::size_t other_bytes = 0) {
    if (actions_left_ == 0) throw OutOfBudget{"actions"};
    --actions_left_;
    tick(other_bytes);
  }

  /// Time counts from now.
  void restart_clock();

 private:
  using Clock = std::chrono::steady_clock;
  void poll(std::size_t other_bytes);

  Budget budget_;
  std::function<std::size_t()> bytes_in_use_;
  Clock::time_point start_;
  std::uint64_t actions_left_ = std::numeric_limits<std::uint64_t>::max();
  std::uint32_t until_poll_ = 1;
};

}  // namespace espalier::detail
