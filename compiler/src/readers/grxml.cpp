// The XML form of SRGS 1.0. pugixml reads no DTD and expands no entity beyond XML's own five.
#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "readers/srgs_builder.hpp"
#include "readers/xml.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

using Text = std::string_view;
using Node = pugi::xml_node;

constexpr Text kNamespace = "http://www.w3.org/2001/06/grammar";

/// White space between elements is parsed only because it matters inside a tag.
bool is_blank(Node node) { return is_text(node) && trim(node.value()).empty(); }

class GrxmlReader {
 public:
  explicit GrxmlReader(Source& source) : source_(source), srgs_(source, GrammarFormat::grxml) {}

  Document read(Node grammar, std::optional<Text> language) && {
    const Text full = grammar.name();
    prefix_ = full.substr(0, full.find(':') + 1);
    if (!language) check_namespace_and_version(grammar);
    if (language && !grammar.attribute("xml:lang")) {
      srgs_.declare(at(grammar), "language", *language);
    }
    read_attributes(grammar);
    for (const Node child : grammar.children()) {
      if (!is_blank(child)) read_statement(child);
    }
    return std::move(srgs_).finish(at(grammar));
  }

 private:
  const char* at(Node node) const { return place_in(source_, node); }

  /// An SRGS element's name less its prefix. Those of other namespaces keep theirs.
  Text name(Node node) const {
    const Text full = node.name();
    return full.starts_with(prefix_) ? full.substr(prefix_.size()) : full;
  }

  void check_namespace_and_version(Node grammar) {
    const std::string xmlns =
        prefix_.empty() ? "xmlns" : "xmlns:" + std::string(prefix_.substr(0, prefix_.size() - 1));
    if (attribute(grammar, xmlns.c_str()) != kNamespace) {
      source_.nonstandard(at(grammar), fmt::format("the grammar is not in SRGS's namespace; add "
                                                   "{}=\"{}\"",
                                                   xmlns, kNamespace));
    }
    if (attribute(grammar, "version") != "1.0") {
      source_.nonstandard(at(grammar), "the grammar must state its version; add version=\"1.0\"");
    }
  }

  void read_attributes(Node grammar) {
    constexpr std::pair<const char*, Text> kDeclarations[] = {{"xml:lang", "language"},
                                                              {"xml:base", "base"},
                                                              {"mode", "mode"},
                                                              {"root", "root"},
                                                              {"tag-format", "tag-format"}};
    for (const auto& [written, keyword] : kDeclarations) {
      const Text value = attribute(grammar, written);
      if (!value.empty()) srgs_.declare(at(grammar), keyword, value);
    }
  }

  void read_statement(Node node) {
    const Text element = name(node);
    if (element == "rule") return read_rule(node);
    if (element == "tag") return srgs_.header_tag(content(node));
    if (element == "meta") return srgs_.meta(attribute(node, "name"), attribute(node, "content"));
    if (element != "lexicon" && element != "metadata") pass_over(node);
  }

  void read_rule(Node rule) {
    const Text scope = attribute(rule, "scope");
    if (!scope.empty() && scope != "public" && scope != "private") {
      source_.nonstandard(at(rule), "the scope must be \"public\" or \"private\"");
    }
    srgs_.begin_rule(at(rule), attribute(rule, "id"), scope == "public");
    for (Node node = rule.first_child(); node;) {
      if (enter(node)) {
        if (node.first_child()) {
          node = node.first_child();
          continue;
        }
        leave(node);
      }
      while (!node.next_sibling() && node.parent() != rule) leave(node = node.parent());
      node = node.next_sibling();
    }
    srgs_.end_rule(at(rule));
  }

  /// Says whether the node is a bracket, whose children come next.
  bool enter(Node node) {
    const Text element = name(node);
    if (element == "example" || is_blank(node)) return false;
    const bool holds_more = element == "ruleref" && node.find_child(std::not_fn(is_blank));
    if (holds_more) source_.nonstandard(at(node), "a <ruleref> holds nothing; put this after it");
    const bool is_bracket = element == "item" || element == "one-of" || holds_more;
    if (!is_bracket && !is_text(node) && element != "token" && element != "tag" &&
        element != "ruleref") {
      pass_over(node);
      return false;
    }
    if (name(node.parent()) == "one-of") begin_alternative(node);
    if (is_bracket) srgs_.expansion().open(at(node));
    if (is_text(node)) read_tokens(node);
    if (element == "token") srgs_.token(at(node), trim(content(node)));
    if (element == "tag") srgs_.tag(at(node), content(node));
    if (element == "ruleref") read_reference(node);
    if (!is_bracket) read_tag_attribute(node);
    return is_bracket;
  }

  /// As in the drafts of SRGS, and in many grammars since.
  void read_tag_attribute(Node node) {
    if (!node.attribute("tag")) return;
    source_.nonstandard(at(node), "SRGS 1.0 has no tag attribute; write a <tag> element");
    srgs_.expansion().tag(at(node), composed(attribute(node, "tag")));
  }

  void leave(Node node) {
    if (name(node) == "one-of" && !srgs_.expansion().has_item()) {
      source_.nonstandard(at(node), "this <one-of> offers nothing; give it an <item>");
      srgs_.special(at(node), "VOID");
    }
    srgs_.expansion().close(at(node));
    read_tag_attribute(node);
    if (node.attribute("repeat")) {
      srgs_.repeat(at(node), attribute(node, "repeat"), attribute(node, "repeat-prob"));
    }
  }

