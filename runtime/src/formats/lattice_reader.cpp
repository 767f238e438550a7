#include <algorithm>
#include <cmath>
#include <utility>

#include "espalier/lattice_io.hpp"
#include "formats/binary.hpp"
#include "formats/detect.hpp"
#include "formats/symbol_table.hpp"
#include "text/files.hpp"
#include "text/gzip.hpp"
#include "text/transcode.hpp"

namespace espalier {
namespace {

/// Only suffixes of letters go, since utterance names such as "call-0.52" hold dots too.
std::string stem_of(const std::string& name) {
  std::string stem = name.substr(name.rfind('/') + 1);
  for (;;) {
    const std::size_t dot = stem.rfind('.');
    if (dot == 0 || dot == std::string::npos) return stem;
    const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
    if (!std::ranges::all_of(std::string_view(stem).substr(dot + 1), is_letter)) return stem;
    stem.resize(dot);
  }
}

/// An archive from just after a key on, with a key put back before it.
class EntryStream final : public detail::ByteSource::Stream {
 public:
  EntryStream(const std::filesystem::path& path, std::uint64_t offset) : file_(path) {
    if (offset >= file_.size()) {
      throw Error(Error::Kind::malformed, {path.string()},
                  "the archive ends before offset " + std::to_string(offset) +
                      "; write the script file anew");
    }
    file_.seek(offset);
  }

  std::size_t read(char* buffer, std::size_t capacity) override {
    const std::size_t size = std::exchange(key_, {}).copy(buffer, capacity);
    return size + file_.read(buffer + size, capacity - size);
  }

 private:
  detail::InputFile file_;
  std::string_view key_ = "entry ";
};

}  // namespace

namespace detail {

/// A file, and the reader of its format once the first lattice is asked for.
struct OpenFile {
  OpenFile(detail::ByteSource bytes, const ReadOptions& options)
      : input{.bytes = std::move(bytes), .options = options},
        format(detail::named_format(options.format)) {
    input.id = input.stem = stem_of(input.bytes.name());
    if (const double shift = options.frame_shift.value_or(1);
        !(shift > 0) || !std::isfinite(shift)) {
      throw Error(Error::Kind::usage, {}, "the frame shift must be a positive number of seconds");
    }
    if (!options.symbols.empty())
      input.symbols = detail::SymbolTable::load(options.symbols, options.encoding);
  }

  void start() {
    started = true;
    input.bytes = detail::unpacked(std::move(input.bytes));
    input.is_binary = detail::starts_binary(input.bytes);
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
  const std::string name = path.string() + ":" + std::to_string(offset);
  detail::OpenFile file({std::make_unique<EntryStream>(path, offset), name}, options);
  std::optional<Lattice> lattice = file.next();
  if (lattice && lattice->id() == "entry") return std::move(*lattice);
  throw Error(Error::Kind::malformed, {name}, "no lattice starts here; write the script file anew");
}

}  // namespace espalier
