// Reading and writing lattices. The format, gzip and the encoding are detected from the content.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "espalier/export.hpp"
#include "espalier/lattice.hpp"

namespace espalier {

enum class ScoreKind : std::uint8_t {
  log,   ///< Natural; higher is better.
  cost,  ///< A negated log.
  probability,
};

struct ReadOptions {
  std::string format;                 ///< One of `readable_formats()`; empty to detect it.
  std::string encoding;               ///< An iconv name; empty to detect it.
  std::filesystem::path symbols;      ///< The "word id" table, for formats that number their words.
  bool keep_ids = false;              ///< With no `symbols`, take the numbers themselves for words.
  std::optional<double> frame_shift;  ///< Seconds, for formats that count frames; mostly 0.01.
  std::optional<ScoreKind> scores;    ///< For formats that do not say; empty to guess.
  bool split_segments = false;  ///< Each segment of a result in JSON is an utterance by itself.
};

/// Streams the lattices of one file; memory follows the largest of them.
class ESPALIER_API LatticeReader {
 public:
  /// "-" is standard input. Throws `Error` if the file cannot be opened.
  explicit LatticeReader(const std::filesystem::path& path, const ReadOptions& options = {});
  /// `name` stands for the file in ids and messages.
  static LatticeReader from_bytes(std::string bytes, std::string name,
                                  const ReadOptions& options = {});
  LatticeReader(LatticeReader&&) noexcept;
  LatticeReader& operator=(LatticeReader&&) noexcept;
  ~LatticeReader();

  /// The next lattice, or nothing at the end. A bad record throws `Error`, and the call after
  /// that goes on with the following record, or gives nothing if none can be found.
  std::optional<Lattice> next();
  /// The id of the record that `next()` last returned or refused.
  const std::string& id() const;

 private:
  struct Stream;
  explicit LatticeReader(std::unique_ptr<Stream> stream);
  std::unique_ptr<Stream> stream_;
};

/// The lattice that a Kaldi script file points to: `offset` is just after its key, and so its id is
/// merely "entry". Throws `Error`.
ESPALIER_API Lattice read_archive_entry(const std::filesystem::path& path, std::uint64_t offset,
                                        const ReadOptions& options = {});

struct WriteOptions {
  std::string format = "slf";  ///< One of `writable_formats()`.
  /// Outrank the lattice's own. SLF states them, OpenFst's one weight is made with them, and Kaldi
  /// keeps its two costs unscaled.
  Scales scales;
  std::filesystem::path symbols;  ///< Numbers the words for Kaldi and OpenFst; else they are spelt.
};

/// Any number of threads may use one writer.
class ESPALIER_API LatticeWriter {
 public:
  /// Throws `Error` for an unknown format or a bad symbol table.
  explicit LatticeWriter(const WriteOptions& options = {});

  /// One record; but for "fst", records may be joined into one file. `id` replaces the lattice's
  /// own. Throws `Error` for a word that the symbol table lacks.
  std::string write(const Lattice& lattice, std::string_view id = {}) const;
  /// A "word id" table of every word that has been spelt out so far.
  std::string symbol_table() const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

ESPALIER_API std::vector<std::string_view> readable_formats();
ESPALIER_API std::vector<std::string_view> writable_formats();

}  // namespace espalier
