#include "input/transcode.hpp"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <string>
#include <utility>

#include "espalier/error.hpp"

namespace espalier::detail {
namespace {

using namespace std::string_view_literals;

class IconvStream final : public ByteSource::Stream {
 public:
  IconvStream(ByteSource source, std::string_view encoding)
      : source_(std::move(source)),
        encoding_(encoding),
        converter_(iconv_open("UTF-8", encoding_.c_str())) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw Error(Error::Kind::usage, {source_.name()},
                  "unknown encoding '" + encoding_ + "'; `iconv -l` lists the names", {"encoding"});
    }
  }
  IconvStream(const IconvStream&) = delete;
  IconvStream& operator=(const IconvStream&) = delete;
  ~IconvStream() override { iconv_close(converter_); }

  std::size_t read(char* buffer, std::size_t capacity) override {
    char* out = buffer;
    while (out == buffer) {
      const std::string_view input = source_.peek(1);
      char* in = const_cast<char*>(input.data());
      std::size_t left = input.size();
      if (input.empty()) {  // Some converters hold back a letter in case an accent follows.
        iconv(converter_, nullptr, nullptr, &out, &capacity);
        break;
      }
      const bool stopped = iconv(converter_, &in, &left, &out, &capacity) == std::size_t(-1);
      const bool incomplete = stopped && errno == EINVAL;
      source_.consume(input.size() - left);
      if (stopped && out == buffer && !(incomplete && source_.fill())) {
        throw Error(Error::Kind::malformed, {source_.name(), line_},
                    "the text is not valid " + encoding_ + "; name its encoding", {"encoding"});
      }
    }
    line_ += static_cast<std::uint32_t>(std::count(buffer, out, '\n'));
    return static_cast<std::size_t>(out - buffer);
  }

 private:
  ByteSource source_;
  std::string encoding_;
  iconv_t converter_;
  std::uint32_t line_ = 1;
};

std::string_view marked_encoding(std::string_view head) {
  if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
  return {};
}

/// With no mark, wide text shows as ASCII characters with zeros in fixed places between them.
std::string_view unmarked_encoding(std::string_view head) {
  head = head.substr(0, 64);
  const auto fits = [&](std::size_t width, std::size_t place) {
    std::size_t ascii = 0;
    for (std::size_t i = 0; i + width <= head.size(); i += width) {
      const std::string_view unit = head.substr(i, width);
      const auto zeros = static_cast<std::size_t>(std::ranges::count(unit, '\0'));
      if (zeros == width) return false;
      const auto byte = static_cast<unsigned char>(unit[place]);
      ascii += zeros == width - 1 && byte < 0x80 &&
               (byte >= ' ' || byte == '\n' || byte == '\r' || byte == '\t');
    }
    return 2 * ascii > head.size() / width;
  };
  if (head.find('\0') == std::string_view::npos) return {};
  if (fits(4, 0)) return "UTF-32LE";
  if (fits(4, 3)) return "UTF-32BE";
  if (fits(2, 0)) return "UTF-16LE";
  if (fits(2, 1)) return "UTF-16BE";
  return {};
}

}  // namespace

ByteSource transcoded(ByteSource source, std::string_view encoding) {
  std::string name = source.name();
  const bool interactive = source.interactive();
  return {std::make_unique<IconvStream>(std::move(source), encoding), std::move(name), interactive};
}

ByteSource narrowed(ByteSource source, std::string_view forced) {
  std::string_view head = source.peek(1);
  if (!head.ends_with('\n')) head = source.peek(4);
  // A mark outranks the flag, which serves every file of a run.
  if (head.starts_with("\xEF\xBB\xBF")) return source;
  std::string_view encoding = marked_encoding(head);
  if (encoding.empty()) encoding = forced.empty() ? unmarked_encoding(head) : forced;
  return encoding.empty() ? std::move(source) : transcoded(std::move(source), encoding);
}

}  // namespace espalier::detail
