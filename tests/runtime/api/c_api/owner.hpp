#pragma once

#include <string>
#include <string_view>

#include "espalier/espalier.h"

namespace espalier::test {

/// Frees what a function of the interface stores through `out()`.
template <class T, void (*Free)(T*)>
class Owner {
 public:
  Owner() = default;
  Owner(const Owner&) = delete;
  Owner& operator=(const Owner&) = delete;
  ~Owner() { Free(object_); }

  T** out() {
    Free(object_);
    return &object_;
  }
  operator T*() const { return object_; }

 private:
  T* object_ = nullptr;
};

using OwnedTable = Owner<espalier_table, espalier_table_free>;
using OwnedLattice = Owner<espalier_lattice, espalier_lattice_free>;

/// "ok", or the error's kind and message.
inline std::string outcome(espalier_error* error) {
  if (error == nullptr) return "ok";
  std::string text =
      std::to_string(espalier_error_get_kind(error)) + " " + espalier_error_message(error);
  espalier_error_free(error);
  return text;
}

inline bool fails(espalier_error* error, espalier_error_kind kind, std::string_view words) {
  const std::string text = outcome(error);
  return text.starts_with(std::to_string(kind)) && text.find(words) != std::string::npos;
}

}  // namespace espalier::test
