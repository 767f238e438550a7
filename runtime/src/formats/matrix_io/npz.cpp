// NumPy's .npz: a zip file of .npy files. It is read from the front, by the members' own headers,
// so it may come through a pipe, and memory follows the largest member.
#include <zlib.h>

#include <algorithm>
#include <deque>
#include <variant>

#include "input/decode.hpp"
#include "input/gzip.hpp"
#include "lattice_io/binary.hpp"
#include "matrix_io/arrays.hpp"
#include "support/usage.hpp"

namespace espalier::detail {
namespace {

constexpr std::string_view kZipDirectory = "PK\1\2";
constexpr std::string_view kZipDescriptor = "PK\7\x08";
constexpr std::uint16_t kDeflated = 8;

struct ZipMember {
  /// From just after the signature.
  explicit ZipMember(BinaryReader& binary) {
    binary.skip(2);
    flags = binary.value<std::uint16_t>();
    method = binary.value<std::uint16_t>();
    binary.skip(4);
    checksum = binary.value<std::uint32_t>();
    packed_size = binary.value<std::uint32_t>();
    binary.skip(4);
    const auto name_size = binary.value<std::uint16_t>();
    std::size_t extra_size = binary.value<std::uint16_t>();
    name = binary.take(name_size);
    // Zip64's field, the first of which NumPy always writes, has both sizes in full.
    constexpr std::size_t kZip64Size = 20;
    if (extra_size >= kZip64Size && binary.accept({"\1\0", 2})) {
      binary.skip(10);
      packed_size = binary.value<std::uint64_t>();
      extra_size -= kZip64Size;
    }
    binary.skip(extra_size);
  }

  bool is_encrypted() const { return (flags & 1U) != 0; }
  /// A writer that cannot seek puts the checksum and the sizes after the data.
  bool has_descriptor() const { return (flags & 8U) != 0; }

  std::uint16_t flags = 0;
  std::uint16_t method = 0;
  std::uint32_t checksum = 0;
  std::uint64_t packed_size = 0;
  std::string name;
};

/// The next `*left` bytes of another source.
class MemberStream final : public ByteSource::Stream {
 public:
  MemberStream(ByteSource& bytes, std::uint64_t& left) : bytes_(&bytes), left_(&left) {}

  std::size_t read(char* buffer, std::size_t capacity) override {
    const std::size_t count = bytes_->read(buffer, std::min<std::uint64_t>(capacity, *left_));
    *left_ -= count;
    return count;
  }

 private:
  ByteSource* bytes_;
  std::uint64_t* left_;
};

class ChecksumStream final : public ByteSource::Stream {
 public:
  ChecksumStream(ByteSource bytes, uLong& checksum)
      : bytes_(std::move(bytes)), checksum_(&checksum) {}

  std::size_t read(char* buffer, std::size_t capacity) override {
    const std::size_t count = bytes_.read(buffer, capacity);
    *checksum_ = crc32_z(*checksum_, reinterpret_cast<const Bytef*>(buffer), count);
    return count;
  }

 private:
  ByteSource bytes_;
  uLong* checksum_;
};

std::optional<Array> matrices_in(ByteSource& member) {
  const NpyHeader header(member);
  return header.holds_matrices() ? std::optional(header.read_array(member)) : std::nullopt;
}

class NpzReader final : public ArrayReader {
 public:
  explicit NpzReader(ByteSource& bytes) : bytes_(&bytes), binary_(bytes, "a zip member") {}

  /// Reads one array ahead: the only one of a file is named after the file, and not "logits".
  std::optional<Array> next(std::string& key) override {
    const bool is_first = !std::exchange(started_, true);
    while (!ended_ && ready_.size() < (is_first ? 2 : 1)) read_member();
    if (is_first && ready_.empty()) {
      refuse_malformed("the zip file holds no .npy array of floats in two dimensions or more");
    }
    if (ready_.empty()) return std::nullopt;
    Entry entry = std::move(ready_.front());
    ready_.pop_front();
    if (!(is_first && ready_.empty()) && !entry.key.starts_with("arr_")) key = entry.key;
    if (const Error* error = std::get_if<Error>(&entry.content)) throw Error(*error);
    return std::get<Array>(std::move(entry.content));
  }

 private:
  struct Entry {
    std::string key;
    std::variant<Array, Error> content;
  };

  /// Other arrays, such as lengths or labels, are passed over.
  void read_member() {
    constexpr std::string_view kSuffix = ".npy";
    std::string key;
    try {
      ended_ = true;  // Stays so unless the next member can be found.
      if (!find_member()) return;
      const ZipMember member(binary_);
      ended_ = false;
      left_ = member.has_descriptor() ? 0 : member.packed_size;
      must_search_ = member.has_descriptor();
      if (!member.name.ends_with(kSuffix)) return;
      key =
          decode_line(member.name.substr(0, member.name.size() - kSuffix.size()), {bytes_->name()});
      if (std::optional<Array> array = read(member)) ready_.push_back({key, std::move(*array)});
    } catch (const Error& error) {
      ready_.push_back({key, error});
      ended_ = ended_ || binary_.at_end();
    }
  }

  bool find_member() {
    binary_.skip(std::exchange(left_, 0));
    for (;; binary_.skip(1)) {
      if (binary_.accept(kZipMagic)) return true;
      if (binary_.accept(kZipDirectory)) return false;
      if (!must_search_ && bytes_->window().size() >= kZipMagic.size()) {
        throw damaged("a zip member does not start where it should");
      }
    }
  }

  std::optional<Array> read(const ZipMember& member) {
    if (member.is_encrypted() || (member.method != 0 && member.method != kDeflated)) {
      throw Error(Error::Kind::unsupported, {},
                  "the zip member is encrypted, or packed with other than deflate; save it with "
                  "numpy.savez");
    }
    if (member.has_descriptor() && member.method == 0) return matrices_in(*bytes_);
    ByteSource packed(std::make_unique<MemberStream>(*bytes_, left_), bytes_->name());
    ByteSource& input = member.has_descriptor() ? *bytes_ : packed;
    uLong checksum = 0;
    ByteSource content(
        std::make_unique<ChecksumStream>(
            member.method == kDeflated ? inflated(input) : std::move(packed), checksum),
        bytes_->name());
    std::optional<Array> array = matrices_in(content);
    if (!array) return array;
    if (!content.peek(1).empty()) throw damaged("the member holds more than its header says");
    if (member.has_descriptor()) binary_.accept(kZipDescriptor);
    if (checksum != (member.has_descriptor() ? binary_.value<std::uint32_t>() : member.checksum)) {
      throw damaged("the member's checksum is wrong");
    }
    return array;
  }

  ByteSource* bytes_;
  BinaryReader binary_;
  std::deque<Entry> ready_;
  std::uint64_t left_ = 0;    ///< Of the last member's packed bytes.
  bool must_search_ = false;  ///< Whether the last member did not say how long it is.
  bool started_ = false;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<ArrayReader> open_npz(ByteSource& bytes) {
  return std::make_unique<NpzReader>(bytes);
}

}  // namespace espalier::detail
