#include "facade/missing_icu.hpp"

#include "language/segments.hpp"
#include "numbers/number_words.hpp"

namespace espalier::detail {
namespace {

bool has_digits(const Vocabulary& words) {
  for (std::uint32_t word = 0; word < words.size(); ++word) {
    if (has_digit(words[word])) return true;
  }
  return false;
}

/// The text may have digits where the grammar has words, or the reverse, and repair must know the
/// numbers so as to leave them alone.
bool needs_numbers(const Lattice& heard, const Settings& settings, Status status) {
  const bool is_parsed = status == Status::parsed;
  if (settings.options->repair && !is_parsed) return true;
  if (!heard.is_written() || settings.options->verbatim) return false;
  const auto says_digits = [&](const Arc& arc) { return has_digit(heard.spelling(arc.word)); };
  const auto lists_digits = [](const auto& list) { return has_digits(list->words()); };
  const ActiveGrammar& grammar = settings.grammar;
  return std::ranges::any_of(heard.arcs(), says_digits) ||
         (!is_parsed &&
          (has_digits(grammar.table->words) || std::ranges::any_of(grammar.lists, lists_digits)));
}

}  // namespace

void note_missing_icu(const Lattice& heard, const Settings& settings, Outcome& outcome) {
  const std::string_view tag = section(settings.grammar.table->sections, kLanguageSection);
  if (tag.empty() || Language(tag).is_english) return;
  // Looking for the module loads it, so that comes last.
  if (!needs_numbers(heard, settings, outcome.result.status) || has_icu()) return;
  outcome.is_proven = false;
  outcome.result.warnings.push_back({{heard.id()},
                                     "no-icu",
                                     "libespalier_icu.so was not found, so numbers in '" +
                                         std::string(tag) +
                                         "' match only as they are written; install it, or set "
                                         "ESPALIER_MODULE_DIR to its folder"});
}

}  // namespace espalier::detail
