// One target for each grammar reader. What a reader accepts goes on to become a table.
#include <array>
#include <cmath>
#include <optional>

#include "automaton/build_table.hpp"
#include "espalier/grammar_export.hpp"
#include "fuzz/target.hpp"
#include "readers/read_grammar.hpp"

namespace espalier::fuzz {
namespace {

using detail::Grammar;

/// Stands in for the disk, so that no input can name a real file. `second` is the input's own.
std::optional<std::string> read_part(const std::filesystem::path& path, std::string_view second) {
  if (!second.empty() && (path == "main.voca" || path.stem() == "second"))
    return std::string(second);
  if (path == "parts.gram") return "#JSGF V1.0; grammar parts; public <b> = b [<c>]; <c> = c {t};";
  if (path == "main.voca") return "% NS_B\n<s> sil\n% FRUIT\nfig f ih g\nfig f iy g\n";
  if (path == "parts.grxml") {
    return "<grammar root='b' tag-format='semantics/1.0'>"
           "<rule id='b' scope='public'>b<tag>out = 1</tag></rule></grammar>";
  }
  return {};
}

void check_model(const Grammar& grammar) {
  const auto exists = [&](auto symbol) { return detail::raw(symbol) < grammar.symbols.size(); };
  require(!grammar.entries.empty(), "a grammar has an entry");
  for (const Grammar::Rule& rule : grammar.rules) {
    require(std::isfinite(rule.weight) && rule.weight <= 0, "a weight is a log probability");
    require(exists(rule.head), "a head is a symbol");
    for (const auto symbol : rule.body) require(exists(symbol), "a body holds symbols");
  }
}

Function reading(const char* format) {
  return [format](std::string_view bytes) {
    constexpr std::size_t kMostRules = 500;
    constexpr std::size_t kMostStates = 2000;
    Choices choices(bytes);
    const char* const start = choices.among({"", "a", "<a>"});
    const char* const language = choices.among({"", "de"});
    const std::string_view second = take_second_file(bytes);
    const auto read = [&](CompileOptions options) {
      options.start = start;
      options.language = language;
      const auto disk = [&](const std::filesystem::path& path) { return read_part(path, second); };
      return detail::read_grammar(std::string(bytes), options, "main.gram", disk).grammar;
    };
    const Grammar grammar = read({.format = format});
    check_model(grammar);
    if (grammar.rules.size() > kMostRules) return;

    const std::string file = detail::build_table(grammar, kMostStates).to_bytes();
    try {
      Table::from_bytes(file);
    } catch (const Error&) {
      require(false, "a table that was written can be loaded");
    }
    // Just one further check, so that the time goes to the reader.
    constexpr std::array kExports = {ExportFormat::prompt, ExportFormat::fsg, ExportFormat::gbnf};
    const std::size_t turn = bytes.size() % (kExports.size() + 2);
    if (turn < kExports.size()) {
      require(
          !export_grammar(Table::from_bytes(file), kExports[turn], {}, {kMostStates}).text.empty(),
          "an export has a text");
    } else if (turn == kExports.size()) {
      require(read({.format = format, .strict = true}).rules.size() == grammar.rules.size(),
              "strictness changes no grammar that it accepts");
    } else {
      check_model(read({}));
    }
  };
}

const Target kCfg("cfg", reading("cfg"));
const Target kJsgf("jsgf", reading("jsgf"));
const Target kAbnf("abnf", reading("abnf"));
const Target kGrxml("grxml", reading("grxml"));
const Target kGbnf("gbnf", reading("gbnf"));
const Target kPhrases("phrases", reading("phrases"));
const Target kJulius("julius", reading("julius"));

}  // namespace
}  // namespace espalier::fuzz
