// The output of a CTC model: a row for each frame and a column for each token. The numbers may be
// log probabilities, probabilities or logits. They stay where they are, in the type that they have.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "espalier/export.hpp"

namespace espalier {

/// Refers to memory that it does not own, in the machine's byte order.
struct ESPALIER_API MatrixView {
  enum class Type : std::uint8_t { float16, bfloat16, float32, float64 };

  MatrixView() = default;
  /// One frame after another. Throws `Error` unless the values make whole frames.
  MatrixView(std::span<const float> values, std::size_t column_count);
  MatrixView(std::span<const double> values, std::size_t column_count);
  /// One frame after another; set the strides afterwards for any other layout.
  MatrixView(const void* values, Type value_type, std::size_t frame_count,
             std::size_t column_count);

  /// In bytes.
  static constexpr std::size_t size_of(Type type) {
    return type == Type::float64 ? 8 : type == Type::float32 ? 4 : 2;
  }

  double at(std::size_t frame, std::size_t column) const;

  const void* data = nullptr;
  Type type = Type::float32;
  std::size_t frames = 0;
  std::size_t columns = 0;
  std::ptrdiff_t frame_stride = 0;   ///< In bytes, from one frame to the next.
  std::ptrdiff_t column_stride = 0;  ///< In bytes, from one column to the next.
};

/// Immutable; copies share the numbers.
class Matrix {
 public:
  /// `owner` keeps the memory of `view` alive.
  Matrix(std::string id, const MatrixView& view, std::shared_ptr<const void> owner)
      : id_(std::move(id)), view_(view), owner_(std::move(owner)) {}

  const std::string& id() const { return id_; }
  const MatrixView& view() const { return view_; }

 private:
  std::string id_;
  MatrixView view_;
  std::shared_ptr<const void> owner_;
};

struct MatrixReadOptions {
  std::string encoding;  ///< Of text: an iconv name, or empty to detect it.
};

/// Streams the matrices of one file: NumPy's .npy or .npz, a Kaldi archive, JSON arrays or
/// delimited text. The format and gzip are told from the content. No matrix holds NaN or plus
/// infinity.
class ESPALIER_API MatrixReader {
 public:
  /// "-" is standard input. Throws `Error` if the file cannot be opened.
  explicit MatrixReader(const std::filesystem::path& path, const MatrixReadOptions& options = {});
  /// `name` stands for the file in ids and messages.
  static MatrixReader from_bytes(std::string bytes, std::string name,
                                 const MatrixReadOptions& options = {});
  MatrixReader(MatrixReader&&) noexcept;
  MatrixReader& operator=(MatrixReader&&) noexcept;
  ~MatrixReader();

  /// The next matrix, or nothing at the end. A bad record throws `Error`, and the call after that
  /// goes on with the following record, or gives nothing if none can be found.
  std::optional<Matrix> next();
  /// The id of the record that `next()` last returned or refused.
  const std::string& id() const;

 private:
  struct Stream;
  explicit MatrixReader(std::unique_ptr<Stream> stream);
  std::unique_ptr<Stream> stream_;
};

/// The matrix that a Kaldi script file points to: `offset` is just after its key, and so its id is
/// merely "entry". Throws `Error`.
ESPALIER_API Matrix read_matrix_entry(const std::filesystem::path& path, std::uint64_t offset,
                                      const MatrixReadOptions& options = {});

}  // namespace espalier
