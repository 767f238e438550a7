// The tags that name a grammar's language: BCP 47's, or Java's and POSIX's with an underscore.
#pragma once

#include <algorithm>
#include <string_view>

namespace espalier::detail {

/// Two or three letters, and then any number of subtags. Whether the language exists is not asked.
inline bool is_language_tag(std::string_view tag) {
  const auto is_letter = [](char byte) { return 'a' <= (byte | 0x20) && (byte | 0x20) <= 'z'; };
  const auto may_follow = [&](char byte) {
    return is_letter(byte) || ('0' <= byte && byte <= '9') || byte == '-' || byte == '_';
  };
  const std::string_view first = tag.substr(0, tag.find_first_of("-_"));
  return (first.size() == 2 || first.size() == 3) && std::ranges::all_of(first, is_letter) &&
         std::ranges::all_of(tag, may_follow);
}

}  // namespace espalier::detail
