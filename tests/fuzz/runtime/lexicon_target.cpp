#include "espalier/lexicon.hpp"
#include "fuzz/target.hpp"

namespace espalier::fuzz {
namespace {

const Target kLexicon("lexicon", [](std::string_view bytes) {
  require(Lexicon::from_bytes(std::string(bytes)).size() > 0, "a lexicon has a word");
});

}  // namespace
}  // namespace espalier::fuzz
