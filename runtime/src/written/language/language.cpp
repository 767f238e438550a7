#include "language/language.hpp"

#include <functional>
#include <map>
#include <mutex>

#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

struct EmbeddedFile {
  std::string_view code;
  std::string_view text;
};

/// The first is root.txt.
constexpr auto kEmbeddedFiles = std::to_array<EmbeddedFile>({
#include "language_files.inc"
});

/// Removes the text up to the first separator, and that too. Returns the text.
std::string_view take_until(char separator, std::string_view& text, std::size_t from = 0) {
  const std::string_view taken = text.substr(0, text.find(separator, from));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

}  // namespace

const LanguageFile& LanguageFile::of(std::string_view code) {
  static std::mutex mutex;
  static std::map<const EmbeddedFile*, LanguageFile> files;
  const auto* own = std::ranges::find(kEmbeddedFiles, code, &EmbeddedFile::code);
  const std::scoped_lock lock(mutex);
  const auto [found, is_new] = files.try_emplace(own);
  if (is_new) found->second.read(kEmbeddedFiles[0].text);
  if (is_new && own != kEmbeddedFiles.end()) found->second.read(own->text);
  return found->second;
}

std::vector<std::string_view> LanguageFile::codes() {
  std::vector<std::string_view> codes(kEmbeddedFiles.size() - 1);
  std::transform(kEmbeddedFiles.begin() + 1, kEmbeddedFiles.end(), codes.begin(),
                 std::mem_fn(&EmbeddedFile::code));
  return codes;
}

void LanguageFile::read(std::string_view text) {
  for (std::uint32_t number = 1; !text.empty(); ++number) {
    std::string_view line = take_until('\n', text);
    if (line.empty() || line.starts_with('#')) continue;
    const std::string_view key = take_until(':', line);
    const std::size_t list = std::ranges::find(kLists, key) - kLists.begin();
    const std::size_t table = std::ranges::find(kTables, key) - kTables.begin();
    if (list == kLists.size() && table == kTables.size()) {
      function_words.push_back({key, line, number});
      continue;
    }
    while (!line.empty()) {
      std::string_view word = take_until(' ', line);
      if (word.empty()) continue;
      if (list < kLists.size()) {
        lists[list].emplace_back(word);
      } else {
        const std::string_view name = take_until('=', word, 1);  // "=" itself has an entry.
        tables[table][name] = word;
      }
    }
  }
}

Language::Language(std::string_view name) : tag(name.empty() ? "en" : name) {
  std::ranges::replace(tag, '_', '-');
  primary = fold_case(tag.substr(0, tag.find('-')));
  file = &LanguageFile::of(primary);
  is_english = primary == "en";
  has_dotless_i = lists("dotless-i", primary);
  decimal_mark = lists("decimal-point", primary) ? '.' : ',';
}

std::optional<std::string_view> Language::find(Table key, std::string_view name) const {
  const auto& table = file->tables[key.index];
  const auto found = table.find(name);
  return found == table.end() ? std::nullopt : std::optional(found->second);
}

Forms Language::forms(Table key, std::string_view name) const {
  Forms forms;
  for (std::string_view rest = find(key, name).value_or(""); !rest.empty();)
    forms.emplace_back(take_until('|', rest));
  return forms;
}

}  // namespace espalier::detail
