// The libraries' way into the public handles (`Table`, `LanguageModel`, `WordList`), which show
// users nothing of what they hold.
#pragma once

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

  template <class Handle, class Pointer>
  static Handle wrap(Pointer data) {
    return Handle(std::move(data));
  }
};

}  // namespace espalier::detail
