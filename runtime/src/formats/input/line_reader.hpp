// Decoded lines from a stream. Lines are taken a block at a time, and a block of plain ASCII, which
// nearly every one is, is handed out in place.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "espalier/error.hpp"
#include "input/byte_source.hpp"

namespace espalier::detail {

/// With a space for each no-break space.
std::string with_plain_spaces(std::string_view text);

class LineReader {
 public:
  /// The source must be `narrowed`, and is the reader's alone from the first line on.
  explicit LineReader(ByteSource& source) : source_(&source) {}

  /// The next line without its ending, valid until the next call. A line that cannot be decoded
  /// throws `Error` and is passed over.
  std::optional<std::string_view> next() {
    if (held_) {
      held_ = false;
      return line_;
    }
    if (block_.empty() && !take_block()) return std::nullopt;
    ++number_;
    if (!plain_) return line_ = decode_next();
    const std::size_t end = block_.find('\n');
    line_ = block_.substr(0, end);
    block_.remove_prefix(end == std::string_view::npos ? block_.size() : end + 1);
    return line_;
  }
  /// For a reader that finds the ends of lines itself: the next lines, as far as they are at hand
  /// and need no decoding. They end with a line feed, and `slack` more bytes may be read after it.
  std::string_view ahead(std::size_t slack) const {
    if (!plain_ || held_ || block_.size() <= slack) return {};
    return block_.substr(0, block_.rfind('\n', block_.size() - slack - 1) + 1);
  }
  /// In place of `next`: passes over the first of those, of this size without its line feed.
  void pass(std::size_t size) {
    ++number_;
    line_ = {block_.data(), size};
    block_.remove_prefix(size + 1);
  }

  /// For lines of fields. A comment, which starts with "# ", need not be in any encoding: only its
  /// ASCII is kept. A no-break space, as copying from a web page leaves, becomes a plain one.
  void expect_fields() { has_fields_ = true; }
  /// Makes `next` give the last line again.
  void hold() { held_ = true; }

  /// Of the last line, from 1.
  std::uint32_t number() const { return number_; }
  /// An error at the last line, with a column if `place` is a part of it.
  Error error(std::string message, std::string_view place = {},
              Error::Kind kind = Error::Kind::malformed) const;
  /// The same error, at the last line if it has no place yet.
  Error placed(const Error& other) const {
    return other.location().file.empty() ? other.at({source_->name(), number_}) : other;
  }

 private:
  bool take_block();
  std::string_view decode_next();

  ByteSource* source_;
  std::string_view block_;
  std::string_view line_;
  std::string decoded_;
  std::uint32_t number_ = 0;
  bool plain_ = false;
  bool held_ = false;
  bool has_fields_ = false;
  bool abandoned_ = false;
};

}  // namespace espalier::detail
