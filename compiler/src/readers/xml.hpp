// What the readers of SRGS's XML form and of VoiceXML share.
#pragma once

#include <algorithm>
#include <pugixml.hpp>
#include <string_view>

#include "readers/document.hpp"

namespace espalier::detail {

inline bool is_text(pugi::xml_node node) {
  return node.type() == pugi::node_pcdata || node.type() == pugi::node_cdata;
}

inline std::string_view attribute(pugi::xml_node node, const char* name) {
  return trim(node.attribute(name).value());
}

inline std::string_view local_name(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

inline const char* place_in(const Source& source, std::ptrdiff_t offset) {
  return source.begin() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(source.text()));
}

inline const char* place_in(const Source& source, pugi::xml_node node) {
  return place_in(source, node.offset_debug() - (node.type() == pugi::node_element ? 1 : 0));
}

/// A `<grammar>` element. One that stands inside VoiceXML needs no namespace of its own, and has
/// the `language` of its surroundings.
Document read_grammar_element(Source& source, pugi::xml_node grammar,
                              std::optional<std::string_view> language = {});

/// The document that offers all the grammars of a `<vxml>` element, and then those that are inline.
std::vector<Document> read_voicexml(Source& source, pugi::xml_node vxml);

}  // namespace espalier::detail
