// The grammars of a VoiceXML 2 page. Each field, form, menu or link that has any becomes a public
// rule, whose alternatives are its <grammar>s, its built-in type, and its <option>s or <choice>s.
#include <fmt/core.h>

#include <map>

#include "grammar/limits.hpp"
#include "readers/xml.hpp"
#include "table/tag_formats.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

class VoiceXmlReader {
 public:
  VoiceXmlReader(Source& source, pugi::xml_node vxml)
      : source_(source),
        vxml_(vxml),
        page_{GrammarFormat::grxml, source.place(place_in(source, vxml))} {
    page_.language = attribute(vxml, "xml:lang");
    page_.base = attribute(vxml, "xml:base");
    page_.tag_format = kLiteralTags;
  }

  std::vector<Document> read() && {
    for (Node node = vxml_.first_child(); node;) {
      if (enter(node) && node.first_child()) {
        node = node.first_child();
        continue;
      }
      while (!node.next_sibling() && node.parent() != vxml_) node = node.parent();
      node = node.next_sibling();
    }
    if (page_.definitions.empty()) {
      source_.diagnostics().fail(page_.place,
                                 "this VoiceXML page has no grammar; give a field a <grammar>, a "
                                 "type or <option>s");
    }
    if (page_.language.empty() && !inline_.empty()) page_.language = inline_.front().language;
    inline_.insert(inline_.begin(), std::move(page_));
    return std::move(inline_);
  }

 private:
  using Node = pugi::xml_node;
  using Text = std::string_view;
  using Kind = Expansion::Kind;

  SourcePlace place(Node node) {
    SourcePlace place = source_.place(place_in(source_, node));
    place.file = page_.place.file;
    return place;
  }

  ExpansionId add(Kind kind, SourcePlace at, Text text, std::vector<ExpansionId> parts = {}) {
    return page_.expansions.add({kind, at, std::string(text), std::move(parts)});
  }

  /// Says whether the node's children come next.
  bool enter(Node node) {
    const Text element = local_name(node);
    if (element == "grammar") read_grammar(node);
    if (element == "option" || element == "choice" || element == "link") read_option(node);
    if (const Text type = attribute(node, "type"); element == "field" && !type.empty()) {
      for (const Text mode : {"grammar", "dtmf"}) {
        offer(node, add(Kind::reference, place(node), fmt::format("builtin:{}/{}", mode, type)));
      }
    }
    return element != "grammar" && element != "metadata";
  }

  /// Adds an alternative to the rule of the element that `node` is or belongs to.
  void offer(Node node, ExpansionId alternative) {
    if (const Text element = local_name(node); element == "option" || element == "choice") {
      const Text value = value_of(node);
      std::string literal;
      for (const char byte : value) literal.append(byte == '\\' ? 2 : 1, byte);
      if (!value.empty()) alternative = add(Kind::tag, place(node), literal, {alternative});
      node = node.parent();
    }
    const auto [body, is_new] = bodies_.try_emplace(node);
    if (is_new) {
      body->second = add(Kind::choice, place(node), {});
      page_.define({free_name(node), place(node), true, body->second}, source_.diagnostics());
    }
    page_.expansions[body->second].parts.push_back(alternative);
  }

  std::string free_name(Node node) {
    Text stem = attribute(node, "name");
    if (stem.empty()) stem = attribute(node, "id");
    if (stem.empty()) stem = local_name(node);
    std::string name(stem);
    for (std::size_t& serial = serials_[stem]; page_.find(name) != nullptr;) {
      name = fmt::format("{}_{}", stem, 2 + serial++);
    }
    return name;
  }

  static Text value_of(Node option) {
    for (const char* const name : {"value", "next", "event"}) {
      if (option.attribute(name)) return attribute(option, name);
    }
    return trim(option.text().get());
  }

