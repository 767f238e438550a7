// The readers of matrices, which are chosen by content, so that only their seeds differ; and
// tokens.
#include <limits>

#include "espalier/error.hpp"
#include "espalier/matrix.hpp"
#include "fuzz/target.hpp"
#include "matrix/token_files.hpp"
#include "text/decode.hpp"

namespace espalier::fuzz {
namespace {

void read_matrices(std::string_view bytes) {
  auto reader = MatrixReader::from_bytes(std::string(bytes), "fuzz");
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
  const detail::TokenData data =
      detail::read_tokens(detail::decode_text(std::string(bytes), "fuzz"), "fuzz");
  require(!data.blank || *data.blank < data.names.size(), "the blank is a token");
}

const Target kMatrixTargets[] = {
    {"npy", read_matrices},         {"npz", read_matrices},      {"matrix-kaldi", read_matrices},
    {"matrix-text", read_matrices}, {"tokens", read_token_file},
};

}  // namespace
}  // namespace espalier::fuzz
