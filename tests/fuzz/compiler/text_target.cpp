// Plain text, and its readings: numbers, marks and spellings, matched with a grammar's words.
#include <array>
#include <vector>

#include "espalier/compiler.hpp"
#include "espalier/lattice_io.hpp"
#include "espalier/parser.hpp"
#include "espalier/text.hpp"
#include "fuzz/target.hpp"

namespace espalier::fuzz {
namespace {

constexpr std::array kLanguages = {"en", "en-GB", "de", "fr", "ru", "tr", "zh", "xx"};

constexpr std::string_view kRules = R"(#ABNF 1.0;
root $s; $s = ($word | $name)<1->; $name = Ida;
$word = a | and | oh | one | two | three | twenty | thirty | hundred | thousand | million | point |
  minus | half | third | quarters | past | to | p | m | june | the | of | dollars | cents | percent |
  degrees | double | eighties | 3 | 21.5 | 22nd | "6:30" | 1905 | "$3.50" | "#" | "(" | TV | us | US |
  no. | check-in | it's | l' | eau | drei | trois | три | ışık | 打开 | 三)";
constexpr std::array kFurtherRules = {";", "| ev | \u2060ler | un\u2060;", "| say $GARBAGE;"};

struct Readers {
  Parser parser;
  TextMatcher matcher;
};

Readers& readers_for(std::size_t language, std::size_t further) {
  static std::array<std::array<std::optional<Readers>, kFurtherRules.size()>, kLanguages.size()>
      all;
  std::optional<Readers>& readers = all[language][further];
  if (!readers) {
    const std::string grammar = std::string(kRules) + kFurtherRules[further];
    try {
      readers.emplace(
          Readers{Parser(compile_string(grammar, {.language = kLanguages[language]}).table),
                  TextMatcher(kLanguages[language])});
    } catch (const Error& error) {
      require(false, error.what());
    }
  }
  return *readers;
}

/// A sentence, and then the phrases of a word list, a line each.
const Target kText("text", [](std::string_view bytes) {
  constexpr std::size_t kLongest = 200;
  constexpr std::size_t kLongestRepaired = 20;
  Choices choices(bytes);
  const std::size_t language = choices.next(kLanguages.size());
  Readers& readers = readers_for(language, choices.next(kFurtherRules.size()));
  auto lines =
      LatticeReader::from_bytes(std::string(bytes.substr(0, kLongest)), "fuzz", {.format = "text"});
  const std::optional<Lattice> sentence = lines.next();
  if (!sentence) return;
  const auto text_of = [](const Lattice& lattice) {
    std::string text;
    for (const Arc& arc : lattice.arcs()) text.append(lattice.spelling(arc.word)) += ' ';
    return text;
  };
  std::vector<std::string> phrases;
  while (const std::optional<Lattice> line = lines.next()) phrases.push_back(text_of(*line));

  ParseOptions options;
  options.budget.actions = 2000;
  if (!phrases.empty()) options.words.emplace("name", WordList(phrases));
  switch (choices.next(5)) {
    case 1: options.nbest = 2, options.confidence.emplace(); break;
    case 2: options.fallback.emplace(); break;
    case 3:
      if (bytes.size() < kLongestRepaired) options.repair.emplace();
      break;
    case 4:
      for (std::string& phrase : phrases)
        phrase = readers.matcher.plain(phrase.substr(0, phrase.find(' ')));
      readers.matcher.readings(text_of(*sentence), phrases);
      return;
    default: break;
  }
  readers.parser.parse(*sentence, options);
});

}  // namespace
}  // namespace espalier::fuzz
