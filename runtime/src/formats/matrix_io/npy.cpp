// NumPy's .npy format, versions 1 to 3: a Python dictionary that gives the type, the order and the
// shape, and then the numbers as they lay in memory.
#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <new>

#include "lattice_io/binary.hpp"
#include "matrix_io/arrays.hpp"
#include "support/usage.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

constexpr std::size_t kLongestNpyHeader = std::size_t{1} << 16U;
constexpr std::size_t kLongDouble = 16;

/// What follows `'name':` in the header.
std::string_view npy_field(std::string_view header, std::string_view name) {
  const std::size_t colon = header.find(':', header.find(name));
  const std::size_t value =
      colon == std::string_view::npos ? colon : header.find_first_not_of(' ', colon + 1);
  if (value == std::string_view::npos) throw damaged("its header has no " + excerpt(name));
  return header.substr(value);
}

/// "(341, 191)", or Python 2's "(341L, 191L)".
std::vector<std::uint64_t> npy_shape(std::string_view text) {
  const std::size_t close = text.find(')');
  if (!text.starts_with('(') || close == std::string_view::npos)
    throw damaged("its shape is no tuple");
  std::vector<std::uint64_t> shape;
  for (std::size_t at = 1; (at = text.find_first_not_of(" ,L", at)) < close;) {
    const std::size_t end = text.find_first_of(" ,L)", at);
    const auto length = to_whole(text.substr(at, end - at));
    if (!length) throw damaged("its shape is " + excerpt(text.substr(0, close + 1)));
    shape.push_back(*length);
    at = end;
  }
  return shape;
}

/// 0 if it is no float. NumPy has no bfloat16 of its own, and saves it as two bytes of no type.
std::size_t float_size(std::string_view type) {
  type.remove_prefix(std::min(type.find_first_not_of("<>|="), type.size()));
  if (type == "f2" || type == "V2" || type == "bfloat16") return 2;
  if (type == "f16") return sizeof(long double) == kLongDouble ? kLongDouble : 0;
  return type == "f4" ? 4 : type == "f8" ? 8 : 0;
}

std::string shape_text(const std::vector<std::uint64_t>& shape) {
  std::string text;
  for (const std::uint64_t length : shape)
    text += (text.empty() ? "" : ", ") + std::to_string(length);
  return "(" + text + ")";
}

/// The memory grows as the bytes arrive, so a header cannot claim it; and it is not cleared first.
std::shared_ptr<char> promised_bytes(ByteSource& bytes, std::size_t size) {
  constexpr std::size_t kFirstRoom = std::size_t{1} << 24U;
  std::unique_ptr<char, decltype(&std::free)> memory(nullptr, std::free);
  for (std::size_t filled = 0; !memory || filled < size;) {
    const std::size_t room = std::min(size, std::max(kFirstRoom, 2 * filled));
    char* const old = memory.release();
    char* const grown = static_cast<char*>(std::realloc(old, std::max<std::size_t>(room, 1)));
    if (grown == nullptr) {
      std::free(old);
      throw std::bad_alloc();
    }
    memory.reset(grown);
    filled += bytes.read(memory.get() + filled, room - filled);
    if (filled == room) continue;
    refuse_malformed("the header promises " + std::to_string(size) + " bytes of numbers, but " +
                     std::to_string(filled) +
                     " follow, so the file was cut short; copy or make it again");
  }
  return memory;
}

void narrow_long_doubles(char* bytes, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    long double wide = 0;
    std::memcpy(&wide, bytes + i * kLongDouble, sizeof wide);
    const auto narrow = static_cast<double>(wide);
    std::memcpy(bytes + i * sizeof narrow, &narrow, sizeof narrow);
  }
}

struct Axis {
  std::size_t length = 1;
  std::size_t stride = 0;  ///< In numbers.
};

/// Batch, frames and columns. An axis of length 1 says nothing, wherever it stands.
std::vector<Axis> three_axes(const NpyHeader& header) {
  std::vector<Axis> axes(header.shape.size());
  std::size_t stride = 1;
  for (std::size_t i = 0; i < axes.size(); ++i) {
    const std::size_t axis = header.is_fortran_order ? i : axes.size() - 1 - i;
    axes[axis] = {header.shape[axis], stride};
    stride *= header.shape[axis];
  }
  for (std::size_t i = axes.size(); i-- > 0 && axes.size() > 2;) {
    if (axes[i].length == 1) axes.erase(axes.begin() + static_cast<std::ptrdiff_t>(i));
  }
  if (axes.size() == 2) axes.insert(axes.begin(), Axis{});
  if (axes.size() == 3 && axes[2].length > 0 && (axes[0].length == 1 || stride > 0)) return axes;
  refuse_malformed("the array's shape is " + shape_text(header.shape) +
                   "; save one of (frames, tokens) or (batch, frames, tokens)");
}

