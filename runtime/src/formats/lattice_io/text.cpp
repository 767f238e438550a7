// A sentence a line; a blank line is the empty sentence.
#include "lattice_io/format.hpp"

namespace espalier::detail {
namespace {

class TextReader final : public FormatReader {
 public:
  explicit TextReader(Input& input) : input_(&input) {}

  std::optional<Lattice> next() override {
    input_->id = std::to_string(input_->lines.number() + 1);
    const auto line = input_->lines.next();
    if (!line) return std::nullopt;
    return Lattice::from_sentence(*line, input_->id);
  }

 private:
  Input* input_;
};

}  // namespace

const Format kText{"text", [](std::string_view) { return true; }, open_as<TextReader>};

}  // namespace espalier::detail
