// The tags of a grammar, run for one of its sentences.
#ifdef ESPALIER_HAS_SISR
#include "automaton/build_table.hpp"
#include "espalier/parser.hpp"
#include "espalier/reports.hpp"
#include "espalier/sisr.hpp"
#include "fuzz/target.hpp"
#include "readers/read_grammar.hpp"

namespace espalier::fuzz {
namespace {

const Target kSisr("sisr", [](std::string_view bytes) {
  constexpr std::size_t kMostRules = 200;
  const auto no_disk = [](const std::filesystem::path&) { return std::optional<std::string>(); };
  const detail::Grammar grammar =
      detail::read_grammar(std::string(bytes), {}, "main", no_disk).grammar;
  if (grammar.rules.size() > kMostRules) return;
  const Table table = Table::from_bytes(detail::build_table(grammar, kMostRules).to_bytes());
  std::string sentence;
  for (const std::string& word : SentenceGenerator(table, {}).next()) sentence += word + ' ';
  const Result result =
      Parser(table).parse(Lattice::from_sentence(sentence), {.budget = {.actions = 20'000}});
  const std::string json = meaning(table, result, {.max_seconds = 0.1, .max_bytes = 1U << 22U});
  require(!json.empty(), "a meaning has a text");
});

}  // namespace
}  // namespace espalier::fuzz
#endif