class NpyReader final : public ArrayReader {
 public:
  explicit NpyReader(ByteSource& bytes) : bytes_(&bytes) {}

  /// Arrays that were saved to one open file simply follow each other.
  std::optional<Array> next(std::string& /*key*/) override {
    if (std::exchange(lost_, true) || bytes_->peek(1).empty()) return std::nullopt;
    Array array = NpyHeader(*bytes_).read_array(*bytes_);
    lost_ = false;
    return array;
  }

 private:
  ByteSource* bytes_;
  bool lost_ = false;
};

}  // namespace

NpyHeader::NpyHeader(ByteSource& bytes) {
  BinaryReader binary(bytes, "an array's header");
  if (!binary.accept(kNpyMagic)) throw damaged("it goes on with bytes that are no NumPy array");
  const auto version = binary.value<std::uint8_t>();
  binary.skip(1);
  if (version < 1 || version > 3) {
    throw Error(Error::Kind::unsupported, {},
                "version " + std::to_string(version) +
                    " of the .npy format is not read; save it as version 1");
  }
  const std::size_t size =
      version == 1 ? binary.value<std::uint16_t>() : binary.value<std::uint32_t>();
  if (size > kLongestNpyHeader)
    throw damaged("its header claims " + std::to_string(size) + " bytes");
  const std::string_view text = binary.take(size);
  const std::string_view quoted = npy_field(text, "descr");
  type = quoted.starts_with('[') ? "record" : quoted.substr(1, quoted.find(quoted[0], 1) - 1);
  is_fortran_order = npy_field(text, "fortran_order").starts_with("True");
  shape = npy_shape(npy_field(text, "shape"));
}

bool NpyHeader::holds_matrices() const { return float_size(type) > 0 && shape.size() >= 2; }

Array NpyHeader::read_array(ByteSource& bytes) const {
  std::size_t width = float_size(type);
  if (width == 0) {
    throw Error(Error::Kind::unsupported, {},
                "the array's type is " + excerpt(type) + ", which is no float; save the model's " +
                    "scores, and not token ids or Python objects");
  }
  // The bound is on the lengths that are not 0 as well, since strides are products of those.
  std::size_t size = width;
  for (const std::uint64_t length : shape) {
    if (length > std::numeric_limits<std::ptrdiff_t>::max() / size) {
      throw damaged("its header promises the shape " + shape_text(shape) + ", which no file holds");
    }
    size *= std::max<std::size_t>(length, 1);
  }
  if (std::ranges::count(shape, 0) > 0) size = 0;
  const std::vector<Axis> axes = three_axes(*this);
  const std::shared_ptr<char> memory = promised_bytes(bytes, size);
  for (std::size_t at = 0; type.starts_with('>') && at < size; at += width) {
    std::reverse(memory.get() + at, memory.get() + at + width);
  }
  if (width == kLongDouble) {
    narrow_long_doubles(memory.get(), size / width);
    width = sizeof(double);
  }
  using Type = MatrixView::Type;
  const Type half = type.ends_with("f2") ? Type::float16 : Type::bfloat16;
  MatrixView view(nullptr,
                  width == 2   ? half
                  : width == 4 ? Type::float32
                               : Type::float64,
                  axes[1].length, axes[2].length);
  view.frame_stride = static_cast<std::ptrdiff_t>(axes[1].stride * width);
  view.column_stride = static_cast<std::ptrdiff_t>(axes[2].stride * width);
  Array array{memory};
  for (std::size_t i = 0; i < axes[0].length; ++i) {
    view.data = memory.get() + i * axes[0].stride * width;
    array.matrices.push_back(view);
  }
  return array;
}

std::unique_ptr<ArrayReader> open_npy(ByteSource& bytes) {
  return std::make_unique<NpyReader>(bytes);
}

}  // namespace espalier::detail
