// SRILM's word meshes: "name", "numaligns" and "posterior" lines, and then for each slot
// `align slot word posterior word posterior ...`. A header line after those begins the next mesh.
#include <algorithm>
#include <array>
#include <set>

#include "lattice/limits.hpp"
#include "lattice_io/format.hpp"
#include "lattice_io/sample.hpp"
#include "lattice_io/scores.hpp"
#include "text/numbers.hpp"

namespace espalier::detail {
namespace {

bool is_header(const Columns& line) {
  return line[0] == "name" || line[0] == "numaligns" || line[0] == "posterior";
}

class Mesh {
 public:
  explicit Mesh(Input& input) : input_(&input), lines_(&input.lines) {}

  void read(const Columns& line) {
    constexpr std::array<std::string_view, 4> kIgnored = {"reference", "hyps", "info", "time"};
    if (std::ranges::count(kIgnored, line[0]) > 0) return;
    if (line.size() < 2 || !(is_header(line) || line[0] == "align")) {
      throw lines_->error("expected a line such as `align 0 word 0.9` here", line[0]);
    }
    if (line[0] == "name") input_->id = line.from(1);
    if (line[0] == "numaligns") count_ = slot(line[1]);
    if (line[0] == "posterior") total_ = number_at(line[1], *lines_);
    if (line[0] == "align") read_slot(line);
  }

  Lattice build() {
    const std::size_t count = count_.value_or(slots_.empty() ? 0 : *slots_.rbegin() + 1);
    if (slots_.size() != count || (count > 0 && *slots_.rbegin() != count - 1)) {
      throw lines_->error("the mesh should have the slots from 0 up to " + std::to_string(count) +
                          ", and has " + std::to_string(slots_.size()) +
                          "; was the file cut short?");
    }
    for (std::size_t node = 0; node <= count; ++node) builder_.add_node();
    builder_.set_id(input_->id);
    return builder_.build();
  }

 private:
  std::uint32_t slot(std::string_view text) const {
    const auto number = to_whole(text);
    if (!number) throw lines_->error("expected a whole number here", text);
    if (*number < kMostNodes) return static_cast<std::uint32_t>(*number);
    throw lines_->error("the mesh is past the limit of 50 million slots", text,
                        Error::Kind::too_large);
  }

  void read_slot(const Columns& line) {
    const std::uint32_t from = slot(line[1]);
    if (!slots_.insert(from).second) throw lines_->error("this slot is given twice", line[1]);
    if (line.size() % 2 != 0)
      throw lines_->error("each word needs one posterior after it", line.back());
    const ScoreKind kind = input_->options.scores.value_or(ScoreKind::probability);
    for (std::size_t i = 2; i < line.size(); i += 2) {
      const double share = number_at(line[i + 1], *lines_) / (total_ > 0 ? total_ : 1);
      builder_.add_arc(
          {NodeId{from}, NodeId{from + 1}, builder_.label(line[i]), as_log(share, kind)});
    }
  }

  Input* input_;
  LineReader* lines_;
  LatticeBuilder builder_;
  std::set<std::uint32_t> slots_;
  std::optional<std::uint32_t> count_;
  double total_ = 1;  ///< What each slot's posteriors add up to.
};

class MeshReader final : public FormatReader {
 public:
  explicit MeshReader(Input& input) : input_(&input), lines_(&input.lines) {}

  std::optional<Lattice> next() override {
    input_->begin_record();
    Mesh mesh(*input_);
    std::optional<Error> failure;
    std::set<std::string> met;  // A mesh of no slots ends when a header line comes again.
    bool in_body = false;
    for (Columns line;;) {
      try {
        const auto text = lines_->next();
        if (!text) break;
        if (line.split(*text).empty() || line.is_comment()) continue;
        if (is_header(line) && (in_body || !met.emplace(line[0]).second)) {
          lines_->hold();
          break;
        }
        in_body = in_body || !is_header(line);
        if (!failure) mesh.read(line);
      } catch (const Error& error) {
        if (!failure) failure = lines_->placed(error);
      }
    }
    if (failure) throw Error(*failure);
    return in_body || !met.empty() ? std::optional(mesh.build()) : std::nullopt;
  }

 private:
  Input* input_;
  LineReader* lines_;
};

bool looks_like_mesh(std::string_view sample) {
  for (const Columns& line : first_lines(sample)) {
    if (line[0] == "numaligns") return line.size() == 2 && to_whole(line[1]);
    if (!is_header(line))
      return line.size() > 3 && line[0] == "align" && line[1] == "0" && to_real(line[3]);
  }
  return false;
}

}  // namespace

const Format kMesh{"mesh", looks_like_mesh, open_as<MeshReader>};

}  // namespace espalier::detail
