// Words and phrases known only at run time, such as contacts or call signs. A list fills a symbol
// of the grammar for one parse; the table is neither recompiled nor changed.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "espalier/export.hpp"

namespace espalier {

namespace detail {
class ListData;
struct Access;
}  // namespace detail

/// Immutable; copies share one list, and any number of threads may use it.
class ESPALIER_API WordList {
 public:
  /// A phrase with what it stands for.
  struct Entry {
    std::string phrase;
    std::string value;     ///< A sentence with the phrase gets this as a tag.
    bool is_json = false;  ///< Whether `value` is JSON, such as a number, rather than a text.
    /// What a grammar of intents may require of the entry, such as its "domain".
    std::map<std::string, std::string> context;
  };

  /// Each phrase is words separated by white space.
  explicit WordList(std::span<const std::string> phrases);
  /// A phrase a line. `encoding` is an iconv name, or empty to detect it. Throws `Error`.
  static WordList load(const std::filesystem::path& path, std::string_view encoding = {});

  /// Of the entries that have one phrase and fit a rule, the first counts. Throws `Error`.
  static WordList with_values(std::span<const Entry> entries);
  /// Rows of a phrase and its value (CSV or TSV), or Home Assistant's layout of a list (JSON).
  /// `name` chooses among the "lists" of a file that has several. Throws `Error`.
  static WordList load_values(const std::filesystem::path& path, std::string_view encoding = {},
                              std::string_view name = {});

  /// The number of distinct phrases.
  std::size_t size() const;

 private:
  friend struct detail::Access;
  explicit WordList(std::shared_ptr<const detail::ListData> data) : data_(std::move(data)) {}
  std::shared_ptr<const detail::ListData> data_;
};

}  // namespace espalier
