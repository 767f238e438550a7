// A token, the text between two spaces, cut where the class of its characters changes, and folded:
// case, width, the scripts' digits and the shapes of apostrophes and hyphens make no difference.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "language/language.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {

struct Segment {
  enum class Kind : std::uint8_t {
    letters,
    number,    ///< Digits, with a sign and the marks between them: "-1,200.5", "3:30".
    symbol,    ///< One that is said, such as "%"; or a whole token such as "[unk]".
    syllable,  ///< One character of a script that is written without spaces.
    // The rest are marks: one character each, and not said.
    apostrophe,
    mark,
    pause,  ///< A mark that parts words as a space does, such as a dash.
    bracket,
  };

  Kind kind;
  std::uint32_t begin;  ///< Bytes of the token.
  std::uint32_t end;
  std::uint32_t folded_begin;
  std::uint32_t folded_end;

  bool is_sign() const { return kind == Kind::number || kind == Kind::symbol; }
  bool is_mark() const { return kind >= Kind::apostrophe; }
};

class Segments {
 public:
  /// Refers to the token until the next call.
  void assign(std::string_view token, const Language& language);

  std::string_view token() const { return token_; }
  std::size_t size() const { return segments_.size(); }
  const Segment& operator[](std::size_t i) const { return segments_[i]; }
  auto begin() const { return segments_.begin(); }
  auto end() const { return segments_.end(); }

  /// False for an index out of range, such as that before the first.
  bool is(std::size_t i, Segment::Kind kind) const { return i < size() && (*this)[i].kind == kind; }
  /// Whether it is an apostrophe between letters.
  bool is_elision(std::size_t i) const {
    return is(i, Segment::Kind::apostrophe) && is(i - 1, Segment::Kind::letters) &&
           is(i + 1, Segment::Kind::letters);
  }
  /// Of the segments from `first` to `last`, both included.
  std::string_view folded(std::size_t first, std::size_t last) const {
    const std::uint32_t begin = segments_[first].folded_begin;
    return std::string_view(folded_).substr(begin, segments_[last].folded_end - begin);
  }
  std::string_view folded(std::size_t i) const { return folded(i, i); }
  std::string_view source(std::size_t first, std::size_t last) const {
    return token_.substr(segments_[first].begin, segments_[last].end - segments_[first].begin);
  }

  /// The first and the last segment that is no mark. Out of range if there is none.
  std::size_t first_said() const;
  std::size_t last_said() const;
  /// The last segment of the word, as a reader would count words, that begins with segment `first`,
  /// which is no mark. It may have marks inside ("push-back"), but none at its end.
  std::size_t end_of_word(std::size_t first) const;

 private:
  bool continues_number(char mark, std::string_view rest) const;
  bool begins_number(char mark, std::string_view rest) const;

  std::string_view token_;
  std::string folded_;
  std::vector<Segment> segments_;
};

/// Removes the first character of `text`, and appends it to `folded`; nothing, if it is invisible.
/// Returns the kind of segment that it would begin.
Segment::Kind fold_character(std::string_view& text, const Language& language, std::string& folded);

/// The words of a text as they are said: folded, with no marks but apostrophes between letters.
std::vector<std::string> said_words(std::string_view text, const Language& language);

constexpr bool has_digit(std::string_view text) { return std::ranges::any_of(text, is_digit); }

}  // namespace espalier::detail
