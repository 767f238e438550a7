#include "text/unicode.hpp"

#include <utf8proc.h>

#include <array>
#include <cstdint>
#include <cstdlib>
#include <memory>

#include "support/bytewise.hpp"

namespace espalier::detail {
namespace {

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// The length of the white-space character that `text` starts with, or 0.
std::size_t space_length(std::string_view text) {
  const auto [code, bytes] = first_character(text);
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r') ? 1 : 0;
  const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(code));
  const bool invisible = code == 0x200B || code == 0xFEFF;
  const bool space = category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP;
  return space || invisible ? bytes.size() : 0;
}

}  // namespace

Character decode_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t size = utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
  if (size < 0) return {Character::kReplacement, text.substr(0, 1)};
  return {static_cast<char32_t>(code), text.substr(0, size)};
}

Character last_character(std::string_view text) {
  std::size_t first = text.size() - 1;
  while (first > 0 && continues_character(text[first])) --first;
  const Character last = first_character(text.substr(first));
  if (first + last.bytes.size() == text.size()) return last;
  return {Character::kReplacement, text.substr(text.size() - 1)};
}

void append_character(std::string& text, char32_t code) {
  auto number = static_cast<utf8proc_int32_t>(code);
  if (!utf8proc_codepoint_valid(number)) number = Character::kReplacement;
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(number, bytes.data()));
}

bool is_ascii(std::string_view text) {
  std::uint64_t bits = 0;
  for (; text.size() >= 32; text.remove_prefix(32)) {
    const char* const at = text.data();
    bits |= eight_bytes(at) | eight_bytes(at + 8) | eight_bytes(at + 16) | eight_bytes(at + 24);
  }
  for (const char byte : text) bits |= static_cast<unsigned char>(byte);
  return (bits & in_each_byte(0x80)) == 0;
}

bool is_plain(std::string_view text) {
  constexpr auto kNone = std::string_view::npos;
  return text.find('\r') == kNone && text.find('\0') == kNone && is_ascii(text);
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    if (!take_character(text).is_valid()) return false;
  }
  return true;
}

std::string composed(std::string_view text) {
  // Nothing below U+0300, where the combining accents begin, changes or combines.
  const auto may_change = [](char byte) { return static_cast<unsigned char>(byte) >= 0xCC; };
  if (std::ranges::none_of(text, may_change)) return std::string(text);
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t length =
      utf8proc_map(bytes_of(text), std::ssize(text), &result,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(result, std::free);
  return length < 0 ? std::string(text) : std::string(result, result + length);
}

std::string_view take_word(std::string_view& text) {
  while (!text.empty()) {
    const std::size_t length = space_length(text);
    if (length == 0) break;
    text.remove_prefix(length);
  }
  std::size_t size = 0;
  while (size < text.size() && space_length({text.data() + size, text.size() - size}) == 0) ++size;
  const std::string_view word = text.substr(0, size);
  text.remove_prefix(size);
  return word;
}

std::string_view take_line(std::string_view& text) {
  const auto end = std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; });
  const std::string_view line = text.substr(0, static_cast<std::size_t>(end - text.begin()));
  text.remove_prefix(line.size());
  // Two carriage returns are what a file gets from being converted for Windows twice.
  const std::size_t ending = text.starts_with("\r\r\n") ? 3 : text.starts_with("\r\n") ? 2 : 1;
  text.remove_prefix(std::min(ending, text.size()));
  return line;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  std::size_t length = std::min({text.size(), text.find('\n'), kLongest});
  while (length > 0 && length < text.size() && continues_character(text[length])) --length;
  return "'" + std::string(text.substr(0, length)) + (length < text.size() ? "...'" : "'");
}

}  // namespace espalier::detail
