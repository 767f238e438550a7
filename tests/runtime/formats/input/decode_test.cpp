#include <doctest/doctest.h>

#include <utility>

#include "espalier/text.hpp"
#include "input/decode.hpp"
#include "input/gzip.hpp"
#include "input/line_reader.hpp"
#include "input/transcode.hpp"
#include "support/paths.hpp"
#include "text/files.hpp"
#include "text/unicode.hpp"

#define ZLIB_CONST
#include <zlib.h>

namespace espalier::detail {
namespace {

using namespace std::string_literals;

const std::string kClean = "un café\n\nthé\n";

std::string gzipped(std::string_view text) {
  z_stream state{};
  deflateInit2(&state, Z_DEFAULT_COMPRESSION, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string packed(text.size() / 100 + 200, '\0');
  state.next_in = reinterpret_cast<const Bytef*>(text.data());
  state.avail_in = static_cast<uInt>(text.size());
  state.next_out = reinterpret_cast<Bytef*>(packed.data());
  state.avail_out = static_cast<uInt>(packed.size());
  REQUIRE(deflate(&state, Z_FINISH) == Z_STREAM_END);
  deflateEnd(&state);
  return packed.substr(0, state.total_out);
}

/// The clean text in units of `width` bytes, each with its Latin-1 byte at `place`.
std::string wide(std::size_t width, std::size_t place) {
  std::string bytes;
  for (const char c : "un caf\xE9\r\n\r\nth\xE9"s)
    bytes += std::string(width, '\0').replace(place, 1, 1, c);
  return bytes;
}

/// As a slow pipe gives them.
struct Trickle final : ByteSource::Stream {
  Trickle(std::string all, std::size_t at_once) : bytes(std::move(all)), step(at_once) {}
  std::size_t read(char* buffer, std::size_t /*capacity*/) override {
    const std::size_t count = bytes.copy(buffer, step);
    bytes.erase(0, count);
    return count;
  }
  std::string bytes;
  std::size_t step;
};

std::string streamed(const std::string& bytes, std::size_t step) {
  ByteSource source = narrowed(unpacked({std::make_unique<Trickle>(bytes, step), "f"}), {});
  LineReader lines(source);
  std::string text;
  while (const auto line = lines.next()) text.append(*line).append("\n");
  return text;
}

TEST_CASE("every way of saving a text gives the same, whole or a few bytes at a time") {
  for (const std::string& bytes :
       {kClean, "un café\n\nthé"s, "un café\r\n\r\nthé\r\n"s, "un café\r\rthé\r"s,
        "un café\r\r\n\r\r\nthé"s, "\xEF\xBB\xBF" + kClean, "un cafe\xCC\x81\n\nthe\xCC\x81\n"s,
        "un caf\xE9\n\nth\xE9\n"s, "\xFF\xFE" + wide(2, 0), "\xFE\xFF" + wide(2, 1), wide(2, 0),
        wide(2, 1), "\xFF\xFE\0\0"s + wide(4, 0), wide(4, 3), gzipped(kClean),
        gzipped("un caf") + gzipped("é\n\nthé\n"), gzipped("\xFF\xFE" + wide(2, 0))}) {
    CAPTURE(bytes);
    CHECK(decode_text(bytes, "f") == kClean);
    for (const std::size_t step : {1, 3, 100}) CHECK(streamed(bytes, step) == kClean);
  }
}

TEST_CASE("a code page that cannot be told is asked for") {
  const std::string russian = "a\n\xE4\xEE\xEC\xE0\n";
  CHECK_THROWS_WITH(decode_text(russian, "f"), doctest::Contains("f:2: the text is not UTF-8"));
  for (const char* text : {"\xA8\xA6labor\xA8\xA6", "\xB6roda"}) {  // GBK and ISO-8859-2.
    CHECK_THROWS_WITH(decode_text(text, "f"), doctest::Contains("name its encoding"));
  }
  CHECK(decode_text(russian, "f", {.forced = "CP1251"}) == "a\nдома\n");
  CHECK(decode_text(russian, "f", {.declared = "CP1251"}) == "a\nдома\n");
  CHECK(decode_text(kClean, "f", {.declared = "ISO-8859-1"}) == kClean);
  CHECK(decode_text("\xEF\xBB\xBF" + kClean, "f", {.forced = "CP1251"}) == kClean);
  CHECK_THROWS_WITH(decode_text("a", "f", {.forced = "runes"}),
                    doctest::Contains("unknown encoding"));
  CHECK_THROWS_WITH(decode_text(russian, "f", {.forced = "UTF-8"}),
                    doctest::Contains("not valid UTF-8"));
  CHECK_THROWS_WITH(decode_text("some text\0 and more"s, "f"), doctest::Contains("binary data"));
}

TEST_CASE("bad gzip data") {
  std::string packed = gzipped(kClean);
  CHECK_THROWS_WITH(decode_text(packed.substr(0, packed.size() - 3), "f"),
                    doctest::Contains("cut short"));
  packed[packed.size() - 6] ^= 1;
  CHECK_THROWS_WITH(decode_text(packed, "f"), doctest::Contains("damaged"));
}

TEST_CASE("a gzip bomb is refused at its first bytes, and a merely dull file is not") {
  ByteSource bomb = unpacked({gzipped(std::string(std::size_t{33} << 20U, '\n')), "f"});
  CHECK_THROWS_WITH(bomb.peek(1), doctest::Contains("gzip bomb"));
  CHECK(decode_text(gzipped(std::string(1'000'000, '\n')), "f").size() == 1'000'000);
}

TEST_CASE("an error's column counts characters") {
  ByteSource source("a\nthé vert\n", "f");
  LineReader lines(source);
  lines.next();
  const std::string_view line = lines.next().value();
  CHECK(lines.error("no", line.substr(line.find('v'))).what() == "f:2:5: no"s);
}

TEST_CASE("files") {
  const test::ScratchFolder folder;
  const auto path = folder.write("a.txt", "old");
  write_file_atomically(path, "new\r\n");
  CHECK(read_text(path) == "new\n");
  CHECK_THROWS_WITH(read_text(folder.path() / "absent"), doctest::Contains("cannot open"));
  CHECK_THROWS_AS(read_text(folder.path()), Error);
}

}  // namespace
}  // namespace espalier::detail
