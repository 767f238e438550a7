// The libraries' way into the public handles (`Table`, `LanguageModel`, `WordList`), which show
// users nothing of what they hold.
#pragma once

#include <optional>
#include <utility>

namespace espalier::detail {

struct Access {
  template <class Handle>
  static const auto& data(const Handle& handle) {
    return *handle.data_;
  }

  template <class Handle>
  static const auto& share(const Handle& handle) {
    return handle.data_;
  }

  /// Whether both are absent, or copies of one handle.
  template <class Handle>
  static bool are_same(const std::optional<Handle>& a, const std::optional<Handle>& b) {
    return a && b ? a->data_ == b->data_ : !a && !b;
  }

  template <class Handle, class Pointer>
  static Handle wrap(Pointer data) {
    return Handle(std::move(data));
  }
};

}  // namespace espalier::detail
