// A compiled grammar: the SLR table with its conflict sets, and the names to show in results.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "espalier/export.hpp"

namespace espalier {

namespace detail {
struct TableData;
struct Access;
}  // namespace detail

/// Immutable; copies share one table, and any number of threads may use it.
class ESPALIER_API Table {
 public:
  /// Throws `Error` for a truncated, corrupted, foreign or too-new file.
  static Table load(const std::filesystem::path& path);
  static Table from_bytes(std::string_view bytes, const std::string& name = "<table>");

  /// The same bytes for the same grammar and release, on any machine.
  std::string to_bytes() const;
  /// Replaces the file atomically.
  void save(const std::filesystem::path& path) const;

  /// The rules that `ParseOptions::active_rules` may name.
  std::vector<std::string> public_rules() const;
  /// The grammar's declared tag format, such as "semantics/1.0"; empty if it declares none.
  const std::string& tag_format() const;
  /// The tags that stand outside any rule: in SISR, the script's global declarations.
  const std::vector<std::string>& header_tags() const;

 private:
  friend struct detail::Access;
  explicit Table(std::shared_ptr<const detail::TableData> data) : data_(std::move(data)) {}
  std::shared_ptr<const detail::TableData> data_;
};

}  // namespace espalier
