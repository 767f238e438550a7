#include "input/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <cstdint>
#include <new>
#include <optional>
#include <utility>
#include <vector>

#include "espalier/error.hpp"

namespace espalier::detail {
namespace {

constexpr std::string_view kMagic = "\x1f\x8b";
/// Lattices and models shrink some five times, and a bomb a thousand.
constexpr std::uint64_t kTightestRatio = 250;
constexpr std::uint64_t kAlwaysAllowed = std::uint64_t{32} << 20U;

class GzipStream final : public ByteSource::Stream {
 public:
  explicit GzipStream(ByteSource packed)
      : owned_(std::move(packed)), packed_(&*owned_), kind_("gzip") {
    if (inflateInit2(&state_, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  /// With no gzip header or trailer.
  explicit GzipStream(ByteSource* packed) : packed_(packed), kind_("zip") {
    if (inflateInit2(&state_, -MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  GzipStream(const GzipStream&) = delete;
  GzipStream& operator=(const GzipStream&) = delete;
  ~GzipStream() override { inflateEnd(&state_); }

  std::size_t read(char* buffer, std::size_t capacity) override {
    const auto room = static_cast<uInt>(std::min<std::size_t>(capacity, 1U << 20U));
    state_.next_out = reinterpret_cast<Bytef*>(buffer);
    state_.avail_out = room;
    while (state_.avail_out == room && (!member_ended_ || start_member())) step();
    produced_ += room - state_.avail_out;
    if (produced_ > kTightestRatio / 2 * consumed_ && is_bomb()) {
      throw Error(Error::Kind::too_large, {packed_->name()},
                  "the " + kind_ + " data expands more than 250 times, as a " + kind_ +
                      " bomb does; if the file is "
                      "real, decompress it first");
    }
    return room - state_.avail_out;
  }

 private:
  /// The first time, this inflates ahead and keeps nothing, so that a bomb is refused before its
  /// millions of lines have been read.
  bool is_bomb() {
    if (produced_ > kAlwaysAllowed) return produced_ > kTightestRatio * consumed_;
    z_stream copy{};
    if (std::exchange(looked_ahead_, true) || member_ended_ || inflateCopy(&copy, &state_) != Z_OK)
      return false;
    constexpr std::size_t kAhead = kAlwaysAllowed / kTightestRatio;
    const std::string_view input = packed_->peek(kAhead).substr(0, kAhead);
    copy.next_in = reinterpret_cast<const Bytef*>(input.data());
    copy.avail_in = static_cast<uInt>(input.size());
    std::vector<Bytef> scratch(1U << 16U);
    do {
      copy.next_out = scratch.data();
      copy.avail_out = static_cast<uInt>(scratch.size());
    } while (inflate(&copy, Z_NO_FLUSH) == Z_OK && copy.total_out <= kAlwaysAllowed);
    inflateEnd(&copy);
    return copy.total_out > kAlwaysAllowed && copy.total_out > kTightestRatio * copy.total_in;
  }

  /// Files joined by `cat` are one stream. Like gzip, we ignore anything else that follows.
  bool start_member() {
    if (!owned_) return false;
    const std::string_view next = packed_->peek(kMagic.size()).substr(0, kMagic.size());
    if (next.empty() || !kMagic.starts_with(next)) return false;  // Half a mark is a cut member.
    inflateReset(&state_);
    member_ended_ = false;
    return true;
  }

  void step() {
    const std::string_view input = packed_->peek(1).substr(0, 1U << 20U);
    state_.next_in = reinterpret_cast<const Bytef*>(input.data());
    state_.avail_in = static_cast<uInt>(input.size());
    const int status = inflate(&state_, Z_NO_FLUSH);
    packed_->consume(input.size() - state_.avail_in);
    consumed_ += input.size() - state_.avail_in;
    member_ended_ = status == Z_STREAM_END;
    if (status == Z_OK || member_ended_) return;
    throw Error(Error::Kind::malformed, {packed_->name()},
                "the " + kind_ + " data is " + (input.empty() ? "cut short" : "damaged") +
                    "; copy or make the file again");
  }

  std::optional<ByteSource> owned_;
  ByteSource* packed_;
  std::string kind_;
  z_stream state_{};
  bool member_ended_ = false;
  bool looked_ahead_ = false;
  std::uint64_t consumed_ = 0;
  std::uint64_t produced_ = 0;
};

void refuse_other_compressors(const ByteSource& source) {
  const std::string_view head = source.window();
  const auto refuse_if = [&](bool found, const std::string& name) {
    if (!found) return;
    throw Error(Error::Kind::unsupported, {source.name()},
                "the file is compressed with " + name + "; decompress it, or use gzip");
  };
  refuse_if(head.starts_with("BZh") && head.find("1AY&SY") == 4, "bzip2");
  refuse_if(head.starts_with("\xFD\x37zXZ"), "xz");
  refuse_if(head.starts_with("\x28\xB5\x2F\xFD"), "zstd");
  refuse_if(head.starts_with("PK\3\4"), "zip");
}

}  // namespace

ByteSource unpacked(ByteSource source) {
  if (source.peek(1).starts_with(kMagic[0]) && source.peek(2).starts_with(kMagic)) {
    std::string name = source.name();
    return {std::make_unique<GzipStream>(std::move(source)), std::move(name)};
  }
  refuse_other_compressors(source);
  return source;
}

ByteSource inflated(ByteSource& packed) {
  return {std::make_unique<GzipStream>(&packed), packed.name()};
}

}  // namespace espalier::detail
