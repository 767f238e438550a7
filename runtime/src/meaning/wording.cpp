#include "meaning/wording.hpp"

#include <utf8proc.h>

#include <algorithm>

#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

struct Character {
  char32_t code = 0;
  std::size_t length = 0;
};

/// A byte that is not UTF-8 is one character.
Character first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       std::ssize(text), &code);
  return length > 0 ? Character{static_cast<char32_t>(code), static_cast<std::size_t>(length)}
                    : Character{0, 1};
}

Character last_character(std::string_view text) {
  std::size_t first = text.size() - 1;
  while (first > 0 && (text[first] & 0xC0) == 0x80) --first;
  const Character character = first_character(text.substr(first));
  return first + character.length == text.size() ? character : Character{0, 1};
}

bool is_sentence_mark(char32_t code) {
  return std::u32string_view(U".,;:!?¡¿؟。，；：！？…—–―").find(code) != std::u32string_view::npos;
}

}  // namespace

std::string_view without_marks(std::string_view word) {
  while (!word.empty() && is_sentence_mark(first_character(word).code)) {
    word.remove_prefix(first_character(word).length);
  }
  while (!word.empty() && is_sentence_mark(last_character(word).code)) {
    const std::string_view rest = word.substr(0, word.size() - last_character(word).length);
    const bool ends_initialism = word.ends_with('.') && last_character(rest).length < rest.size() &&
                                 !is_sentence_mark(last_character(rest).code) &&
                                 rest[rest.size() - last_character(rest).length - 1] == '.';
    if (ends_initialism) break;
    word = rest;
  }
  return word;
}

std::string with_plain_apostrophes(std::string text) {
  constexpr std::string_view kCurly = "’";
  for (auto at = text.find(kCurly); at != std::string::npos; at = text.find(kCurly, at)) {
    text.replace(at, kCurly.size(), "'");
  }
  return text;
}

std::string phrase_without_marks(std::string_view phrase) {
  std::string text;
  for (std::string_view word = take_word(phrase); !word.empty(); word = take_word(phrase)) {
    if (!text.empty()) text += ' ';
    text += without_marks(word);
  }
  return with_plain_apostrophes(std::move(text));
}

bool begins_spaceless(std::string_view text) {
  return !text.empty() && is_spaceless(first_character(text).code);
}

bool runs_on(std::string_view first, std::string_view second) {
  constexpr char32_t kFirstOfEastAsia = 0x3000;
  return ends_spaceless(first) && begins_spaceless(second) &&
         first_character(second).code >= kFirstOfEastAsia;
}

bool ends_spaceless(std::string_view text) {
  return !text.empty() && is_spaceless(last_character(text).code);
}

}  // namespace espalier::detail
