// The readers of matrices, which are chosen by content, so that only their seeds differ; and
// tokens.
#include <limits>

#include "espalier/error.hpp"
#include "espalier/matrix.hpp"
#include "espalier/tokens.hpp"
#include "fuzz/memory_file.hpp"
#include "fuzz/target.hpp"

namespace espalier::fuzz {
namespace {

void read_matrices(std::string_view bytes) {
  Choices choices(bytes);
  const std::size_t way = choices.next(3);
  if (way == 2) {
    read_matrix_entry(MemoryFile(bytes).path(), choices.next(10));
    return;
  }
  auto reader = way == 1 ? MatrixReader(MemoryFile(bytes).path())
                         : MatrixReader::from_bytes(std::string(bytes), "fuzz");
  for (std::size_t calls = 0;; ++calls) {
    require(calls < 1100 * (bytes.size() + 1), "a reader comes to an end");
    try {
      const std::optional<Matrix> matrix = reader.next();
      if (!matrix) return;
      const MatrixView& view = matrix->view();
      require(view.columns > 0, "a matrix has columns");
      for (std::size_t i = 0; i < view.frames * view.columns; ++i) {
        require(
            view.at(i / view.columns, i % view.columns) < std::numeric_limits<double>::infinity(),
            "no number is NaN or plus infinity");
      }
    } catch (const Error& error) {
      require(!error.message().empty(), "an error has a message");
    }
  }
}

void read_token_file(std::string_view bytes) {
  Choices choices(bytes);
  const TokenOptions options{choices.among({"", "a", "1"}), choices.among({"", "a", "0"})};
  const Tokens tokens = Tokens::load(MemoryFile(bytes).path(), options);
  require(tokens.word_boundary().value_or(0) < tokens.size(), "the word boundary is a token");
  const std::size_t columns = tokens.size() + choices.next(3);
  require(tokens.blank(columns) < columns, "the blank has a column");
}

const Target kMatrixTargets[] = {
    {"npy", read_matrices},         {"npz", read_matrices},      {"matrix-kaldi", read_matrices},
    {"matrix-text", read_matrices}, {"tokens", read_token_file},
};

}  // namespace
}  // namespace espalier::fuzz
