// A window that slides over a stream of bytes, so that memory follows what a reader holds at once
// and not the size of the file. Filters, such as gzip, are stacked between the file and the window.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace espalier::detail {

class ByteSource {
 public:
  class Stream {
   public:
    virtual ~Stream() = default;
    /// Waits for at least one byte; 0 means the end.
    virtual std::size_t read(char* buffer, std::size_t capacity) = 0;
  };

  /// "-" is standard input.
  static ByteSource open(const std::filesystem::path& path);
  ByteSource(std::string bytes, std::string name);
  ByteSource(std::unique_ptr<Stream> stream, std::string name, bool interactive = false);

  const std::string& name() const { return name_; }
  /// Whether a person is typing, so that to look ahead would keep them waiting.
  bool interactive() const { return interactive_; }

  /// What has been read and not consumed. Valid until the next `fill` or `peek`.
  std::string_view window() const { return {buffer_.data() + begin_, end_ - begin_}; }
  void consume(std::size_t count) { begin_ += count; }
  /// Widens the window; false at the end. After it has thrown `Error`, the stream is at its end.
  bool fill();
  /// The window, with at least `count` bytes unless the stream ends first.
  std::string_view peek(std::size_t count);
  /// Consumes up to `count` bytes into `buffer`, and fewer only at the end. Those past the window
  /// go straight there.
  std::size_t read(char* buffer, std::size_t count);
  /// Everything that is left. Throws `Error` past `limit` bytes.
  std::string take_all(std::size_t limit);

 private:
  std::size_t read_stream(char* buffer, std::size_t capacity);

  std::unique_ptr<Stream> stream_;
  std::string name_;
  std::string buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool interactive_ = false;
};

}  // namespace espalier::detail
