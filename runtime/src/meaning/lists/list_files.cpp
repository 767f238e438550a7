#include "espalier/word_list.hpp"

#include <algorithm>

#include "active/list_data.hpp"
#include "input/decode.hpp"
#include "lists/list_files.hpp"
#include "support/usage.hpp"
#include "text/files.hpp"
#include "text/unicode.hpp"

namespace espalier {
namespace {

/// Less the empty cells that a spreadsheet leaves around its one column.
std::string_view trimmed(std::string_view line) {
  const auto is_padding = [](char c) { return c == ' ' || c == '\t' || c == ',' || c == ';'; };
  while (!line.empty() && is_padding(line.front())) line.remove_prefix(1);
  while (!line.empty() && is_padding(line.back())) line.remove_suffix(1);
  return line;
}

/// The text of a cell in quotes, where a quote is written twice; nothing if it is not one such
/// cell.
std::optional<std::string> unquoted(std::string_view cell) {
  if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') return std::nullopt;
  std::string text;
  for (std::size_t i = 1; i + 1 < cell.size(); ++i) {
    text += cell[i];
    if (cell[i] == '"' && (++i + 1 == cell.size() || cell[i] != '"')) return std::nullopt;
  }
  return text;
}

/// A comma within one name is harmless, but where every line has one, nothing would ever match.
void add_lines(std::string_view text, const std::string& file, detail::PhraseTrie& trie) {
  std::size_t phrases = 0;
  std::size_t with_columns = 0;
  Location first{file};
  for (std::uint32_t number = 1; !text.empty(); ++number) {
    const std::string_view line = trimmed(detail::take_line(text));
    if (line.empty() || (number == 1 && line == "sep=")) continue;
    if (++phrases == 1) first.line = number;
    const std::optional<std::string> cell = unquoted(line);
    if (!cell && std::ranges::any_of(line, [](char c) { return c == ',' || c == ';'; })) {
      ++with_columns;
    }
    trie.add(cell ? *cell : line);
  }
  if (phrases == 0 || with_columns < phrases) return;
  throw Error(Error::Kind::malformed, first,
              "every line has a comma or a semicolon, as in a table; give one phrase a line, in "
              "double quotes if the mark is a part of it");
}

std::string decoded(const std::filesystem::path& path, std::string_view encoding) {
  return detail::decode_text(detail::read_file(path), detail::display_name(path),
                             {.forced = encoding});
}

}  // namespace

WordList WordList::load(const std::filesystem::path& path, std::string_view encoding) {
  detail::PhraseTrie trie;
  add_lines(decoded(path, encoding), detail::display_name(path), trie);
  return WordList(std::make_shared<detail::ListData>(std::move(trie)));
}

WordList WordList::with_values(std::span<const Entry> entries) {
  std::vector<Entry> kept(entries.begin(), entries.end());
  for (Entry& entry : kept) {
    entry.phrase = detail::composed(entry.phrase);
    if (!entry.is_json) continue;
    entry.value = detail::compact_json(entry.value).value_or("");
    if (entry.value.empty()) {
      detail::refuse_usage("the value of " + detail::excerpt(entry.phrase) +
                           " is not JSON; mend it, or clear is_json");
    }
  }
  return WordList(std::make_shared<detail::ListData>(std::move(kept)));
}

WordList WordList::load_values(const std::filesystem::path& path, std::string_view encoding,
                               std::string_view name) {
  const std::string text = decoded(path, encoding);
  const std::string file = detail::display_name(path);
  return with_values(detail::looks_like_json_list(text) ? detail::read_json_list(text, file, name)
                                                        : detail::read_value_rows(text, file));
}

}  // namespace espalier
