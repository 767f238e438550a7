#include "readers/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace espalier::detail {
namespace {

std::uint32_t count_characters(const char* first, const char* last) {
  return (last - first) - std::count_if(first, last, continues_character);
}

}  // namespace

Source::Source(std::string text, const std::string& name, Diagnostics& diagnostics,
               std::uint32_t first_line)
    : text_(std::move(text)),
      diagnostics_(diagnostics),
      cursor_(text_.data()),
      cursor_place_{diagnostics.add_file(name), first_line, 1} {}

SourcePlace Source::place(const char* at) {
  const bool forward = cursor_ <= at;
  const char* const first = std::min(cursor_, at);
  const char* const last = std::max(cursor_, at);
  if (const auto lines = std::count(first, last, '\n'); lines == 0) {
    const std::uint32_t characters = count_characters(first, last);
    cursor_place_.column += forward ? characters : -characters;
  } else {
    const std::size_t line_start = std::string_view(begin(), at).rfind('\n') + 1;
    cursor_place_.line += forward ? lines : -lines;
    cursor_place_.column = 1 + count_characters(begin() + line_start, at);
  }
  cursor_ = at;
  return cursor_place_;
}

void Source::fail(const char* at, std::string message, Error::Kind kind) {
  diagnostics_.fail(place(at), std::move(message), kind);
}

void Source::expected(const char* at, std::string_view what) {
  const std::string_view rest(at, end());
  std::string found = excerpt(rest.substr(0, rest.find_first_of(" \t\n", 1)));
  if (rest.starts_with('\n')) found = "the end of the line";
  if (rest.empty()) found = "the end of the file";
  fail(at, fmt::format("expected {}, but found {}", what, found));
}

void Source::nonstandard(const char* at, std::string message) {
  diagnostics_.tolerate(Concern::nonstandard, place(at), std::move(message));
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view kWhiteSpace = " \t\r\n";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(kWhiteSpace)));
  return text.substr(0, text.find_last_not_of(kWhiteSpace) + 1);
}

}  // namespace espalier::detail
