// Many short, growing lists that are freed all at once. A list that outgrows its place moves and
// leaves its old elements behind, so a span taken from it stays valid while it grows.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <type_traits>
#include <vector>

namespace espalier::detail {

template <class T>
class List {
 public:
  std::span<const T> view() const { return {data_, size_}; }
  std::uint32_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  bool contains(const T& value) const { return std::ranges::find(view(), value) != view().end(); }

  // Unlike growth, these two spoil the spans that were taken before.
  void clear() { size_ = 0; }
  template <class Unwanted>
  void erase_if(Unwanted unwanted) {
    size_ = static_cast<std::uint32_t>(std::remove_if(data_, data_ + size_, unwanted) - data_);
  }

 private:
  friend class ListArena;
  T* data_ = nullptr;
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = 0;
};

class ListArena {
 public:
  template <class T>
  void push(List<T>& list, const T& value) {
    if (list.size_ == list.capacity_) reserve(list, std::max(kFirstCapacity, list.capacity_ * 2));
    list.data_[list.size_++] = value;
  }

  template <class T>
  void reserve(List<T>& list, std::uint32_t capacity) {
    if (capacity <= list.capacity_) return;
    list.capacity_ = std::max(capacity, list.capacity_ * 2);
    T* const data = allocate<T>(list.capacity_);
    if (list.size_ != 0) std::copy_n(list.data_, list.size_, data);
    list.data_ = data;
  }

  /// Uninitialised.
  template <class T>
  T* allocate(std::size_t count) {
    static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= kAlignment);
    const std::size_t size = (count * sizeof(T) + kAlignment - 1) / kAlignment * kAlignment;
    if (size > free_.size()) [[unlikely]]
      next_chunk(size);
    T* const result = reinterpret_cast<T*>(free_.data());
    free_ = free_.subspan(size);
    bytes_ += size;
    return result;
  }

  /// Ends the life of every list, and keeps the memory.
  void clear() {
    free_ = {};
    chunks_used_ = 0;
    bytes_ = 0;
  }

  std::size_t bytes() const { return bytes_; }

 private:
  static constexpr std::uint32_t kFirstCapacity = 4;
  static constexpr std::size_t kAlignment = 8;
  static constexpr std::size_t kChunkSize = std::size_t{64} << 10U;

  struct Chunk {
    std::unique_ptr<std::byte[]> memory;
    std::size_t size = 0;
  };

  [[gnu::noinline]] void next_chunk(std::size_t size) {
    if (chunks_used_ == chunks_.size()) chunks_.emplace_back();
    Chunk& chunk = chunks_[chunks_used_++];
    if (chunk.size < size) {
      size = std::max(size, kChunkSize);
      chunk = {std::make_unique_for_overwrite<std::byte[]>(size), size};
    }
    free_ = {chunk.memory.get(), chunk.size};
  }

  std::vector<Chunk> chunks_;
  std::span<std::byte> free_;
  std::size_t chunks_used_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace espalier::detail
