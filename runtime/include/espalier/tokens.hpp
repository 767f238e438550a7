// The tokens of a CTC model: what each column of its matrices stands for.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "espalier/export.hpp"

namespace espalier {

namespace detail {
struct Access;
struct TokenData;
}  // namespace detail

/// A token is given by its name or, if no token has that name, by its column from 0.
struct TokenOptions {
  std::string blank;          ///< Empty to find it by its usual names and places.
  std::string word_boundary;  ///< Empty to find it by its usual names.
  std::string encoding;       ///< An iconv name; empty to detect it.
};

/// Immutable; copies share one list, and any number of threads may use it.
class ESPALIER_API Tokens {
 public:
  /// In the order of the columns. Throws `Error` if the options name a token that is not here.
  explicit Tokens(std::span<const std::string> names, const TokenOptions& options = {});
  /// One a line, `token id`, vocab.json, tokenizer.json, a JSON list, a SentencePiece .vocab or a
  /// fairseq dictionary. Throws `Error`.
  static Tokens load(const std::filesystem::path& path, const TokenOptions& options = {});

  std::size_t size() const;
  /// As the model spells it, in normal form C. Empty for a column that the file passes over.
  std::string_view operator[](std::size_t column) const;

  /// Nothing if the model has no token that stands between words.
  std::optional<std::size_t> word_boundary() const;
  /// The blank's column in a matrix of so many: `size()` if it is the last and is not listed.
  /// Throws `Error` if the tokens do not fit such a matrix, or if the blank is in doubt.
  std::size_t blank(std::size_t columns) const;

 private:
  friend struct detail::Access;
  explicit Tokens(std::shared_ptr<const detail::TokenData> data) : data_(std::move(data)) {}
  std::shared_ptr<const detail::TokenData> data_;
};

}  // namespace espalier
