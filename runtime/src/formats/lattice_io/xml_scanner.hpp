// Cuts XML into tags and text as its lines arrive. It knows comments, CDATA and the predefined
// entities, drops the prefixes of names, and passes over declarations: no DTD is ever read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "input/line_reader.hpp"

namespace espalier::detail {

struct XmlToken {
  enum class Kind : std::uint8_t { text, open, close, empty };

  /// Of a tag.
  std::optional<std::string> attribute(std::string_view wanted) const;

  Kind kind = Kind::text;
  std::string name;
  std::string content;  ///< The text, or a tag's attributes as they are written.
};

class XmlScanner {
 public:
  explicit XmlScanner(LineReader& lines) : lines_(&lines) {}

  /// Nothing at the end. Throws `Error` if the file ends inside a tag.
  std::optional<XmlToken> next();

 private:
  bool advance();
  std::string take_through(std::string_view end);
  XmlToken take_tag();

  LineReader* lines_;
  std::string_view rest_;
};

/// With the characters for XML's entities, "&nbsp;", "&lrm;", "&rlm;" and numbers such as "&#233;".
/// Any other ampersand stays.
std::string without_entities(std::string_view text);

}  // namespace espalier::detail
