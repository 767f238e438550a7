#include "heap.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <new>
#include <stdexcept>

namespace espalier::detail {
namespace {

/// What a block costs beyond its size, in `malloc` and in the map.
constexpr std::size_t kOverflowOverhead = 64;

}  // namespace

bool ScriptHeap::is_in_region(const void* block) const {
  const std::less<const void*> before;
  return !before(block, region_.get()) && before(block, region_.get() + kRegionSize);
}

std::size_t ScriptHeap::size_of(void* block) const {
  if (!is_in_region(block)) return overflow_.at(block);
  std::size_t size = 0;
  std::memcpy(&size, static_cast<std::byte*>(block) - kGrain, sizeof(size));
  return size;
}

void* ScriptHeap::allocate(std::size_t size) {
  size = (size + kGrain - 1) / kGrain * kGrain;
  state_.live += size;
  if (size <= kLargestReused && state_.free_lists[size / kGrain] != nullptr) {
    void* const block = state_.free_lists[size / kGrain];
    std::memcpy(&state_.free_lists[size / kGrain], block, sizeof(block));
    return block;
  }
  if (size < kRegionSize - state_.used) {
    std::byte* const header = region_.get() + state_.used;
    std::memcpy(header, &size, sizeof(size));
    state_.used += kGrain + size;
    return header + kGrain;
  }
  std::unique_ptr<void, void (*)(void*)> block(std::malloc(size), std::free);
  if (block == nullptr) throw std::bad_alloc();
  overflow_.emplace(block.get(), size);
  state_.live += kOverflowOverhead;
  return block.release();
}

void ScriptHeap::release(void* block) {
  const std::size_t size = size_of(block);
  state_.live -= size;
  if (!is_in_region(block)) {
    overflow_.erase(block);
    state_.live -= kOverflowOverhead;
    std::free(block);
  } else if (size <= kLargestReused) {
    std::memcpy(block, &state_.free_lists[size / kGrain], sizeof(block));
    state_.free_lists[size / kGrain] = block;
  }
}

void* ScriptHeap::reallocate(void* block, std::size_t size) {
  void* const moved = size == 0 ? nullptr : allocate(size);
  if (block == nullptr) return moved;
  if (moved != nullptr) std::memcpy(moved, block, std::min(size, size_of(block)));
  release(block);
  return moved;
}

void ScriptHeap::free_overflow() {
  if (overflow_.empty()) return;
  for (const auto& [block, size] : overflow_) std::free(block);
  overflow_ = decltype(overflow_)();
}

void ScriptHeap::save() {
  if (!overflow_.empty()) throw std::logic_error("the script engine has outgrown its region");
  saved_state_ = state_;
  image_.assign(region_.get(), region_.get() + state_.used);
}

void ScriptHeap::restore() {
  free_overflow();
  state_ = saved_state_;
  std::memcpy(region_.get(), image_.data(), image_.size());
}

}  // namespace espalier::detail
