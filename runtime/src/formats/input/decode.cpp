#include "input/decode.hpp"

#include <algorithm>
#include <utility>

#include "espalier/text.hpp"
#include "input/gzip.hpp"
#include "input/transcode.hpp"
#include "text/files.hpp"
#include "text/unicode.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

constexpr std::size_t kLongestText = std::size_t{1} << 31U;

bool is_high(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

/// Whether Windows-1252 has a letter, an apostrophe, a dash or a space here.
bool fits_in_a_word(char byte) {
  constexpr std::string_view kOthers = "\x85\x8A\x8C\x8E\x92\x96\x97\x9A\x9C\x9E\xA0\xAD\xB4\xB7";
  return static_cast<unsigned char>(byte) >= 0xC0 || kOthers.find(byte) != std::string_view::npos;
}

/// Western languages have their accented letters in ones and twos among ASCII letters. Cyrillic,
/// Greek and East Asian code pages give runs, and Central European ones symbols inside words.
bool looks_western(std::string_view line) {
  if (line.find_first_of("\x81\x8D\x8F\x90\x9D") != std::string_view::npos) return false;
  for (std::size_t begin = 0; begin < line.size(); ++begin) {
    std::size_t end = begin;
    while (end < line.size() && is_high(line[end])) ++end;
    const std::string_view run = line.substr(begin, end - begin);
    const bool before = begin > 0 && is_ascii_letter(line[begin - 1]);
    const bool after = end < line.size() && is_ascii_letter(line[end]);
    if (run.size() > (before || after ? 3 : 1)) return false;
    // No Western text has these symbols beside a letter; other code pages have letters there.
    constexpr std::string_view kOddSymbols = "\x83\x88\x98\xA4\xA6\xA8\xAC\xAF\xB6\xB8";
    if ((before || after) && run.find_first_of(kOddSymbols) != std::string_view::npos) return false;
    if (before && after && !std::ranges::all_of(run, fits_in_a_word)) return false;
    begin = end;
  }
  return true;
}

std::string converted(std::string bytes, const std::string& file, std::string_view encoding) {
  return transcoded({std::move(bytes), file}, encoding).take_all(kLongestText);
}

/// A declaration that the bytes prove wrong is ignored: files misstate their encoding.
void apply_declared(std::string& text, const std::string& file, std::string_view declared) {
  const std::string name = fold_case(declared);
  if (name.empty() || name.starts_with("utf") || name.starts_with("ucs") || is_utf8(text)) return;
  try {
    text = converted(text, file, declared);
  } catch (const Error&) {
    return;
  }
}

}  // namespace

std::string decode_line(std::string_view line, const Location& location) {
  while (line.starts_with(kByteOrderMark)) line.remove_prefix(kByteOrderMark.size());
  if (line.find('\0') != std::string_view::npos) {
    throw Error(Error::Kind::malformed, location,
                "this is binary data where text belongs; if it is text, name its encoding",
                {"encoding"});
  }
  if (is_utf8(line)) return composed(line);
  if (looks_western(line)) return converted(std::string(line), location.file, "WINDOWS-1252");
  throw Error(Error::Kind::malformed, location,
              "the text is not UTF-8, and its code page cannot be told; save the file as UTF-8, "
              "or name its encoding, such as CP1251, ISO-8859-2 or GBK",
              {"encoding"});
}

std::string decode_text(std::string bytes, const std::string& file, EncodingHints hints) {
  std::string text =
      narrowed(unpacked({std::move(bytes), file}), hints.forced).take_all(kLongestText);
  if (is_plain(text)) {
    if (!text.empty() && text.back() != '\n') text += '\n';
    return text;
  }
  apply_declared(text, file, hints.declared);
  std::string decoded;
  decoded.reserve(text.size() + 1);
  Location location{file};
  for (std::string_view rest = text; !rest.empty(); decoded += '\n') {
    const std::string_view line = take_line(rest);
    ++location.line;
    if (is_plain(line)) {
      decoded += line;
    } else {
      decoded += decode_line(line, location);
    }
  }
  return decoded;
}

}  // namespace espalier::detail

namespace espalier {

std::string read_text(const std::filesystem::path& path, std::string_view encoding) {
  return detail::decode_text(detail::read_file(path), path.string(), {.forced = encoding});
}

void write_text(const std::filesystem::path& path, std::string_view text) {
  detail::write_file_atomically(path, text);
}

}  // namespace espalier
