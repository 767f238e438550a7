// The readers of intents and of lists with values. What they accept goes on to give a meaning.
#include "automaton/build_table.hpp"
#include "espalier/intent.hpp"
#include "espalier/parser.hpp"
#include "espalier/reports.hpp"
#include "fuzz/target.hpp"
#include "input/decode.hpp"
#include "intents/home_assistant.hpp"
#include "intents/rhasspy.hpp"
#include "lists/list_files.hpp"
#include "readers/read_grammar.hpp"

namespace espalier::fuzz {
namespace {

/// Stands in for the disk, so that no input can name a real file.
std::optional<std::string> read_slot_file(const std::filesystem::path& path,
                                          std::string_view second) {
  if (path == "slots/second") return std::string(second);
  return path == "slots/tunes" ? std::optional("(slow waltz):1\nreel\n") : std::nullopt;
}

Function reading_intents(const char* format, bool (*recognises)(std::string_view)) {
  return [format, recognises](std::string_view bytes) {
    constexpr std::size_t kMostRules = 2000;
    const std::string_view second = take_second_file(bytes);
    recognises(bytes);
    const auto disk = [&](const std::filesystem::path& path) {
      return read_slot_file(path, second);
    };
    const detail::Grammar grammar =
        detail::read_grammar(std::string(bytes), {.format = format}, "main", disk).grammar;
    if (grammar.rules.size() > kMostRules) return;
    const Table table = Table::from_bytes(detail::build_table(grammar, kMostRules).to_bytes());
    std::string sentence;
    for (const std::string& word : SentenceGenerator(table, {}).next()) sentence += word + ' ';
    ParseOptions options;
    options.context = {{"area", "Hall"}};
    const Result result = Parser(table).parse(Lattice::from_sentence(sentence), options);
    const std::string meaning = intent(result);
    require(detail::compact_json(meaning).has_value(), "a meaning is JSON");
    require((meaning == "null") == result.tree.empty(), "every parse has an intent");
  };
}

const Target kIntents("intents",
                      reading_intents("intents", detail::intents::looks_like_home_assistant));
const Target kRhasspy("rhasspy", reading_intents("rhasspy", detail::intents::looks_like_rhasspy));

const Target kValues("values", [](std::string_view bytes) {
  const std::string text = detail::decode_text(std::string(bytes), "list");
  const std::vector<WordList::Entry> entries = detail::looks_like_json_list(text)
                                                   ? detail::read_json_list(text, "list", "name")
                                                   : detail::read_value_rows(text, "list");
  for (const WordList::Entry& entry : entries) {
    require(!entry.is_json || detail::compact_json(entry.value), "a value is what it says it is");
  }
  require(WordList::with_values(entries).size() <= entries.size(), "an entry has one phrase");
});

}  // namespace
}  // namespace espalier::fuzz
