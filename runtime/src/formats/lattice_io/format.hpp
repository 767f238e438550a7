// What a lattice format provides. A new format is one file that defines a `Format`, and a line in
// the list in detect.cpp.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "espalier/lattice_io.hpp"
#include "input/byte_source.hpp"
#include "input/line_reader.hpp"

namespace espalier::detail {

class SymbolTable;

/// One open file. A format reads either `bytes` or `lines`.
struct Input {
  /// Until a key is found, a record is named after its file: "call", "call-2", and so on.
  void begin_record() { id = ++records == 1 ? stem : stem + "-" + std::to_string(records); }

  ByteSource bytes;
  LineReader lines{bytes};
  ReadOptions options;
  std::shared_ptr<const SymbolTable> symbols;  ///< Those of `options`, loaded.
  std::string stem;                            ///< The file's name less its folder and suffixes.
  std::string id;  ///< Of the record being read; set as early as it is known.
  std::uint64_t records = 0;
  bool is_binary = false;  ///< Whether it starts as Kaldi's and OpenFst's binary files do.
};

class FormatReader {
 public:
  virtual ~FormatReader() = default;
  /// After it has thrown `Error`, the next call goes on with the following record. An error with
  /// no location is placed at the current line.
  virtual std::optional<Lattice> next() = 0;
};

struct Format {
  std::string_view name;
  /// `sample` is the start of the file, undecoded but with no byte-order mark, and may end
  /// anywhere. Null for a dialect that has to be named.
  bool (*recognises)(std::string_view sample);
  std::unique_ptr<FormatReader> (*open)(Input& input);
};

template <class Reader>
std::unique_ptr<FormatReader> open_as(Input& input) {
  return std::make_unique<Reader>(input);
}

extern const Format kSlf, kHtk, kPocketSphinx, kSphinx4;
extern const Format kKaldi, kFst, kFstAcceptor, kFstTransducer, kK2;
extern const Format kPlf;
extern const Format kMesh, kSausage, kMosesCn;
extern const Format kNBest, kSrilmNBest, kSphinxNBest, kPocketSphinxNBest;
extern const Format kJson, kVosk, kNlsml, kSubtitles, kCtm;
extern const Format kText;

std::unique_ptr<FormatReader> open_binary_fsts(Input& input);

/// Null for the empty name. Throws `Error` for an unknown one.
const Format* named_format(const std::string& name);

/// Throws `Error` for a file that is known to be something else than lattices or sentences.
const Format& detected_format(Input& input);

}  // namespace espalier::detail
