// A language is its tag and its file in runtime/languages, whose README gives the format. Code asks
// whether the language has words for something, and says nothing where it has none.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace espalier::detail {

/// Ways to say one thing, the usual ones first.
using Forms = std::vector<std::string>;

/// The words of a file's lines, by key. It refers to the texts that it has read.
struct LanguageFile {
  // clang-format off
  static constexpr auto kLists = std::to_array<std::string_view>({
      "decimal-point", "dotless-i", "percent-first", "lost-speech",
      "minus", "point", "scales", "ordinal-endings", "ratio", "half", "and-a-half", "year-hundred",
      "zero-digit", "rare-zero-digit", "one-digit", "mixed-pairs", "unspaced-thousands",
      "optional-conjunction", "icu-respelling", "spaced-syllables",
      "cents", "one-of-currency", "before-cents",
      "months", "short-months", "days", "date-links",
      "after-hour", "half-to", "half-past",
      "past", "to", "oclock", "full-hour", "minutes", "am-pm"});
  static constexpr auto kTables = std::to_array<std::string_view>({
      "measures", "measure-names", "hundredths", "abbreviations", "marks", "marks-between-numbers",
      "repeats", "final-zeros", "decades", "hour-names", "minute-names"});
  // clang-format on

  /// A key that is not among `kKeys` does not compile.
  template <const auto& kKeys>
  struct Key {
    // NOLINTNEXTLINE(google-explicit-constructor)
    consteval Key(const char* name) {
      while (kKeys.at(index) != name) ++index;
    }
    std::size_t index = 0;
  };
  struct Line {
    std::string_view key;
    std::string_view words;
    std::uint32_t number;
  };

  /// root.txt, and then the file of this name if there is one. Each is read once in a process.
  static const LanguageFile& of(std::string_view code);
  /// The languages that have a file.
  static std::vector<std::string_view> codes();
  void read(std::string_view text);

  std::array<Forms, kLists.size()> lists;
  std::array<std::unordered_map<std::string_view, std::string_view>, kTables.size()> tables;
  std::vector<Line> function_words;  ///< The lines with any other key.
};

struct Language {
  using List = LanguageFile::Key<LanguageFile::kLists>;
  using Table = LanguageFile::Key<LanguageFile::kTables>;

  /// A tag such as "pt-BR" or "de_CH"; empty for English.
  explicit Language(std::string_view name = {});

  const Forms& operator[](List key) const { return file->lists[key.index]; }
  bool has(List key) const { return !(*this)[key].empty(); }
  bool has_table(Table key) const { return !file->tables[key.index].empty(); }
  bool lists(List key, std::string_view word) const {
    return std::ranges::count((*this)[key], word) > 0;
  }
  /// What follows `name=`, which may be nothing.
  std::optional<std::string_view> find(Table key, std::string_view name) const;
  /// The same, split at each "|"; empty if the table lacks the name.
  Forms forms(Table key, std::string_view name) const;

  std::string tag;
  std::string primary;  ///< The tag's first part, in small letters.
  const LanguageFile* file;
  bool is_english;     ///< Its numbers are spelt by english.hpp, and the others' by ICU.
  bool has_dotless_i;  ///< Whether "I" is the capital of "ı".
  char decimal_mark;
};

}  // namespace espalier::detail
