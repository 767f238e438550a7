// Files of automata in AT&T's text form. In a Kaldi archive each has a key line before it and a
// blank line after it; other tools leave out the keys, and OpenFst ignores blank lines.
#include <algorithm>
#include <set>
#include <utility>

#include "lattice_io/format.hpp"
#include "lattice_io/fst_lines.hpp"
#include "lattice_io/sample.hpp"
#include "text/numbers.hpp"

namespace espalier::detail {
namespace {

class FstTextReader final : public FormatReader {
 public:
  explicit FstTextReader(Input& input) : input_(&input), lines_(&input.lines) {}

  std::optional<Lattice> next() override {
    input_->begin_record();
    if (std::exchange(inside_, true) && next_key_.empty()) skip_record();
    const std::string key = std::exchange(next_key_, {});
    for (line_.split(key); line_.empty();) {
      if (!advance()) return std::nullopt;
    }
    const bool is_keyed = !is_arc_line(line_) && !(line_.size() == 2 && is_final_line(line_));
    if (is_keyed) input_->id = line_.from(0);
    if (!is_keyed) lines_->hold();
    if (!is_keyed && had_keys_) {
      throw lines_->error(
          "a lattice starts with no key; add a line with one, or remove the blank line above");
    }
    had_keys_ = is_keyed;
    const std::uint32_t first_line = lines_->number();
    FstLines fst;
    read_body(fst, is_keyed);
    inside_ = false;
    try {
      return fst.build(*input_, is_keyed, is_spelt_);
    } catch (const Error& error) {
      throw error.at({input_->bytes.name(), first_line});
    }
  }

 private:
  bool advance() {
    do {
      const auto line = lines_->next();
      if (!line) return false;
      line_.split(*line);
    } while (line_.is_comment());
    return true;
  }

  /// A key that is a number could be a final state.
  bool is_next_key() const { return had_keys_ && line_.size() == 1 && !to_whole(line_[0]); }

  /// Within a record that is not whole, a lone word is a key only if state 0 comes next.
  bool accept_key() {
    std::string key(line_[0]);
    if (!advance()) return false;
    lines_->hold();
    if (!line_.empty() && line_[0] == "0") next_key_ = std::move(key);
    return !next_key_.empty();
  }

  void skip_record() {
    for (;;) {
      try {
        if (!advance() || line_.empty()) return;
        if (is_next_key() && accept_key()) return;
      } catch (const Error&) {
        continue;
      }
    }
  }

  /// Whether the line, which comes after a blank one, goes on with an automaton that is not whole.
  bool continues(const FstLines& fst, bool is_keyed, std::size_t lines_in_a_row) const {
    if (is_arc_line(line_)) return is_keyed || !fst.is_start(line_[0]) || lines_in_a_row == 1;
    return is_final_line(line_) && (!is_keyed || line_.size() == 2 || fst.is_dead_end(line_[0]));
  }

  void read_body(FstLines& fst, bool is_keyed) {
    bool after_blank = false;
    std::size_t lines_in_a_row = 0;
    while (advance()) {
      if (line_.empty()) {
        if (fst.is_whole()) return;  // Without waiting for what a pipe sends next.
        after_blank = true;
        continue;
      }
      if (after_blank ? !continues(fst, is_keyed, lines_in_a_row) : is_next_key()) {
        if (after_blank || fst.is_whole()) return lines_->hold();
        const Error cut =
            lines_->error("a lattice starts here before the last has ended; was that cut short?");
        const Error stray =
            lines_->error("expected an arc or a final state, but found a lone word", line_[0]);
        throw accept_key() ? Error(cut) : Error(stray);
      }
      lines_in_a_row = std::exchange(after_blank, false) ? 1 : lines_in_a_row + 1;
      fst.add(line_, *lines_);
    }
    if (is_keyed && !after_blank && !fst.is_whole()) {
      throw lines_->error(
          "the file ends inside a lattice, so it was cut short; copy or make it again");
    }
  }

  Input* input_;
  LineReader* lines_;
  Columns line_;
  std::string next_key_;  ///< If it has been read already.
  bool inside_ = false;   ///< Whether the last record was left before its end.
  bool had_keys_ = false;
  bool is_spelt_ = false;
};

std::unique_ptr<FormatReader> open_fst_text(Input& input) {
  return input.is_binary ? open_binary_fsts(input) : open_as<FstTextReader>(input);
}

bool recognises_kaldi(std::string_view sample) {
  const std::vector<Columns> lines = first_lines(sample);
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const Columns& line = lines[i];
    if (!is_arc_line(line) && !is_final_line(line) && line.size() > 2) return false;
    const auto commas = std::ranges::count(line.back(), ',');
    const bool is_weighted = commas == 2 ? line.size() % 2 == 0 : commas == 1 && line.size() == 5;
    if (is_weighted && to_whole(line[0]) && to_fst_weight(line.back())) return true;
  }
  return false;
}

/// Strings of digits are sentences too, so there must be more to it than the shape of each line.
bool recognises_fst(std::string_view sample) {
  const std::vector<Columns> lines = first_lines(sample);
  std::set<std::string_view> reached;
  std::size_t arcs = 0;
  std::size_t joined = 0;
  std::size_t others = 0;
  bool has_mark = false;
  for (const Columns& line : lines) {
    if (is_arc_line(line)) {
      if (++arcs == 1 || reached.contains(line[0])) ++joined;
      reached.insert({line[0], line[1]});
      const bool has_weight =
          line.size() > 3 && to_fst_weight(line.back()) && !to_whole(line.back());
      has_mark |= has_weight || (line.size() > 3 && line[2] == line[3] && !to_whole(line[2]));
    } else if (is_final_line(line)) {
      has_mark |= reached.contains(line[0]) && joined == arcs;
    } else {
      ++others;
    }
  }
  if (sample == "0\tInfinity\n" || sample == "0\t0\n") return true;  // No path, or the empty one.
  return arcs > 0 && 2 * others <= lines.size() &&
         (has_mark ||
          (arcs > 20 && 10 * joined > 9 * arcs && arcs > 2 * others && sample.size() > 8192));
}

}  // namespace

const Format kKaldi{"kaldi", recognises_kaldi, open_fst_text};
const Format kFst{"fst", recognises_fst, open_fst_text};
const Format kFstAcceptor{"fst-acceptor", nullptr, open_fst_text};
const Format kFstTransducer{"fst-transducer", nullptr, open_fst_text};
const Format kK2{"k2", nullptr, open_fst_text};

}  // namespace espalier::detail
