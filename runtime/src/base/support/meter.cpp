#include "support/meter.hpp"

#include <algorithm>

namespace espalier::detail {

Meter::Meter(const Budget& budget, std::function<std::size_t()> bytes_in_use)
    : budget_(budget), bytes_in_use_(std::move(bytes_in_use)) {
  actions_left_ = budget.actions.value_or(actions_left_);
  restart_clock();
}

void Meter::restart_clock() {
  if (budget_.time) start_ = Clock::now();
}

void Meter::poll(std::size_t other_bytes) {
  constexpr std::uint32_t kTicksPerPoll = 256;
  // No record is smaller than 12 bytes, so this much memory keeps every id within 30 bits.
  constexpr std::uint64_t kAddressable = std::uint64_t{11} << 30U;
  until_poll_ = kTicksPerPoll;
  if (budget_.cancel != nullptr && budget_.cancel->load(std::memory_order_relaxed)) {
    throw OutOfBudget{"cancelled"};
  }
  if (budget_.time && Clock::now() - start_ >= *budget_.time) throw OutOfBudget{"time"};
  const std::uint64_t allowed =
      std::min<std::uint64_t>(budget_.bytes.value_or(SIZE_MAX), kAddressable);
  if (bytes_in_use_ && bytes_in_use_() + other_bytes > allowed) throw OutOfBudget{"memory"};
}

}  // namespace espalier::detail
