#include "input/byte_source.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "espalier/error.hpp"
#include "text/files.hpp"

namespace espalier::detail {
namespace {

constexpr std::size_t kChunk = std::size_t{1} << 15U;
/// A stream may need room for a whole character, and small reads are slow.
constexpr std::size_t kLeastRoom = 1024;

struct FileStream final : ByteSource::Stream {
  explicit FileStream(const std::filesystem::path& path) : file(path) {}
  std::size_t read(char* buffer, std::size_t capacity) override {
    return file.read(buffer, capacity);
  }
  InputFile file;
};

}  // namespace

ByteSource ByteSource::open(const std::filesystem::path& path) {
  auto stream = std::make_unique<FileStream>(path);
  const bool interactive = stream->file.is_terminal();
  return {std::move(stream), display_name(path), interactive};
}

ByteSource::ByteSource(std::string bytes, std::string name)
    : name_(std::move(name)), buffer_(std::move(bytes)), end_(buffer_.size()) {}

ByteSource::ByteSource(std::unique_ptr<Stream> stream, std::string name, bool interactive)
    : stream_(std::move(stream)), name_(std::move(name)), interactive_(interactive) {}

bool ByteSource::fill() {
  if (!stream_) return false;
  if (begin_ > 0) {
    std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
    end_ -= std::exchange(begin_, 0);
  }
  if (buffer_.size() - end_ < kChunk / 2) buffer_.resize(std::max(kChunk, 2 * buffer_.size()));
  const std::size_t count = read_stream(buffer_.data() + end_, buffer_.size() - end_);
  end_ += count;
  return count > 0;
}

std::string_view ByteSource::peek(std::size_t count) {
  while (window().size() < count && fill()) {
  }
  return window();
}

std::size_t ByteSource::read(char* buffer, std::size_t count) {
  for (std::size_t done = 0;;) {
    const std::size_t held = window().copy(buffer + done, count - done);
    consume(held);
    done += held;
    if (done == count || !stream_) return done;
    if (count - done < kLeastRoom) {
      fill();
    } else {
      done += read_stream(buffer + done, count - done);
    }
  }
}

std::size_t ByteSource::read_stream(char* buffer, std::size_t capacity) {
  std::unique_ptr<Stream> stream = std::move(stream_);  // Dropped if it throws or ends.
  const std::size_t count = stream->read(buffer, capacity);
  if (count > 0) stream_ = std::move(stream);
  return count;
}

std::string ByteSource::take_all(std::size_t limit) {
  if (peek(limit + 1).size() > limit) {
    throw Error(Error::Kind::too_large, {name_},
                "the text is longer than the limit of " + std::to_string(limit >> 20U) + " MiB");
  }
  buffer_.resize(std::exchange(end_, 0));
  buffer_.erase(0, std::exchange(begin_, 0));
  return std::exchange(buffer_, {});
}

}  // namespace espalier::detail
