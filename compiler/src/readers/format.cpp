#include "readers/format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "readers/spirit.hpp"

namespace espalier::detail {

GrammarFormat grammar_format_named(std::string_view name) {
  constexpr std::array<std::string_view, 7> kNames = {"cfg",  "jsgf",    "abnf",  "grxml",
                                                      "gbnf", "phrases", "julius"};
  const auto* const found = std::ranges::find(kNames, name);
  if (found == kNames.end()) {
    throw Error(Error::Kind::usage, {},
                fmt::format("{} is no grammar format; choose cfg, jsgf, abnf, grxml, gbnf, "
                            "phrases, julius, intents or rhasspy",
                            excerpt(name)));
  }
  return static_cast<GrammarFormat>(found - kNames.begin());
}

GrammarFormat detect_grammar_format(Source& source) {
  const auto begins = [&](const auto& parser) {
    return x3::parse(source.begin(), source.end(), *kSpace >> parser);
  };
  const auto header = x3::lit("#JSGF") | "#jsgf" | "#ABNF";
  const auto comments = *(kSpace | kCComment | (kHashComment - header));
  if (begins(comments >> "#ABNF")) return GrammarFormat::abnf;
  if (begins(comments >> header)) return GrammarFormat::jsgf;

  const auto name = +(none_of(" \t\n") - "->" - "::=") >> *kBlank;
  const auto bracketed = '<' >> *none_of("<>=\n") >> '>' >> *kSpace;
  if (begins('[' >> *kSpace >> one_of("\"]"))) return GrammarFormat::phrases;
  if (begins('<' >> one_of("?!"))) return GrammarFormat::grxml;
  if (begins(comments >> !x3::lit('<') >> name >> "::=")) return GrammarFormat::gbnf;
  if (begins(comments >> ('%' | (name >> (x3::lit("->") | '\\'))))) return GrammarFormat::cfg;
  if (begins(comments >> ((-("public" >> *kSpace) >> bracketed >> one_of("=:")) |
                          ((x3::lit("grammar") | "import") >> kSpace)))) {
    return GrammarFormat::jsgf;
  }
  if (begins('<' >> *none_of(" >") >> one_of(" >") >> &(*none_of("<") >> '<'))) {
    return GrammarFormat::grxml;
  }
  if (begins(comments >> ((-((x3::lit("public") | "private" | "root") >> *kSpace) >> '$') |
                          ((x3::lit("language") | "mode" | "tag-format") >> kSpace)))) {
    return GrammarFormat::abnf;
  }
  const auto colon = *kBlank >> ':';
  const auto start_rule = *kBlank >> 'S' >> colon;
  if (begins(comments >> &(+none_of(" \t\n:") >> colon) >>
             *(!start_rule >> *none_of("\n") >> '\n') >> start_rule)) {
    return GrammarFormat::julius;
  }
  // The CFG reader has the most to say about an empty file or a faulty first rule.
  if (begins(comments >> x3::eoi) || source.text().find("->") != std::string_view::npos) {
    return GrammarFormat::cfg;
  }
  const char* statement = source.begin();
  x3::parse(statement, source.end(), comments);
  source.fail(statement,
              "this does not look like a grammar; give NLTK rules (S -> 'hello'), JSGF, SRGS, "
              "VoiceXML, GBNF, Julius, a JSON list of phrases or Home Assistant's intents, or name "
              "the format",
              Error::Kind::unsupported);
}

std::string declared_encoding(std::string_view bytes) {
  std::string encoding;
  const auto name = on(+(kAsciiLetter | kDigit | one_of("-_.:")),
                       [&](std::string_view text) { encoding = text; });
  const auto version = +kBlank >> +none_of(" \t\n;") >> +kBlank;
  const auto xml = "<?xml" >> *(none_of(">") - "encoding") >> "encoding" >> +one_of(" \t=\"'");
  x3::parse(bytes.data(), bytes.data() + bytes.size(),
            *kSpace >> (((x3::lit("#JSGF") | "#ABNF") >> version) | xml) >> name);
  // JSGF borrows Java's names, such as ISO8859_1.
  if (encoding.starts_with("ISO") || encoding.starts_with("EUC")) {
    std::ranges::replace(encoding, '_', '-');
  }
  return encoding;
}

}  // namespace espalier::detail
