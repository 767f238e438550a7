#include <cmath>
#include <utility>

#include "espalier/lattice_io.hpp"
#include "input/gzip.hpp"
#include "input/transcode.hpp"
#include "lattice_io/binary.hpp"
#include "lattice_io/format.hpp"
#include "lattice_io/sample.hpp"
#include "lattice_io/symbol_table.hpp"
#include "support/usage.hpp"
#include "text/files.hpp"

namespace espalier {
namespace detail {

/// A file, and the reader of its format once the first lattice is asked for.
struct OpenFile {
  OpenFile(detail::ByteSource bytes, const ReadOptions& options)
      : input{.bytes = std::move(bytes), .options = options},
        format(detail::named_format(options.format)) {
    input.id = input.stem = stem_of(input.bytes.name());
    if (const double shift = options.frame_shift.value_or(1);
        !(shift > 0) || !std::isfinite(shift)) {
      detail::refuse_usage("the frame shift must be a positive number of seconds");
    }
    if (!options.symbols.empty())
      input.symbols = detail::SymbolTable::load(options.symbols, options.encoding);
  }

  void start() {
    started = true;
    refuse_binary_matrices(input.bytes);  // An .npz, which would be refused as a mere zip file.
    input.bytes = detail::unpacked(std::move(input.bytes));
    input.is_binary = detail::starts_binary(input.bytes);
    refuse_binary_matrices(input.bytes);
    if (!input.is_binary)
      input.bytes = detail::narrowed(std::move(input.bytes), input.options.encoding);
    if (format == nullptr) format = &detail::detected_format(input);
    if (format != &detail::kText && format != &detail::kPlf) input.lines.expect_fields();
    reader = format->open(input);
  }

  std::optional<Lattice> next() {
    try {
      if (!started) start();
      return reader ? reader->next() : std::nullopt;
    } catch (const Error& error) {
      if (!input.is_binary || !error.location().file.empty()) throw input.lines.placed(error);
      // With no lines, only the key can say where.
      const std::string place = input.id == input.stem ? "" : input.id + ": ";
      throw error.at({input.bytes.name()}, place);
    }
  }

  detail::Input input;
  const detail::Format* format;
  std::unique_ptr<detail::FormatReader> reader;
  bool started = false;
};

}  // namespace detail

struct [[gnu::visibility("hidden")]] LatticeReader::Stream : detail::OpenFile {
  using OpenFile::OpenFile;
};

LatticeReader::LatticeReader(const std::filesystem::path& path, const ReadOptions& options)
    : stream_(std::make_unique<Stream>(detail::ByteSource::open(path), options)) {}

LatticeReader LatticeReader::from_bytes(std::string bytes, std::string name,
                                        const ReadOptions& options) {
  return LatticeReader(
      std::make_unique<Stream>(detail::ByteSource(std::move(bytes), std::move(name)), options));
}

LatticeReader::LatticeReader(std::unique_ptr<Stream> stream) : stream_(std::move(stream)) {}
LatticeReader::LatticeReader(LatticeReader&&) noexcept = default;
LatticeReader& LatticeReader::operator=(LatticeReader&&) noexcept = default;
LatticeReader::~LatticeReader() = default;

std::optional<Lattice> LatticeReader::next() { return stream_->next(); }

const std::string& LatticeReader::id() const { return stream_->input.id; }

Lattice read_archive_entry(const std::filesystem::path& path, std::uint64_t offset,
                           const ReadOptions& options) {
  detail::OpenFile file(detail::open_archive_entry(path, offset), options);
  std::optional<Lattice> lattice = file.next();
  if (lattice && lattice->id() == "entry") return std::move(*lattice);
  throw Error(Error::Kind::malformed, {file.input.bytes.name()},
              "no lattice starts here; write the script file anew");
}

}  // namespace espalier
