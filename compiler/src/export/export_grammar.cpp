#include <fmt/core.h>

#include <algorithm>

#include "export/writers.hpp"
#include "support/access.hpp"
#include "text/unicode.hpp"

namespace espalier {

using namespace detail;

namespace {

ExportedGrammar write(const SpokenGrammar& spoken, ExportFormat format,
                      const ExportLimits& limits) {
  switch (format) {
    case ExportFormat::prompt: return write_prompt(spoken, limits.max_tokens);
    case ExportFormat::words: return write_words(spoken, false);
    case ExportFormat::words_json: return write_words(spoken, true);
    case ExportFormat::arpa: return write_arpa(spoken);
    case ExportFormat::fsg: return write_fsg(spoken, limits.max_transitions);
    case ExportFormat::gbnf: return write_gbnf(spoken);
  }
  throw Error(Error::Kind::usage, {}, "there is no such format to export to");
}

void note_digits(const SpokenGrammar& spoken, ExportedGrammar& result) {
  std::vector<std::string> numerals;
  for (const std::string_view word : spoken.words()) {
    if (word.find_first_of("0123456789") != word.npos) numerals.emplace_back(word);
  }
  if (numerals.empty()) return;
  result.notes.push_back(fmt::format(
      "the recogniser's dictionary must have the words with digits: {}", some_names(numerals)));
}

}  // namespace

std::string detail::some_names(const std::vector<std::string>& names) {
  constexpr std::size_t kShown = 3;
  std::string text;
  for (std::size_t i = 0; i < std::min(kShown, names.size()); ++i) {
    text += (i == 0 ? "" : ", ") + excerpt(names[i]);
  }
  return names.size() > kShown ? fmt::format("{} and {} more", text, names.size() - kShown) : text;
}

ExportedGrammar export_grammar(const Table& table, ExportFormat format, const ParseOptions& options,
                               const ExportLimits& limits) {
  const SpokenGrammar spoken(Access::data(table), options);
  ExportedGrammar result = write(spoken, format, limits);
  if (spoken.has_loose_affixes) {
    result.is_exact = false;
    result.notes.emplace_back(
        "the grammar's prefixes and suffixes make too many words, so each is a word of its own");
  }
  if (!spoken.unfilled.empty()) {
    result.notes.push_back(fmt::format("no word list fills {}, so those sentences are left out",
                                       some_names(spoken.unfilled)));
  }
  if (format != ExportFormat::prompt && format != ExportFormat::gbnf) note_digits(spoken, result);
  return result;
}

}  // namespace espalier
