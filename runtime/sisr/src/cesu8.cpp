#include "cesu8.hpp"

#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

constexpr unsigned kFirstSupplementary = 0x10000;
constexpr unsigned kHighSurrogate = 0xD800;
constexpr unsigned kLowSurrogate = 0xDC00;

unsigned payload(char byte, unsigned mask = 0x3F) {
  return static_cast<unsigned char>(byte) & mask;
}
char continuation(unsigned bits) { return static_cast<char>(0x80U | (bits & 0x3FU)); }

/// The ten bits of the surrogate of this kind that `text` begins with; negative if there is none.
int surrogate_bits(std::string_view text, unsigned kind) {
  if (text.size() < 3 || text[0] != '\xED') return -1;
  const unsigned unit = 0xD000U | payload(text[1]) << 6U | payload(text[2]);
  return (unit & 0xFC00U) == kind ? static_cast<int>(unit - kind) : -1;
}

}  // namespace

std::string to_cesu8(std::string_view utf8) {
  std::string text;
  while (!utf8.empty()) {
    const std::string_view character = take_character(utf8).as_utf8();
    if (character.size() < 4) {
      text += character;
      continue;
    }
    unsigned code = payload(character[0], 0x07);
    for (const char byte : character.substr(1)) code = code << 6U | payload(byte);
    code -= kFirstSupplementary;
    for (const unsigned unit : {kHighSurrogate + (code >> 10U), kLowSurrogate + (code & 0x3FFU)}) {
      text += {'\xED', continuation(unit >> 6U), continuation(unit)};
    }
  }
  return text;
}

std::string from_cesu8(std::string_view cesu8) {
  if (is_ascii(cesu8)) return std::string(cesu8);
  std::string text;
  while (!cesu8.empty()) {
    const int high = surrogate_bits(cesu8, kHighSurrogate);
    const int low = high < 0 ? -1 : surrogate_bits(cesu8.substr(3), kLowSurrogate);
    if (low >= 0) {
      const unsigned code = kFirstSupplementary + high * 0x400 + low;
      text += {static_cast<char>(0xF0U | code >> 18U), continuation(code >> 12U),
               continuation(code >> 6U), continuation(code)};
      cesu8.remove_prefix(6);
    } else if (high >= 0 || surrogate_bits(cesu8, kLowSurrogate) >= 0) {
      text += "\uFFFD";
      cesu8.remove_prefix(3);
    } else {
      text += take_character(cesu8).as_utf8();
    }
  }
  return text;
}

}  // namespace espalier::detail
