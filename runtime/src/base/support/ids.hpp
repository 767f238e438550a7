// Strong ids are enums over 32 bits; `IdVector` is a vector that only its own kind of id indexes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

namespace espalier::detail {

template <class T>
concept Id = std::is_enum_v<T> && sizeof(T) == sizeof(std::uint32_t);

template <Id I>
constexpr std::uint32_t raw(I id) {
  return static_cast<std::uint32_t>(id);
}

/// The id that refers to nothing.
template <Id I>
inline constexpr I kNo = static_cast<I>(std::numeric_limits<std::uint32_t>::max());

/// The ids from `first` up to `last`, for a range-based loop.
template <Id I>
struct IdRange {
  struct Iterator {
    std::uint32_t value;
    I operator*() const { return static_cast<I>(value); }
    void operator++() { ++value; }
    bool operator==(const Iterator&) const = default;
  };
  std::uint32_t first;
  std::uint32_t last;
  Iterator begin() const { return {first}; }
  Iterator end() const { return {last}; }
};

template <Id I, class T>
class IdVector : public std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::Base;
  decltype(auto) operator[](I id) { return Base::operator[](raw(id)); }
  decltype(auto) operator[](I id) const { return Base::operator[](raw(id)); }

  std::size_t bytes() const { return Base::size() * sizeof(T); }
  I next_id() const { return static_cast<I>(Base::size()); }
  IdRange<I> ids() const { return {0, static_cast<std::uint32_t>(Base::size())}; }
  I add(T value) {
    const I id = next_id();
    Base::push_back(std::move(value));
    return id;
  }
};

}  // namespace espalier::detail
