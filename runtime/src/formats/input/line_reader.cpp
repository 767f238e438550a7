#include "input/line_reader.hpp"

#include <functional>
#include <utility>

#include "input/decode.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

constexpr std::size_t kLongestLine = std::size_t{1} << 28U;

/// The length of the whole lines in `bytes`, given that the first `known` bytes end none. A
/// carriage return at the very end may yet be followed by its line feed.
std::size_t whole_lines(std::string_view bytes, std::size_t known) {
  while (bytes.size() > known && bytes.ends_with('\r')) bytes.remove_suffix(1);
  for (std::size_t end = bytes.size(); end > known; --end) {
    if (bytes[end - 1] == '\n' || bytes[end - 1] == '\r') return end;
  }
  return 0;
}

}  // namespace

std::string with_plain_spaces(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  std::string plain;
  for (std::size_t at = 0; (at = text.find(kNoBreakSpace)) != std::string_view::npos;) {
    plain.append(text.substr(0, at)) += ' ';
    text.remove_prefix(at + kNoBreakSpace.size());
  }
  return plain.append(text);
}

bool LineReader::take_block() {
  if (abandoned_) return false;
  abandoned_ = true;  // Stays so if the source fails: half a line is no line.
  std::size_t size = whole_lines(source_->window(), 0);
  while (size == 0) {
    const std::size_t known = source_->window().size();
    if (known > kLongestLine) {
      throw Error(Error::Kind::too_large, {source_->name(), number_ + 1},
                  "the line is longer than the limit of 256 MiB");
    }
    if (!source_->fill()) break;
    size = whole_lines(source_->window(), known);
  }
  abandoned_ = false;
  block_ = size > 0 ? source_->window().substr(0, size) : source_->window();
  source_->consume(block_.size());
  plain_ = is_plain(block_);
  return !block_.empty();
}

std::string_view LineReader::decode_next() {
  line_ = take_line(block_);
  if (is_plain(line_)) return line_;
  if (has_fields_ && line_.starts_with("# ")) {
    decoded_ = line_;
    std::erase_if(decoded_, [](unsigned char byte) { return byte == 0 || byte >= 0x80; });
    return decoded_;
  }
  decoded_ = decode_line(line_, {source_->name(), number_});
  if (has_fields_) decoded_ = with_plain_spaces(decoded_);
  return decoded_;
}

Error LineReader::error(std::string message, std::string_view place, Error::Kind kind) const {
  const std::less_equal<> not_after;
  std::uint32_t column = 0;
  if (place.data() != nullptr && not_after(line_.data(), place.data()) &&
      not_after(place.data(), line_.data() + line_.size())) {
    column = 1 + static_cast<std::uint32_t>(characters_in({line_.data(), place.data()}));
  }
  return {kind, {source_->name(), number_, column}, std::move(message)};
}

}  // namespace espalier::detail
