// GBNF, the grammar syntax of whisper.cpp and llama.cpp: `move ::= piece " to " [a-h] [1-8]`.
// Its terminals are characters; readers/spelling.hpp makes words of them.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "readers/characters.hpp"
#include "readers/document.hpp"
#include "readers/expansion_builder.hpp"
#include "readers/numbers.hpp"
#include "readers/spelling.hpp"
#include "readers/spirit.hpp"

namespace espalier::detail {
namespace {

using Text = std::string_view;
using Kind = Expansion::Kind;
using Ranges = std::vector<std::pair<char32_t, char32_t>>;

const auto kName = +(kAsciiLetter | kDigit | one_of("-_"));
const auto kLineGap = *(kBlank | kHashComment);
const auto kGap = *(kSpace | kHashComment);
const auto kRuleEnd = kGap >> ((kName >> kLineGap >> "::=") | x3::eoi);
const auto kLiteral = '"' >> *(('\\' >> kAnyByte) | none_of("\"")) >> '"';
const auto kClass = '[' >> *(('\\' >> kAnyByte) | none_of("]")) >> ']';
const auto kBounds = '{' >> *none_of("}\n") >> '}';

Ranges complement(Ranges ranges) {
  std::ranges::sort(ranges);
  Ranges others;
  char32_t next = 0;
  for (const auto& [first, last] : ranges) {
    if (next < first) others.emplace_back(next, first - 1);
    next = std::max<char32_t>(next, last + 1);
  }
  if (next <= kLastCharacter) others.emplace_back(next, kLastCharacter);
  return others;
}

class GbnfReader {
 public:
  explicit GbnfReader(Source& source)
      : source_(source),
        document_{GrammarFormat::gbnf, source.place(source.begin())},
        builder_(source, document_.format, document_.expansions) {}

  Document read() && {
    const auto item =
        on(kName, [this](Text name) { builder_.item(Kind::reference, name.data(), name); }) |
        on(kLiteral, [this](Text text) { literal(text); }) |
        on(kClass, [this](Text text) { character_class(text); }) |
        on('.', [this](Text at) { characters(at, complement({})); }) |
        on(one_of("*+?"), [this](Text sign) { builder_.repeat(sign.data()); }) |
        on(kBounds, [this](Text text) { bounds(text); }) |
        on('(', [this](Text at) { builder_.open(at.data()); }) |
        on(')', [this](Text at) { builder_.close(at.data()); }) |
        on('|', [this](Text at) { builder_.bar(at.data()); }) |
        on('\n' >> kGap, [this](Text gap) { line_break(gap); }) |
        refuse(one_of("\"[{"), source_, "this is never closed; close it") |
        refuse(-x3::lit('!') >> '<', source_,
               "a model's tokens have no meaning in a lattice; write the text in quotes") |
        expected(source_, "a name, a \"literal\", a [class] or an operator");
    const auto rule = (on(kName,
                          [this](Text name) {
                            rule_ = {std::string(name), source_.place(name.data())};
                          }) |
                       expected(source_, "a rule, such as root ::= \"hello\"")) >>
                      kLineGap >> ("::=" | expected(source_, "'::=' after the rule's name")) >>
                      kLineGap >> *(!kRuleEnd >> item >> kLineGap) >>
                      on(x3::eps, [this](Text at) { end_rule(at); });
    x3::parse(source_.begin(), source_.end(), kGap >> *(!x3::eoi >> rule >> kGap));
    return std::move(document_);
  }

 private:
  void end_rule(Text at) {
    rule_.body = builder_.finish(at.data());
    document_.define(std::move(rule_), source_.diagnostics());
  }

  void line_break(Text gap) {
    if (builder_.is_nested() || !builder_.has_item()) return;
    source_.nonstandard(gap.data() + gap.size(),
                        "in GBNF the line break before this ends the rule; break after a '|' or "
                        "inside parentheses");
  }

  /// Removes one character, perhaps an escape, from the front of `text`.
  char32_t take(Text& text) {
    if (text.front() != '\\') return take_character(text).code;
    const char* const at = text.data();
    const char letter = text[1];
    text.remove_prefix(2);
    if (letter == 'n') return '\n';
    if (letter == 'r') return '\r';
    if (letter == 't') return '\t';
    if (Text("\\\"[]-^").find(letter) != Text::npos) return letter;
    const std::size_t digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
    std::uint32_t value = 0;
    if (digits == 0 || digits > text.size() ||
        std::from_chars(text.data(), text.data() + digits, value, 16).ptr != text.data() + digits ||
        !is_character(value)) {
      source_.fail(at, R"(this is no escape; write \n, \r, \t, \\, \", \[, \], \xHH or \uHHHH)");
    }
    text.remove_prefix(digits);
    return value;
  }

  void literal(Text quoted) {
    std::string text;
    for (Text rest = inside(quoted); !rest.empty();) append_character(text, take(rest));
    builder_.item(Kind::words, quoted.data(), text);
  }

  void character_class(Text bracketed) {
    Text rest = inside(bracketed);
    const bool is_negated = rest.starts_with('^');
    if (is_negated) rest.remove_prefix(1);
    Ranges ranges;
    while (!rest.empty()) {
      const char32_t first = take(rest);
      const bool is_range = rest.size() > 1 && rest.front() == '-';
      if (is_range) rest.remove_prefix(1);
      ranges.emplace_back(first, is_range ? take(rest) : first);
      if (ranges.back().second < first) {
        source_.fail(bracketed.data(), "a range in this class runs backwards; swap its ends");
      }
    }
    characters(bracketed, is_negated ? complement(std::move(ranges)) : ranges);
  }

  void characters(Text at, const Ranges& ranges) {
    std::string text;
    for (const auto& [first, last] : ranges) {
      append_character(text, first);
      append_character(text, last);
    }
    builder_.item(Kind::characters, at.data(), text);
  }

  void bounds(Text braced) {
    builder_.repeat(braced.data(), read_repeat(inside(braced), ',', source_.place(braced.data()),
                                               source_.diagnostics()));
  }

  Source& source_;
  Document document_;
  ExpansionBuilder builder_;
  Document::Definition rule_;
};

}  // namespace

Document read_gbnf(Source& source, std::string_view start) {
  Document document = GbnfReader(source).read();
  if (document.definitions.empty()) return document;
  if (start.empty() && document.find("root") == nullptr) {
    start = document.definitions.front().name;
    source.nonstandard(source.begin(), fmt::format("there is no rule named root, so {} is the "
                                                   "start; rename it",
                                                   excerpt(start)));
  }
  return spell_words(document, {std::string(start.empty() ? "root" : start), document.place},
                     source.diagnostics());
}

}  // namespace espalier::detail
