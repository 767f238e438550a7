// A vector of plain records, for the few arrays that grow to millions. It grows by `realloc`, which
// moves a large block by remapping its pages, so they are neither copied nor faulted in again.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>
#include <span>
#include <type_traits>

#include "support/huge_pages.hpp"
#include "support/ids.hpp"

namespace espalier::detail {

template <Id I, class T>
class PlainVector {
 public:
  T& operator[](I id) { return data_.get()[raw(id)]; }
  const T& operator[](I id) const { return data_.get()[raw(id)]; }
  std::span<const T> view() const { return {data_.get(), size_}; }

  std::size_t size() const { return size_; }
  std::size_t bytes() const { return size_ * sizeof(T); }
  I next_id() const { return static_cast<I>(size_); }
  IdRange<I> ids() const { return {0, static_cast<std::uint32_t>(size_)}; }

  [[gnu::always_inline]] I add(T value) {
    if (size_ == capacity_) [[unlikely]]
      grow(2 * capacity_);
    data_.get()[size_] = value;
    return static_cast<I>(size_++);
  }
  void reserve(std::size_t count) {
    if (count > capacity_) grow(count);
  }
  /// Drops the records from this one on.
  void truncate(I first) { size_ = raw(first); }
  void clear() { size_ = 0; }

 private:
  struct Free {
    void operator()(T* data) const { std::free(data); }
  };

  [[gnu::noinline]] void grow(std::size_t wanted) {
    static_assert(std::is_trivially_copyable_v<T>);
    const std::size_t capacity = std::max<std::size_t>(256, wanted);
    void* const grown = std::realloc(data_.get(), capacity * sizeof(T));
    if (grown == nullptr) throw std::bad_alloc();
    static_cast<void>(data_.release());  // NOLINT(bugprone-unused-return-value): realloc took it
    data_.reset(static_cast<T*>(grown));
    capacity_ = capacity;
    prefer_huge_pages(grown, capacity * sizeof(T));
  }

  std::unique_ptr<T, Free> data_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace espalier::detail
