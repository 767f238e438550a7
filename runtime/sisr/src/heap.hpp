// The memory of a script engine, which can be put back as it was, byte for byte.
//
// Blocks come from one region that never moves, so a copy of its used part is a whole image of the
// engine. What does not fit there comes from `malloc`, and is freed when the image is restored.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <unordered_map>
#include <vector>

namespace espalier::detail {

class ScriptHeap {
 public:
  ScriptHeap() = default;
  ScriptHeap(const ScriptHeap&) = delete;
  ScriptHeap& operator=(const ScriptHeap&) = delete;
  ~ScriptHeap() { free_overflow(); }

  /// As `realloc`, but a size of 0 frees, and failure throws.
  void* reallocate(void* block, std::size_t size);
  /// Of the blocks in use.
  std::size_t bytes() const { return state_.live; }

  /// All blocks must be in the region.
  void save();
  void restore();

 private:
  static constexpr std::size_t kRegionSize = std::size_t{1} << 20U;
  /// A block's size is a multiple of this, which is its alignment and the size of its header too.
  static constexpr std::size_t kGrain = 8;
  static constexpr std::size_t kLargestReused = 1024;

  struct State {
    std::size_t used = 0;  ///< Of the region.
    std::size_t live = 0;
    std::array<void*, kLargestReused / kGrain + 1> free_lists{};  ///< By size.
  };

  bool is_in_region(const void* block) const;
  std::size_t size_of(void* block) const;
  void* allocate(std::size_t size);
  void release(void* block);
  void free_overflow();

  std::unique_ptr<std::byte[]> region_ = std::make_unique_for_overwrite<std::byte[]>(kRegionSize);
  State state_;
  std::unordered_map<void*, std::size_t> overflow_;

  State saved_state_;
  std::vector<std::byte> image_;
};

}  // namespace espalier::detail
