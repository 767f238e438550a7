#include "output/dot.hpp"

#include <fmt/core.h>

#include "espalier/output.hpp"
#include "support/ids.hpp"
#include "text/unicode.hpp"

namespace espalier {
namespace {

std::string_view style_of(Forest::Kind kind) {
  switch (kind) {
    case Forest::Kind::word: return "shape=plaintext";
    case Forest::Kind::rule: return "shape=box, style=rounded";
    case Forest::Kind::tag: return "shape=note";
    case Forest::Kind::group:
    case Forest::Kind::rest: break;
  }
  return "shape=box, style=dashed";
}

/// A lone alternative hangs straight from its node; each of several hangs from a point of its own.
void draw_alternatives(std::string& dot, const std::string& node,
                       const std::vector<Forest::Alternative>& alternatives) {
  for (std::size_t i = 0; i < alternatives.size(); ++i) {
    std::string parent = node;
    if (alternatives.size() > 1) {
      parent = fmt::format("{}_{}", node, i);
      dot += fmt::format("  {0} [shape=point];\n  {1} -> {0} [arrowhead=none];\n", parent, node);
    }
    for (const std::uint32_t child : alternatives[i].children) {
      dot += fmt::format("  {} -> n{};\n", parent, child);
    }
  }
}

}  // namespace

std::string detail::dot_string(std::string_view text) {
  std::string quoted = "\"";
  while (!text.empty()) {
    const std::string_view character = take_character(text).as_utf8();
    if (character == "\"" || character == "\\") quoted += '\\';
    if (character == "&") {
      quoted += "&amp;";
    } else if (character == "\n") {
      quoted += "\\n";
    } else {
      quoted += character < " " ? " " : character;
    }
  }
  return quoted + '"';
}

std::string to_dot(const Forest& forest, std::string_view name) {
  std::string dot = fmt::format(
      "digraph {} {{\n  ordering=out;\n  root [shape=doublecircle, label=\"\", width=0.15];\n",
      detail::dot_string(name));
  draw_alternatives(dot, "root", forest.roots);
  for (std::size_t i = 0; i < forest.nodes.size(); ++i) {
    const Forest::Node& node = forest.nodes[i];
    const std::string label =
        fmt::format("{}\n{}-{}", node.label, detail::raw(node.start), detail::raw(node.end));
    dot +=
        fmt::format("  n{} [label={}, {}];\n", i, detail::dot_string(label), style_of(node.kind));
    draw_alternatives(dot, fmt::format("n{}", i), node.alternatives);
  }
  return dot + "}\n";
}

}  // namespace espalier
