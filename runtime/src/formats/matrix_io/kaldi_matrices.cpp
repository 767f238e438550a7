// Kaldi's binary matrices, alone or in an archive. A token names the layout: FM and DM for floats
// and doubles, and for compressed ones CM2 and CM3 (two bytes or one, evenly over the whole range)
// or CM (a byte, by column, evenly between that column's quartiles).
#include <algorithm>
#include <array>
#include <limits>

#include "lattice_io/binary.hpp"
#include "matrix_io/arrays.hpp"
#include "support/usage.hpp"

namespace espalier::detail {
namespace {

/// The least value, the first and third quartiles, and the greatest.
using Quartiles = std::array<float, 4>;

float between_quartiles(const Quartiles& bounds, std::uint8_t code) {
  constexpr std::array<int, 4> kCodes = {0, 64, 192, 255};
  const std::size_t part = code <= kCodes[1] ? 0 : code <= kCodes[2] ? 1 : 2;
  return bounds[part] + (bounds[part + 1] - bounds[part]) *
                            static_cast<float>(code - kCodes[part]) /
                            static_cast<float>(kCodes[part + 1] - kCodes[part]);
}

class KaldiMatrixReader final : public ArrayReader {
 public:
  explicit KaldiMatrixReader(ByteSource& bytes) : bytes_(&bytes), binary_(bytes, "a matrix") {}

  std::optional<Array> next(std::string& key) override {
    if (std::exchange(lost_, true)) binary_.find_record(kKaldiMark);
    if (binary_.at_end()) return std::nullopt;
    if (!binary_.accept(kKaldiMark)) {
      key = binary_.key();
      if (!binary_.accept(kKaldiMark)) {
        binary_.skip(1);
        throw damaged("no matrix follows the key");
      }
    }
    Array array = read_matrix();
    lost_ = false;
    return array;
  }

 private:
  Array read_matrix() {
    if (binary_.accept("FM ")) return read_plain("<f4");
    if (binary_.accept("DM ")) return read_plain("<f8");
    if (binary_.accept("CM ")) return read_by_quartiles();
    if (binary_.accept("CM2 ")) return read_evenly<std::uint16_t>();
    if (binary_.accept("CM3 ")) return read_evenly<std::uint8_t>();
    throw Error(Error::Kind::unsupported, {},
                "this Kaldi object is no matrix; write the model's output with nnet3-compute or "
                "copy-matrix");
  }

  std::size_t length() {
    const auto claimed = binary_.value<std::int32_t>();
    if (claimed < 0)
      throw damaged("a matrix claims " + std::to_string(claimed) + " rows or columns");
    return static_cast<std::size_t>(claimed);
  }

  void check_shape() const {
    if (columns_ == 0) refuse_malformed("the matrix is empty");
  }

  /// The numbers lie as in an .npy file.
  Array read_plain(const char* type) {
    for (std::size_t* each : {&frames_, &columns_}) {
      if (binary_.value<std::uint8_t>() != sizeof(std::int32_t))
        throw damaged("a matrix has no size");
      *each = length();
    }
    check_shape();
    return NpyHeader(type, {frames_, columns_}).read_array(*bytes_);
  }

  void read_compressed_header() {
    least_ = binary_.value<float>();
    range_ = binary_.value<float>();
    frames_ = length();
    columns_ = length();
    check_shape();
  }

  template <class Code>
  float next_in_range() {
    constexpr float kStep = 1.0F / std::numeric_limits<Code>::max();
    return least_ + range_ * kStep * static_cast<float>(binary_.value<Code>());
  }

  template <class Code>
  Array read_evenly() {
    read_compressed_header();
    std::vector<float> values;
    while (values.size() < frames_ * columns_) values.push_back(next_in_range<Code>());
    return array_of(std::move(values), columns_);
  }

  Array read_by_quartiles() {
    read_compressed_header();
    std::vector<Quartiles> quartiles;
    while (quartiles.size() < columns_) {
      for (float& bound : quartiles.emplace_back()) bound = next_in_range<std::uint16_t>();
    }
    const std::string_view codes = binary_.take(frames_ * columns_);
    std::vector<float> values;
    values.reserve(codes.size());
    for (std::size_t frame = 0; frame < frames_; ++frame) {
      for (std::size_t column = 0; column < columns_; ++column) {
        values.push_back(between_quartiles(
            quartiles[column], static_cast<std::uint8_t>(codes[column * frames_ + frame])));
      }
    }
    return array_of(std::move(values), columns_);
  }

  ByteSource* bytes_;
  BinaryReader binary_;
  bool lost_ = false;
  std::size_t frames_ = 0;
  std::size_t columns_ = 0;
  float least_ = 0;
  float range_ = 0;
};

}  // namespace

std::unique_ptr<ArrayReader> open_kaldi_matrices(ByteSource& bytes) {
  return std::make_unique<KaldiMatrixReader>(bytes);
}

}  // namespace espalier::detail