  void read_option(Node node) {
    // A choice's own grammar takes the place of its text.
    const bool has_grammar =
        !node.find_child([](Node n) { return local_name(n) == "grammar"; }).empty();
    std::string words;
    for (const Node child : node.children()) {
      if (is_text(child) && !has_grammar) (words += composed(child.value())) += ' ';
    }
    if (!trim(words).empty()) offer(node, add(Kind::words, place(node), words));

    std::string keys;
    for (const char key : attribute(node, "dtmf")) keys += {key, ' '};
    constexpr int kNumberedChoices = 9;
    if (keys.empty() && local_name(node) == "choice" &&
        attribute(node.parent(), "dtmf") == "true") {
      if (const int key = ++numbered_[node.parent()]; key <= kNumberedChoices) {
        keys = std::to_string(key);
      }
    }
    if (!keys.empty()) offer(node, add(Kind::words, place(node), keys));
  }

  void read_grammar(Node grammar) {
    if (grammar.attribute("srcexpr")) {
      source_.diagnostics().tolerate(Concern::undefined, place(grammar),
                                     "srcexpr is known only when the page runs, so this grammar "
                                     "is left out; name it with src");
      return;
    }
    if (grammar.attribute("src")) {
      const Text uri = attribute(grammar, "src");
      if (uri.empty()) source_.diagnostics().fail(place(grammar), "this src is empty; name a file");
      return offer(grammar.parent(), add(Kind::reference, place(grammar), uri));
    }
    if (inline_.size() == kMaxGrammarFiles) {
      source_.diagnostics().fail(
          place(grammar),
          fmt::format("the page has more than {} grammars; split it", inline_.size()),
          Error::Kind::too_large);
    }
    const Document& document = inline_.emplace_back(read_inline(grammar));
    const std::vector<Document::Entry> entries = document.entries(source_.diagnostics());
    for (const Document::Entry& entry : entries) {
      if (!entry.is_active) continue;
      // A reference means the rule of the file that it stands in.
      offer(grammar.parent(), add(Kind::reference, entry.rule->place, '#' + entry.rule->name));
    }
  }

  Document read_inline(Node grammar) {
    if (grammar.find_child([](Node child) { return child.type() == pugi::node_element; })) {
      source_.begin_part();
      return read_grammar_element(source_, grammar, attribute(vxml_, "xml:lang"));
    }
    std::string text;
    for (const Node child : grammar.children()) text += composed(child.value());
    const Text rules = trim(text);
    const Text type = attribute(grammar, "type");
    const bool has_header = rules.starts_with("#ABNF") || rules.starts_with("#JSGF");
    if (type.ends_with("gsl") || rules.starts_with(";GSL") ||
        (type.empty() && rules.starts_with('['))) {
      source_.diagnostics().fail(
          place(grammar), "this is a Nuance GSL grammar, which is not read; write it in SRGS",
          Error::Kind::unsupported);
    }
    if (rules.empty()) source_.diagnostics().fail(place(grammar), "this grammar is empty; fill it");

    // VoiceXML 1.0 lets JSGF be the body of a rule and no more.
    const bool is_fragment =
        !has_header && rules.substr(0, rules.find('{')).find('=') == Text::npos;
    std::string whole(rules);
    if (is_fragment) whole = "#JSGF V1.0; grammar inline; public <inline> = " + whole + "\n;";
    const auto skipped = std::count(std::as_const(text).data(), rules.data(), '\n');
    const std::string name = source_.diagnostics().files()[page_.place.file];
    Source part(std::move(whole), name, source_.diagnostics(),
                place(grammar.first_child()).line + static_cast<std::uint32_t>(skipped));
    const bool is_jsgf = is_fragment || rules.starts_with("#JSGF") || type.ends_with("jsgf");
    return is_jsgf ? read_jsgf(part) : read_abnf(part);
  }

  Source& source_;
  Node vxml_;
  Document page_;
  std::vector<Document> inline_;
  std::map<Node, ExpansionId> bodies_;
  std::map<Node, int> numbered_;
  std::map<Text, std::size_t> serials_;
};

}  // namespace

std::vector<Document> read_voicexml(Source& source, pugi::xml_node vxml) {
  return VoiceXmlReader(source, vxml).read();
}

}  // namespace espalier::detail
