#include "c_api/calls.hpp"

#include <algorithm>
#include <charconv>

namespace espalier::detail::c_api {
namespace {

/// Needs no memory to report, and is never freed.
espalier_error* out_of_memory() {
  static espalier_error error{ESPALIER_ERROR_MEMORY, "out of memory"};
  return &error;
}

espalier_error_kind kind_of(const Error& error) {
  switch (error.kind()) {
    case Error::Kind::io: return ESPALIER_ERROR_IO;
    case Error::Kind::malformed: return ESPALIER_ERROR_MALFORMED;
    case Error::Kind::unsupported: return ESPALIER_ERROR_UNSUPPORTED;
    case Error::Kind::too_large: return ESPALIER_ERROR_TOO_LARGE;
    case Error::Kind::usage: return ESPALIER_ERROR_USAGE;
  }
  return ESPALIER_ERROR_INTERNAL;
}

}  // namespace

espalier_error* current_error() noexcept {
  try {
    try {
      throw;
    } catch (const Error& error) {
      return new espalier_error{kind_of(error), error.what(), error.options()};
    } catch (const std::bad_alloc&) {
      return out_of_memory();
    } catch (const std::exception& error) {
      return new espalier_error{ESPALIER_ERROR_INTERNAL, error.what()};
    }
  } catch (...) {
    return out_of_memory();
  }
}

std::vector<std::string> strings_of(const char* const* list, size_t count) {
  std::vector<std::string> strings;
  for (size_t i = 0; i < count; ++i) {
    strings.emplace_back(given(given(list, "the list")[i], "an item of the list"));
  }
  return strings;
}

char* new_string(std::string_view text) {
  char* copy = new char[text.size() + 1]();
  std::ranges::copy(text, copy);
  return copy;
}

std::string lines_of(const std::vector<Warning>& warnings) {
  std::string lines;
  for (const Warning& warning : warnings) lines.append(to_string(warning)).append("\n");
  return lines;
}

MatrixView view_of(const espalier_matrix* matrix) {
  using Type = MatrixView::Type;
  constexpr Type kTypes[] = {Type::float32, Type::float64, Type::float16, Type::bfloat16};
  const auto type = static_cast<std::size_t>(given(matrix, "matrix")->type);
  if (type >= std::size(kTypes)) {
    refuse_usage("the matrix's type is no espalier_number_type");
  }
  if (matrix->frames > 0) given(matrix->data, "the matrix's data");
  MatrixView view(matrix->data, kTypes[type], matrix->frames, matrix->columns);
  if (matrix->frame_stride != 0) view.frame_stride = matrix->frame_stride;
  if (matrix->column_stride != 0) view.column_stride = matrix->column_stride;
  return view;
}

Keywords::Keywords(const char* const* list) {
  for (; list != nullptr && *list != nullptr; ++list) {
    const std::string_view item = *list;
    const std::size_t sign = item.find('=');
    pairs_.emplace_back(item.substr(0, sign), sign == item.npos ? "" : item.substr(sign + 1));
  }
}

Keywords::Keywords(const char* const* list, std::initializer_list<std::string_view> known)
    : Keywords(list) {
  for (const auto& pair : pairs_) {
    if (std::ranges::count(known, pair.first) > 0) continue;
    std::string message = "there is no option '" + pair.first + "' here; use one of:";
    for (const std::string_view name : known) message.append(" ").append(name);
    refuse_usage(message);
  }
}

const std::string* Keywords::find(std::string_view name) const {
  const std::string* last = nullptr;
  for (const auto& pair : pairs_) {
    if (pair.first == name) last = &pair.second;
  }
  return last;
}

std::string Keywords::text(std::string_view name) const {
  const std::string* value = find(name);
  return value != nullptr ? *value : std::string();
}

bool Keywords::flag(std::string_view name) const {
  const std::string* value = find(name);
  if (value == nullptr || *value == "0") return false;
  if (value->empty() || *value == "1") return true;
  refuse_usage(std::string(name) + " must be 0 or 1");
}

std::optional<double> Keywords::positive(std::string_view name) const {
  const std::string* value = find(name);
  if (value == nullptr) return std::nullopt;
  double number = 0;
  const char* end = value->data() + value->size();
  if (std::from_chars(value->data(), end, number).ptr != end || !(number > 0 && number <= 1e12)) {
    refuse_usage(std::string(name) + " must be a number above 0 and at most 1e12");
  }
  return number;
}

}  // namespace espalier::detail::c_api

espalier_error_kind espalier_error_get_kind(const espalier_error* error) { return error->kind; }
const char* espalier_error_message(const espalier_error* error) { return error->message.c_str(); }

void espalier_error_free(espalier_error* error) {
  if (error != nullptr && error->kind != ESPALIER_ERROR_MEMORY) delete error;
}

const char* espalier_error_option(const espalier_error* error, size_t index) {
  return index < error->options.size() ? error->options[index].c_str() : nullptr;
}

// NOLINTNEXTLINE(readability-non-const-parameter): it is freed.
void espalier_string_free(char* text) { delete[] text; }
