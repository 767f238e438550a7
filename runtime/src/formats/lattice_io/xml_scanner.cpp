#include "lattice_io/xml_scanner.hpp"

#include <algorithm>

#include "lattice_io/columns.hpp"

namespace espalier::detail {

std::optional<std::string> XmlToken::attribute(std::string_view wanted) const {
  for (std::string_view rest = content;;) {
    const std::size_t equals = rest.find('=');
    const std::size_t open = rest.find_first_of("\"'", equals);
    const std::size_t close =
        open == std::string_view::npos ? open : rest.find(rest[open], open + 1);
    if (close == std::string_view::npos) return std::nullopt;
    const std::string_view found = Columns().split(rest.substr(0, equals)).from(0);
    if (found.substr(found.find(':') + 1) == wanted)
      return without_entities(rest.substr(open + 1, close - open - 1));
    rest.remove_prefix(close + 1);
  }
}

bool XmlScanner::advance() {
  rest_ = {};
  const auto line = lines_->next();
  if (line) rest_ = *line;
  return line.has_value();
}

/// Returns what comes before `end`.
std::string XmlScanner::take_through(std::string_view end) {
  for (std::string taken;; taken += ' ') {
    const std::size_t found = rest_.find(end);
    taken += rest_.substr(0, found);
    if (found != std::string_view::npos) {
      rest_.remove_prefix(found + end.size());
      return taken;
    }
    if (!advance()) throw lines_->error("the file ends inside a tag, so it was cut short");
  }
}

XmlToken XmlScanner::take_tag() {
  rest_.remove_prefix(1);
  std::string tag;
  for (char quote = '\0';; tag += '>') {  // A ">" in quotes ends nothing.
    const std::string part = take_through(">");
    for (const char c : part) {
      if (c == quote || (quote == '\0' && (c == '"' || c == '\''))) quote = c == quote ? '\0' : c;
    }
    tag += part;
    if (quote == '\0') break;
  }
  using Kind = XmlToken::Kind;
  const Kind kind = tag.starts_with('/') ? Kind::close
                    : tag.ends_with('/') ? Kind::empty
                                         : Kind::open;
  const std::size_t first = kind == Kind::close ? 1 : 0;
  const std::size_t end = std::min(tag.find_first_of(" \t/", first), tag.size());
  const std::string name = tag.substr(first, end - first);
  return {kind, name.substr(name.find(':') + 1), tag.substr(end)};
}

std::optional<XmlToken> XmlScanner::next() {
  constexpr std::string_view kCdata = "<![CDATA[";
  for (;;) {
    if (rest_.empty()) return advance() ? std::optional(XmlToken{.content = " "}) : std::nullopt;
    if (rest_.starts_with(kCdata))
      return XmlToken{.content = take_through("]]>").substr(kCdata.size())};
    if (rest_.starts_with("<!") || rest_.starts_with("<?")) {
      take_through(rest_.starts_with("<!--") ? "-->" : ">");
      continue;
    }
    if (rest_.starts_with('<')) return take_tag();
    const std::string_view text = rest_.substr(0, rest_.find('<'));
    rest_.remove_prefix(text.size());
    return XmlToken{.content = without_entities(text)};
  }
}

}  // namespace espalier::detail
