// The "word id" table that Kaldi and OpenFst keep beside lattices whose labels are numbers.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "text/vocabulary.hpp"

namespace espalier::detail {

class SymbolTable {
 public:
  /// A run may open a million lattice files with one table, so the last table is remembered until
  /// its file changes. Throws `Error` of the kind `usage`, since no lattice can do without it.
  static std::shared_ptr<const SymbolTable> load(const std::filesystem::path& path,
                                                 const std::string& encoding = {});
  explicit SymbolTable(std::string name) : name_(std::move(name)) {}

  /// False if the id has another word already.
  bool add(std::string_view word, std::uint64_t id);

  const std::string& name() const { return name_; }
  std::optional<std::string_view> word(std::uint64_t id) const;
  /// Follows the case rule of `Vocabulary::find`.
  std::optional<std::uint64_t> id(std::string_view word) const;

 private:
  std::string name_;
  Vocabulary words_;
  std::vector<std::uint64_t> ids_;                            ///< By number in `words_`.
  std::unordered_map<std::uint64_t, std::uint32_t> numbers_;  ///< By id.
};

}  // namespace espalier::detail
