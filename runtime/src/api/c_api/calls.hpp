// What every function of the C interface does: check its arguments, and let no exception out.
#pragma once

#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "c_api/objects.hpp"
#include "support/usage.hpp"

namespace espalier::detail::c_api {

/// The exception that is being handled, as an error for the caller.
espalier_error* current_error() noexcept;

template <class Action>
espalier_error* attempt(Action action) {
  try {
    action();
    return nullptr;
  } catch (const std::exception&) {
    return current_error();
  }
}

template <class T>
T* given(T* pointer, const char* name) {
  if (pointer == nullptr) refuse_usage(std::string(name) + " is NULL");
  return pointer;
}

/// Stores the object that `create` returns, or NULL if it throws.
template <class Object, class Create>
espalier_error* make(Object** place, Create create) {
  return attempt([&] {
    *given(place, "the last argument") = nullptr;
    *place = create();
  });
}

inline NamedOptions resolved_options(const espalier_parser* parser) {
  given(parser, "parser");
  return parser->options.resolved(parser->table);
}

std::vector<std::string> strings_of(const char* const* list, size_t count);
/// For `espalier_string_free`.
char* new_string(std::string_view text);
/// A warning a line.
std::string lines_of(const std::vector<Warning>& warnings);
/// Throws `Error` if the matrix is NULL or of no known type.
MatrixView view_of(const espalier_matrix* matrix);

/// A list of "name=value" and "name" that ends with NULL. The list itself may be NULL.
class Keywords {
 public:
  /// Throws `Error` for a name that is not among `known`.
  Keywords(const char* const* list, std::initializer_list<std::string_view> known);
  /// Any names.
  explicit Keywords(const char* const* list);

  const std::vector<std::pair<std::string, std::string>>& all() const { return pairs_; }
  /// The last value given, or "".
  std::string text(std::string_view name) const;
  /// These throw `Error` for a value of another kind.
  bool flag(std::string_view name) const;
  std::optional<double> positive(std::string_view name) const;

 private:
  const std::string* find(std::string_view name) const;

  std::vector<std::pair<std::string, std::string>> pairs_;
};

}  // namespace espalier::detail::c_api
