#include <utility>

#include "espalier/error.hpp"
#include "espalier/matrix.hpp"
#include "input/gzip.hpp"
#include "input/transcode.hpp"
#include "lattice_io/binary.hpp"
#include "lattice_io/sample.hpp"
#include "matrix/values.hpp"
#include "matrix_io/arrays.hpp"
#include "support/usage.hpp"
#include "text/files.hpp"

namespace espalier {
namespace detail {

/// A file, and the reader of its format once the first matrix is asked for.
class MatrixFile {
 public:
  MatrixFile(ByteSource bytes, MatrixReadOptions options)
      : bytes_(std::move(bytes)),
        options_(std::move(options)),
        stem_(stem_of(bytes_.name())),
        id_(stem_) {}

  const std::string& id() const { return id_; }

  std::optional<Matrix> next() {
    try {
      if (!std::exchange(started_, true)) reader_ = open();
      if (taken_ == array_.matrices.size() && !read_array()) return std::nullopt;
    } catch (const Error& error) {
      name_next(0);
      throw placed(error);
    }
    name_next(taken_);
    const MatrixView& view = array_.matrices[taken_++];
    try {
      check_values(view);
    } catch (const Error& error) {
      throw placed(error);
    }
    return Matrix(id_, view, array_.owner);
  }

 private:
  std::unique_ptr<ArrayReader> open() {
    if (bytes_.peek(kZipMagic.size()).starts_with(kZipMagic)) return open_npz(bytes_);
    bytes_ = unpacked(std::move(bytes_));
    const std::string_view head = bytes_.peek(kNpyMagic.size());
    if (head.starts_with(kNpyMagic)) return open_npy(bytes_);
    if (head.empty() && bytes_.name() == display_name("-")) return nullptr;
    if (head.empty()) detail::refuse_malformed("the file is empty");
    if (starts_binary(bytes_) || holds_kaldi_matrix(bytes_.window())) {
      if (!holds_binary_fst(bytes_.window())) return open_kaldi_matrices(bytes_);
      throw Error(Error::Kind::unsupported, {}, "this is a lattice, which is read without tokens");
    }
    bytes_ = narrowed(std::move(bytes_), options_.encoding);
    if (const std::string what = binary_file(full_sample(bytes_)); !what.empty()) {
      throw Error(
          Error::Kind::unsupported, {},
          "this is " + what + ", where a matrix belongs; save the model's output with numpy.save");
    }
    return open_text_matrices(bytes_);
  }

  bool read_array() {
    array_ = {};
    taken_ = 0;
    key_.clear();
    std::optional<Array> array = reader_ ? reader_->next(key_) : std::nullopt;
    if (array) array_ = std::move(*array);
    return array.has_value();
  }

  /// Matrices with no key are counted through the file, and those of a batch under its key.
  void name_next(std::size_t in_batch) {
    const std::size_t before = key_.empty() ? unnamed_++ : in_batch;
    id_ = key_.empty() ? stem_ : key_;
    if (before > 0) id_ += "-" + std::to_string(before + 1);
  }

  Error placed(const Error& error) const {
    if (!error.location().file.empty()) return error;
    return error.at({bytes_.name()}, id_ == stem_ ? "" : id_ + ": ");
  }

  ByteSource bytes_;
  MatrixReadOptions options_;
  std::string stem_;
  std::string id_;
  std::string key_;
  std::unique_ptr<ArrayReader> reader_;
  Array array_;
  std::size_t taken_ = 0;
  std::size_t unnamed_ = 0;
  bool started_ = false;
};

}  // namespace detail

struct [[gnu::visibility("hidden")]] MatrixReader::Stream : detail::MatrixFile {
  using MatrixFile::MatrixFile;
};

MatrixReader::MatrixReader(const std::filesystem::path& path, const MatrixReadOptions& options)
    : stream_(std::make_unique<Stream>(detail::ByteSource::open(path), options)) {}

MatrixReader MatrixReader::from_bytes(std::string bytes, std::string name,
                                      const MatrixReadOptions& options) {
  return MatrixReader(
      std::make_unique<Stream>(detail::ByteSource(std::move(bytes), std::move(name)), options));
}

MatrixReader::MatrixReader(std::unique_ptr<Stream> stream) : stream_(std::move(stream)) {}
MatrixReader::MatrixReader(MatrixReader&&) noexcept = default;
MatrixReader& MatrixReader::operator=(MatrixReader&&) noexcept = default;
MatrixReader::~MatrixReader() = default;

std::optional<Matrix> MatrixReader::next() { return stream_->next(); }

const std::string& MatrixReader::id() const { return stream_->id(); }

Matrix read_matrix_entry(const std::filesystem::path& path, std::uint64_t offset,
                         const MatrixReadOptions& options) {
  detail::ByteSource bytes = detail::open_archive_entry(path, offset);
  const std::string name = bytes.name();
  std::optional<Matrix> matrix = detail::MatrixFile(std::move(bytes), options).next();
  if (matrix && matrix->id() == "entry") return std::move(*matrix);
  throw Error(Error::Kind::malformed, {name}, "no matrix starts here; write the script file anew");
}

}  // namespace espalier