  void begin_alternative(Node node) {
    if (name(node) != "item") {
      source_.nonstandard(at(node), "<one-of> holds only <item>s; put this inside one");
      if (name(node) == "tag") return;  // It goes with the item before it.
    }
    if (srgs_.expansion().has_item()) srgs_.expansion().bar(at(node));
    if (node.attribute("weight")) srgs_.expansion().weight(at(node), attribute(node, "weight"));
  }

  void read_reference(Node node) {
    if (node.attribute("special").empty() == node.attribute("uri").empty()) {
      source_.fail(at(node), "a <ruleref> takes either uri or special; give it one of them");
    }
    if (node.attribute("uri")) {
      srgs_.reference(at(node), attribute(node, "uri"), attribute(node, "type"));
    } else if (!srgs_.special(at(node), attribute(node, "special"))) {
      source_.fail(at(node), "there is no such special rule; write NULL, VOID or GARBAGE");
    }
  }

  /// Tokens are separated by white space, or enclosed in double quotes.
  void read_tokens(Node node) {
    const std::string text = text_of(node);
    const char* const start = trim(Text(at(node), source_.end()).substr(0, text.size())).data();
    for (Text rest = trim(text); !rest.empty(); rest = trim(rest)) {
      const bool is_quoted = rest.front() == '"';
      const std::size_t end = rest.find_first_of(is_quoted ? "\"" : " \t\r\n\"", 1);
      if (is_quoted && end == Text::npos) source_.fail(start, "a quote here is open; close it");
      srgs_.token(start, is_quoted ? rest.substr(1, end - 1) : rest.substr(0, end));
      rest.remove_prefix(is_quoted ? end + 1 : std::min(end, rest.size()));
    }
  }

  /// The text of an element that holds nothing else.
  std::string content(Node element) {
    std::string text;
    for (const Node child : element.children()) {
      if (!is_text(child)) {
        source_.fail(at(child),
                     fmt::format("<{}> holds only text; write '<' as &lt;", name(element)));
      }
      text += text_of(child);
    }
    return text;
  }

  std::string text_of(Node node) {
    if (node.type() == pugi::node_cdata || is_blank(node)) return node.value();
    Text written(at(node), source_.end());
    written = written.substr(0, written.find('<'));
    if (written.find('&') == Text::npos) return node.value();
    for (auto i = written.find('&'); i != Text::npos; i = written.find('&', i + 1)) {
      const Text rest = written.substr(i);
      const auto begins_rest = [&](Text escape) { return rest.starts_with(escape); };
      if (std::ranges::none_of(kEscapes, begins_rest)) {
        source_.nonstandard(rest.data(),
                            "this '&' is kept as it stands; write &amp; or a character");
      }
    }
    // Character references are a second way into the text, past the decoder.
    return composed(node.value());
  }

  /// SRGS lets a processor ignore the elements of other namespaces.
  void pass_over(Node node) {
    if (is_text(node)) {
      source_.nonstandard(trim(Text(at(node), source_.end())).data(),
                          "this text is outside any rule, and is ignored; move or remove it");
    } else if (name(node).find(':') != Text::npos || node.attribute("xmlns")) {
      source_.diagnostics().warn(
          Concern::nonstandard, source_.place(at(node)),
          fmt::format("the extension {} is ignored, with all that it holds", excerpt(node.name())));
    } else {
      source_.fail(at(node), fmt::format("SRGS has no element {} here; check its name and place",
                                         excerpt(node.name())));
    }
  }

  static constexpr Text kEscapes[] = {"&#", "&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};

  Source& source_;
  SrgsBuilder srgs_;
  Text prefix_;  ///< Of SRGS's elements, with its colon.
};

}  // namespace

Document read_grammar_element(Source& source, Node grammar, std::optional<Text> language) {
  return GrxmlReader(source).read(grammar, language);
}

std::vector<Document> read_xml(Source& source) {
  pugi::xml_document xml;
  const pugi::xml_parse_result result = xml.load_buffer(
      source.begin(), source.text().size(),
      pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata, pugi::encoding_utf8);
  for (const Node node : xml.children()) {
    if (node.type() == pugi::node_doctype && Text(node.value()).find("<!ENTITY") != Text::npos) {
      source.fail(place_in(source, node),
                  "entities are never expanded; write their text in, or use rules",
                  Error::Kind::unsupported);
    }
  }
  if (!result) {
    source.fail(place_in(source, result.offset),
                fmt::format("the XML is not well-formed ({}); mend it here or just before",
                            result.description()));
  }
  const Node root = xml.document_element();
  if (local_name(root) != "grammar" && local_name(root) != "vxml") {
    source.fail(place_in(source, root),
                fmt::format("this XML is no SRGS grammar: its root is {}, not 'grammar' or 'vxml'",
                            excerpt(root.name())),
                Error::Kind::unsupported);
  }
  if (const Node second = root.next_sibling(); second.type() == pugi::node_element) {
    source.fail(place_in(source, second),
                fmt::format("this stands outside <{}>; move it inside", local_name(root)));
  }
  if (local_name(root) == "vxml") return read_voicexml(source, root);
  std::vector<Document> one;
  one.push_back(read_grammar_element(source, root));
  return one;
}

}  // namespace espalier::detail
