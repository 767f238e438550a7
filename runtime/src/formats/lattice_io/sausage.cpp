// Kaldi's confusion networks, from lattice-mbr-decode: a key and `[ id posterior ... ]` for each
// slot on one line, or the same in binary.
#include <utility>

#include "lattice/limits.hpp"
#include "lattice_io/binary.hpp"
#include "lattice_io/format.hpp"
#include "lattice_io/fst_record.hpp"
#include "lattice_io/sample.hpp"
#include "lattice_io/scores.hpp"
#include "text/numbers.hpp"

namespace espalier::detail {
namespace {

/// Adds to the slot that is open, which begins at the record's last state.
void add_word(FstRecord& record, LabelId label, double posterior) {
  const auto from = static_cast<std::uint32_t>(record.state_count - 1);
  record.add(
      {NodeId{from}, NodeId{from + 1}, label, {0, -as_log(posterior, ScoreKind::probability)}});
}

Lattice finished(FstRecord& record, const Input& input) {
  record.finals.push_back({static_cast<NodeId>(record.state_count - 1), {}});
  return record.build(input);
}

class TextSausageReader final : public FormatReader {
 public:
  explicit TextSausageReader(Input& input) : input_(&input), lines_(&input.lines) {}

  std::optional<Lattice> next() override {
    input_->begin_record();
    do {
      const auto text = lines_->next();
      if (!text) return std::nullopt;
      line_.split(*text);
    } while (line_.empty() || line_.is_comment());
    input_->id = line_[0];
    FstRecord record{.state_count = 1, .is_spelt = is_spelt_};
    for (std::size_t i = 1; i < line_.size(); ++i, ++record.state_count) {
      if (line_[i] != "[") throw lines_->error("expected '[' to open a slot here", line_[i]);
      for (++i; i + 1 < line_.size() && line_[i] != "]"; i += 2) {
        add_word(record, record.label(line_[i]), number_at(line_[i + 1], *lines_));
      }
      if (i == line_.size() || line_[i] != "]") {
        throw lines_->error("the last slot has no ']'; was the line cut short?", line_.back());
      }
    }
    Lattice lattice = finished(record, *input_);
    is_spelt_ = record.is_spelt;
    return lattice;
  }

 private:
  Input* input_;
  LineReader* lines_;
  Columns line_;
  bool is_spelt_ = false;
};

class BinarySausageReader final : public FormatReader {
 public:
  explicit BinarySausageReader(Input& input) : input_(&input), bytes_(input.bytes) {}

  std::optional<Lattice> next() override {
    input_->begin_record();
    if (std::exchange(inside_, true)) bytes_.find_record(std::string(kKaldiMark) + '\4');
    if (bytes_.at_end()) return std::nullopt;
    if (std::string key = bytes_.key(); !key.empty()) input_->id = std::move(key);
    if (!bytes_.accept(kKaldiMark)) throw damaged("no confusion network starts here");
    FstRecord record{.state_count = 1};
    for (auto slots = BinaryReader::count(integer(), kMostNodes, "slots"); slots > 0; --slots) {
      for (auto words = BinaryReader::count(integer(), kMostArcs, "words"); words > 0; --words) {
        const std::int32_t id = integer();
        if (id < 0) throw no_sausage();
        add_word(record, record.label(id), real());
      }
      ++record.state_count;
    }
    inside_ = false;
    return finished(record, *input_);
  }

 private:
  static Error no_sausage() {
    return {Error::Kind::unsupported,
            {},
            "this Kaldi archive holds neither lattices nor confusion networks; give the decoder's "
            "lat.*.gz"};
  }

  /// Each value has its size before it.
  std::int32_t integer() {
    if (bytes_.value<char>() != sizeof(std::int32_t)) throw no_sausage();
    return bytes_.value<std::int32_t>();
  }

  double real() {
    const char size = bytes_.value<char>();
    if (size != sizeof(float) && size != sizeof(double)) throw no_sausage();
    return size == sizeof(float) ? bytes_.value<float>() : bytes_.value<double>();
  }

  Input* input_;
  BinaryReader bytes_;
  bool inside_ = false;  ///< Whether the last record was left before its end.
};

std::unique_ptr<FormatReader> open_sausage(Input& input) {
  return input.is_binary ? open_as<BinarySausageReader>(input) : open_as<TextSausageReader>(input);
}

bool looks_like_sausage(std::string_view sample) {
  for (const Columns& line : first_lines(sample)) {
    if (line.size() == 1) continue;  // An utterance with no words.
    return line.size() > 4 && line[1] == "[" && to_real(line[3]) &&
           (line[4] == "]" || (line.size() > 5 && to_real(line[5])));
  }
  return false;
}

}  // namespace

const Format kSausage{"sausage", looks_like_sausage, open_sausage};

}  // namespace espalier::detail
