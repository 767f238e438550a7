// Text files read the way grammars, lattices and models are, and written text read the way a parser
// reads it.
#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "espalier/export.hpp"
#include "espalier/lattice.hpp"

namespace espalier {

/// The file as UTF-8 in normal form C, with "\n" after every line; gzip is undone, and "-" is
/// standard input. `encoding` is an iconv name, or empty to detect it. Throws `Error`.
ESPALIER_API std::string read_text(const std::filesystem::path& path,
                                   std::string_view encoding = {});

/// Replaces the file atomically. Throws `Error`.
ESPALIER_API void write_text(const std::filesystem::path& path, std::string_view text);

/// For comparing a recogniser's text with a transcript. It belongs to one thread at a time.
class ESPALIER_API TextMatcher {
 public:
  /// A tag such as "de" or "pt-BR"; empty for English.
  explicit TextMatcher(std::string_view language = {});
  TextMatcher(TextMatcher&&) noexcept;
  TextMatcher& operator=(TextMatcher&&) noexcept;
  ~TextMatcher();

  /// With its case folded and no marks at its ends. Empty for a mark or a filler such as "<sil>".
  std::string plain(std::string_view word);
  /// The ways to read the text: as it stands, as it is usually said, and in these words.
  Lattice readings(std::string_view text, std::span<const std::string> words);

 private:
  struct Workspace;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace espalier
