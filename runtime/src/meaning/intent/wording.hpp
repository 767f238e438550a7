// How the text of a template or of a list's entry becomes words.
#pragma once

#include <string>
#include <string_view>

namespace espalier::detail {

/// Less the marks of a sentence at its ends. "A.C." keeps its last stop.
std::string_view without_marks(std::string_view word);
std::string with_plain_apostrophes(std::string text);
/// Both, for each word of a phrase.
std::string phrase_without_marks(std::string_view phrase);

/// Whether the first or last character is of a script that is written with no spaces.
bool begins_spaceless(std::string_view text);
bool ends_spaceless(std::string_view text);

/// Whether two words are written with no space between them. That is so in Chinese and Japanese;
/// in Thai and its like a space parts phrases, and must be kept.
bool runs_on(std::string_view first, std::string_view second);

/// Whether a list's entry is a template rather than plain words.
inline bool is_template(std::string_view text) {
  return text.find_first_of("(){}<>[]|") != std::string_view::npos;
}

}  // namespace espalier::detail
