#include "espalier/lexicon.hpp"
#include "espalier/word_list.hpp"
#include "fuzz/memory_file.hpp"
#include "fuzz/target.hpp"

namespace espalier::fuzz {
namespace {

const Target kLexicon("lexicon", [](std::string_view bytes) {
  require(Lexicon::from_bytes(std::string(bytes)).size() > 0, "a lexicon has a word");
});

const Target kWords("words", [](std::string_view bytes) {
  require(WordList::load(MemoryFile(bytes).path()).size() <= 1100 * bytes.size(),
          "a phrase takes up bytes");
});

}  // namespace
}  // namespace espalier::fuzz
