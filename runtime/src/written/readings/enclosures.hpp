// The marks that recognisers put round what is not speech: brackets, asterisks, musical notes and
// the bars of a model's tags. This finds them in a text; captions.hpp decides what they mean.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace espalier::detail {

struct Enclosure {
  enum class Kind : std::uint8_t {
    round,
    square,
    angle,  ///< Round one name: "<laugh>".
    asterisks,
    notes,
    tag,  ///< "<|en|>", or the ">>" of a new speaker.
  };
  static constexpr std::size_t kKinds = static_cast<std::size_t>(Kind::tag) + 1;

  Kind kind;
  std::size_t begin;  ///< Bytes of the text, with the marks.
  std::size_t end;
};

/// A quick test: false if no enclosure begins in this token.
bool may_open_enclosure(std::string_view token);

/// The first that begins at or after `from`, less those inside it. A bracket that is never closed
/// encloses the rest of the text.
std::optional<Enclosure> next_enclosure(std::string_view text, std::size_t from);

/// Whether the text has a mark that opens or closes this kind.
bool has_enclosing_mark(std::string_view text, Enclosure::Kind kind);
/// With a space for each mark of this kind.
std::string without_enclosing_marks(std::string_view text, Enclosure::Kind kind);

}  // namespace espalier::detail
