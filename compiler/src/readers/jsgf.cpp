// JSpeech Grammar Format 1.0: `public <order> = [please] (/3/ tea | /1/ coffee) {drink};`
#include <fmt/core.h>

#include <utility>

#include "grammar/language.hpp"
#include "readers/bracket_syntax.hpp"
#include "readers/document.hpp"

namespace espalier::detail {
namespace {

using Text = std::string_view;
using Kind = Expansion::Kind;

/// What a quoted token or a tag holds. A backslash escapes only itself and the closing delimiter.
std::string unescape(Text delimited) {
  const Text text = inside(delimited);
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool escapes = text[i] == '\\' && i + 1 < text.size() &&
                         (text[i + 1] == '\\' || text[i + 1] == delimited.back());
    plain += text[escapes ? ++i : i];
  }
  return plain;
}

class JsgfReader {
 public:
  explicit JsgfReader(Source& source)
      : source_(source),
        document_{GrammarFormat::jsgf, source.place(source.begin())},
        builder_(source, document_.format, document_.expansions) {}

  Document read() && {
    const auto gap = c_gap(source_);
    const auto field = +(none_of(";\n") - kBlank);
    const auto locale = on(field, [this](Text tag) {
      if (is_language_tag(tag)) document_.language = tag;
    });
    const auto version = +kBlank >> one_of("Vv") >> "1.0" >>
                         -(+kBlank >> field >> +kBlank >> locale) >> *none_of(";\n") >> ';';
    const auto header =
        ("#JSGF" >> version) |
        on(gap >> -('#' >> *none_of(";\n") >> -x3::lit(';')), [this](Text at) {
          source_.nonstandard(at.data(), "the file should begin with the header '#JSGF V1.0;'");
        });
    const auto end = gap >> (';' | expected(source_, "';'"));
    const auto grammar_name = on(bare_token(";<"), [this](Text name) { document_.name = name; });
    const auto declaration =
        ("grammar" >> gap >> (grammar_name | expected(source_, "the grammar's name")) >> end) |
        on(x3::eps, [this](Text at) {
          source_.nonstandard(at.data(), "the grammar has no name; add a line 'grammar NAME;'");
        });
    const auto import = "import" >> gap >> (on(kRuleName, [this](Text name) { add_import(name); }) |
                                            expected(source_, "<grammar.rule> or <grammar.*>")) >>
                        end;
    const auto head = -on("public" >> gap, [this](Text) { rule_.is_public = true; }) >>
                      (on(kRuleName, [this](Text name) { begin_rule(name); }) |
                       expected(source_, "a rule, such as 'public <greeting> = hello;'")) >>
                      gap >> ('=' | expected(source_, "'=' after the rule's name"));
    const char* at = source_.begin();
    x3::parse(at, source_.end(), header >> gap >> declaration >> gap);
    while (at != source_.end()) {
      if (!x3::parse(at, source_.end(), import)) {
        x3::parse(at, source_.end(), head);
        read_body(at);
      }
      x3::parse(at, source_.end(), gap);
    }
    return std::move(document_);
  }

 private:
  static inline const auto kRuleName = '<' >> +none_of("<>\n") >> '>';

  void read_body(const char*& at) {
    const auto delimited = [](char first, char last) {
      return x3::lit(first) >> *(('\\' >> kAnyByte) | (kAnyByte - x3::lit(last))) >> x3::lit(last);
    };
    const auto item =
        on(bare_token(";=|*+<>()[]{}\""), [this](Text word) { bare_word(word); }) |
        on(kRuleName, [this](Text name) { reference(name); }) |
        on(delimited('"', '"'), [this](Text token) { words(token, unescape(token)); }) |
        on(delimited('{', '}'), [this](Text text) { tag(text); }) |
        on(one_of("*+"), [this](Text sign) { repeat(sign); }) |
        on(punctuation(builder_, source_), [this](Text) { last_operator_ = 0; });
    const auto gap = c_gap(source_);
    x3::parse(at, source_.end(),
              gap >> *(item >> gap) >>
                  (on(';', [this](Text end) { end_rule(end); }) |
                   expected(source_, "a word, a <rule> or the ';' that ends the rule")));
  }

  Text name_in(Text bracketed) {
    const Text name = trim(inside(bracketed));
    if (name.empty()) source_.expected(bracketed.data(), "a rule's name");
    if (name.size() + 2 != bracketed.size() || name.find_first_of(" \t") != Text::npos) {
      source_.nonstandard(bracketed.data(), "a rule's name may hold no spaces; remove them");
    }
    return name;
  }

  void add_import(Text bracketed) {
    const Text name = name_in(bracketed);
    if (name.find('.') == Text::npos) {
      source_.fail(bracketed.data(),
                   fmt::format("an import names a grammar and a rule; write <{}.*>", name));
    }
    if (!document_.definitions.empty()) {
      source_.nonstandard(bracketed.data(), "imports belong before the rules; move this one up");
    }
    document_.imports.push_back({std::string(name), source_.place(bracketed.data())});
  }

  void begin_rule(Text bracketed) {
    rule_.name = name_in(bracketed);
    rule_.place = source_.place(bracketed.data());
    if (rule_.name == "NULL" || rule_.name == "VOID") {
      source_.fail(bracketed.data(), "<NULL> and <VOID> are built in; choose another name");
    }
  }

  void end_rule(Text end) {
    rule_.body = builder_.finish(end.data());
    document_.define(std::exchange(rule_, {}), source_.diagnostics());
    last_operator_ = 0;
  }

  void bare_word(Text word) {
    if (word.starts_with("“") || word.starts_with("„")) {
      source_.diagnostics().warn(Concern::nonstandard, source_.place(word.data()),
                                 "a curly quote quotes nothing, and is part of the word; write \"");
    }
    words(word, word);
  }

  void words(Text written, Text text) {
    builder_.item(Kind::words, written.data(), text);
    last_operator_ = 0;
  }

  void reference(Text bracketed) {
    const Text name = name_in(bracketed);
    if (!builder_.special(bracketed.data(), name)) {
      builder_.item(Kind::reference, bracketed.data(), name);
    }
    last_operator_ = 0;
  }

  void tag(Text text) {
    note_operator(text);
    if (!builder_.has_item()) {
      source_.nonstandard(text.data(), "a tag belongs after the item it marks; put <NULL> first");
      builder_.special(text.data(), "NULL");
    }
    builder_.tag(text.data(), trim(unescape(text)));
  }

  void repeat(Text sign) {
    note_operator(sign);
    builder_.repeat(sign.data());
  }

  void note_operator(Text text) {
    const char previous = std::exchange(last_operator_, text.front());
    if (previous != 0 && !(previous == '{' && text.front() == '{')) {
      source_.nonstandard(text.data(),
                          "an item takes one '*' or '+', or else tags; put the item and its first "
                          "operator in parentheses");
    }
  }

  Source& source_;
  Document document_;
  ExpansionBuilder builder_;
  Document::Definition rule_;
  char last_operator_ = 0;  ///< The first character of the last item's last operator.
};

}  // namespace

Document read_jsgf(Source& source) { return JsgfReader(source).read(); }

}  // namespace espalier::detail
