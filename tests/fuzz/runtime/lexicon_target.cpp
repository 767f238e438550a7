#include "espalier/lexicon.hpp"
#include "espalier/word_list.hpp"
#include "fuzz/memory_file.hpp"
#include "fuzz/target.hpp"
#include "lexicon/pronunciations.hpp"
#include "support/access.hpp"

namespace espalier::fuzz {
namespace {

const Target kLexicon("lexicon", [](std::string_view bytes) {
  const bool is_used = Choices(bytes).next(2) == 1;
  const Lexicon lexicon = Lexicon::load(MemoryFile(bytes).path());
  require(lexicon.size() > 0, "a lexicon has a word");
  if (!is_used) return;
  const detail::Pronunciations& entries = detail::Access::data(lexicon);
  for (const char32_t unit : entries.guess("lamb"))
    require(unit < entries.units().size(), "a guess is in the lexicon's units");
});

const Target kWords("words", [](std::string_view bytes) {
  require(WordList::load(MemoryFile(bytes).path()).size() <= 1100 * bytes.size(),
          "a phrase takes up bytes");
});

}  // namespace
}  // namespace espalier::fuzz
