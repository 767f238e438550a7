#include "intent/wording.hpp"

#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

bool is_sentence_mark(char32_t code) {
  return std::u32string_view(U".,;:!?¡¿؟。，；：！？…—–―").find(code) != std::u32string_view::npos;
}

}  // namespace

std::string_view without_marks(std::string_view word) {
  while (!word.empty() && is_sentence_mark(first_character(word).code)) {
    word.remove_prefix(first_character(word).bytes.size());
  }
  while (!word.empty() && is_sentence_mark(last_character(word).code)) {
    const std::string_view rest = word.substr(0, word.size() - last_character(word).bytes.size());
    const bool ends_initialism = word.ends_with('.') &&
                                 last_character(rest).bytes.size() < rest.size() &&
                                 !is_sentence_mark(last_character(rest).code) &&
                                 rest[rest.size() - last_character(rest).bytes.size() - 1] == '.';
    if (ends_initialism) break;
    word = rest;
  }
  return word;
}

std::string with_plain_apostrophes(std::string text) {
  constexpr std::string_view kCurly = "’";
  for (auto at = text.find(kCurly); at != std::string::npos; at = text.find(kCurly, at)) {
    text.erase(at + 1, kCurly.size() - 1)[at] = '\'';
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
