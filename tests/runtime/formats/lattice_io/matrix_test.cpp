// The matrices and tokens of CTC models. NumPy and kaldiio wrote the binary samples, which are also
// the fuzzers' seeds.
#include "espalier/matrix.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <cmath>

#include "espalier/error.hpp"
#include "espalier/tokens.hpp"
#include "matrix/values.hpp"
#include "matrix_io/token_files.hpp"
#include "reading.hpp"
#include "support/paths.hpp"
#include "text/files.hpp"

namespace espalier::test {
namespace {

constexpr const char* kNumbers = "0.0 -1.5 -2.0; -3.0 -4.0 -5.0;";

std::filesystem::path seed_path(const std::string& name) {
  return source_path("tests/fuzz/seeds/" + name);
}
std::string seed(const std::string& name) { return detail::read_file(seed_path(name)); }

/// "id: numbers" or "id! message", a line each.
std::string matrices_in(const std::string& bytes) {
  MatrixReader reader = MatrixReader::from_bytes(bytes, "f");
  for (std::string text;; text += '\n') {
    try {
      const std::optional<Matrix> matrix = reader.next();
      if (!matrix) return text;
      const MatrixView& view = matrix->view();
      text += matrix->id() + ":";
      for (std::size_t frame = 0; frame < view.frames; ++frame) {
        for (std::size_t column = 0; column < view.columns; ++column) {
          text += fmt::format(" {:.1f}", std::round(10 * view.at(frame, column)) / 10 + 0.0);
        }
        text += ';';
      }
    } catch (const Error& error) {
      text += reader.id() + "! " + error.what();
    }
  }
}

void check_matrix_says(const std::string& bytes, const std::string& part) {
  CHECK(matrices_in(bytes).c_str() == doctest::Contains(part.c_str()));
}

TEST_CASE("every format gives the same matrix") {
  for (const char* name :
       {"npy/half.npy", "npy/brain.npy", "npy/big-endian.npy", "npy/fortran.npy",
        "npy/time-major.npy", "npz/one.npz", "matrix-text/arrays.json", "matrix-text/table.csv",
        "matrix-text/commas.csv", "matrix-text/plain.txt"}) {
    CAPTURE(name);
    CHECK(matrices_in(seed(name)) == fmt::format("f: {}\n", kNumbers));
  }
  for (const char* name : {"npz/deflated.npz", "npz/piped.npz", "matrix-kaldi/plain.ark",
                           "matrix-kaldi/quartiles.ark", "matrix-kaldi/even.ark"}) {
    CAPTURE(name);
    CHECK(matrices_in(seed(name)) == fmt::format("u: {0}\nv: {0}\n", kNumbers));
  }
  CHECK(matrices_in(seed("matrix-text/archive.ark")) == fmt::format("u: {}\n", kNumbers));
  CHECK(matrices_in(seed("npy/batch.npy")) == fmt::format("f: {0}\nf-2: {0}\n", kNumbers));
  CHECK(matrices_in("[[[1, 2], [3, 4]], [[5, -Infinity]]]") ==
        "f: 1.0 2.0; 3.0 4.0;\nf-2: 5.0 -inf;\n");
  CHECK(MatrixReader(seed_path("npy/half.npy")).next().value().view().type ==
        MatrixView::Type::float16);
}

TEST_CASE("a script file's offset leads to one matrix of an archive") {
  const std::size_t offset = seed("matrix-kaldi/plain.ark").find("v ") + 2;
  const Matrix binary = read_matrix_entry(seed_path("matrix-kaldi/plain.ark"), offset);
  CHECK((binary.view().type == MatrixView::Type::float64 && binary.view().at(1, 2) == -5));
  CHECK(read_matrix_entry(seed_path("matrix-text/archive.ark"), 2).view().at(0, 1) == -1.5);
  CHECK_THROWS_AS(read_matrix_entry(seed_path("matrix-kaldi/plain.ark"), offset + 3), Error);
}

TEST_CASE("a bad matrix is named, and costs only itself") {
  const std::string half = seed("npy/half.npy");
  check_matrix_says(half.substr(0, half.size() - 1), "promises 12 bytes of numbers, but 11 follow");
  check_matrix_says(changed(half, "(2, 3), }            ", "(2000000000000, 3), }"),
                    "promises 12000000000000 bytes");
  check_matrix_says(changed(half, "(2, 3)", "(6,)  "), "the array's shape is (6)");
  check_matrix_says(changed(half, "<f2", "<i2"), "'<i2', which is no float");
  check_matrix_says("a [\n1 2\n3 nan ]\nb [ 1 2 ]\n", "a! f: a: frame 1 has NaN in column 1");
  check_matrix_says("a [\n1 2\nb [ 1 2 ]\n", "was that cut short?\nb: 1.0 2.0;");
  check_matrix_says("1,2\n3\n", "f:2: frame 1 has 1 numbers, and the first has 2");
  check_matrix_says(changed(seed("matrix-kaldi/plain.ark"), "FM ", "FV "),
                    fmt::format("copy-matrix\nv: {}", kNumbers));
  check_matrix_says(changed(seed("npz/one.npz"), "\xC0\xBF", "\xC1\xBF"), "checksum is wrong");
  check_matrix_says("#N/A,1,2\n3,4,5\n", "found '#N/A'");
  check_matrix_says("\"\",\"a\",\"b\"\n\"0\",\"-1,5\",\"2\"\n", "f: -1.5 2.0;");
  check_matrix_says("dim the lamp\n", "holds no matrix");
}

TEST_CASE("of all 16-bit floats, just NaN and plus infinity are refused") {
  for (const auto type : {MatrixView::Type::float16, MatrixView::Type::bfloat16}) {
    std::vector<std::uint16_t> good;
    for (std::uint32_t bits = 0; bits <= UINT16_MAX; ++bits) {
      good.push_back(static_cast<std::uint16_t>(bits));
      const MatrixView one(&good.back(), type, 1, 1);
      if (one.at(0, 0) < INFINITY) continue;
      CHECK_THROWS_AS(detail::check_values(one), Error);
      good.pop_back();
    }
    CHECK(good.size() == 65535 - (type == MatrixView::Type::float16 ? 2046 : 254));
    CHECK_NOTHROW(detail::check_values({good.data(), type, good.size(), 1}));
  }
  CHECK(detail::from_float16(1) == 0x1p-24F);
  CHECK(detail::from_float16(0xFBFF) == -65504);
  std::vector<float> floats(1000);
  floats[207] = INFINITY;
  CHECK_THROWS_WITH(detail::check_values({floats, 10}),
                    doctest::Contains("frame 20 has plus infinity in column 7"));
  CHECK_THROWS_AS(MatrixView(floats, 7), Error);
}

TEST_CASE("every kind of token file gives the same columns") {
  for (const std::string name :
       {"lines.txt", "ids.txt", "vocab.json", "tokenizer.json", "pieces.vocab"}) {
    CAPTURE(name);
    const Tokens tokens = Tokens::load(seed_path("tokens/" + name));
    REQUIRE(tokens.size() == 3);
    CHECK(tokens.blank(3) == 0);
    CHECK(tokens.word_boundary() == 1U);
    CHECK(tokens[2] == "a");
  }
  using Names = std::vector<std::string>;
  CHECK(detail::read_tokens("| 900\nE 500\n", "f").names ==
        Names{"<s>", "<pad>", "</s>", "<unk>", "|", "E"});
  CHECK(detail::read_tokens("  1\n7 2\n", "f").names == Names{"", " ", "7"});
  CHECK(detail::read_tokens(" \na\n \n\n", "f").names == Names{" ", "a"});
  CHECK(detail::read_tokens("a\n \n   \n", "f").names == Names{"a", " "});
  CHECK(detail::read_tokens("a\n  \n\t\n", "f").names == Names{"a"});
  CHECK(detail::read_tokens("// saved\n[\"a\"]\n", "f").names == Names{"a"});
  CHECK(detail::read_tokens("[PAD]\n1\n2\n", "f").names == Names{"[PAD]", "1", "2"});
  CHECK_THROWS_WITH(detail::read_tokens("a 0\nb 1\nc 1\n", "f"),
                    doctest::Contains("f:3: 'c' has the id 1, as has 'b'"));
}

TEST_CASE("the blank is found by its name or its place, or else asked for") {
  const auto tokens = [](const std::vector<std::string>& names, const TokenOptions& options = {}) {
    return Tokens(names, options);
  };
  CHECK(tokens({"<pad>", "a", "<blank>"}).blank(3) == 2);
  CHECK(tokens({"<pad>", "a"}).blank(2) == 0);
  CHECK(tokens({"<pad>", "a"}).blank(3) == 2);
  CHECK(tokens({"-", "|", "a"}).blank(3) == 0);
  CHECK(tokens({"a", "b"}, {.blank = "b"}).blank(2) == 1);
  CHECK(tokens({"a", "b"}, {.blank = "0"}).blank(2) == 0);
  CHECK(tokens({"|", " "}).word_boundary() == 1U);
  CHECK_THROWS_WITH(tokens({"a", "-"}).blank(2), doctest::Contains("say which it is"));
  CHECK_THROWS_WITH(tokens({"<blk>", "a"}).blank(3),
                    doctest::Contains("3 columns, but there are 2 tokens"));
  CHECK_THROWS_WITH(tokens({"a"}, {.blank = "b"}), doctest::Contains("there is no token 'b'"));
}

}  // namespace
}  // namespace espalier::test
