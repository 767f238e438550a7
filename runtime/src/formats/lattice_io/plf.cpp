// Python Lattice Format, as Moses and cdec read it: a lattice a line, as a tuple of nodes, each a
// tuple of arcs ('word', score..., distance). The last node is implied.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "lattice_io/columns.hpp"
#include "lattice_io/format.hpp"
#include "lattice_io/sample.hpp"
#include "lattice_io/scores.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

class PlfLine {
 public:
  /// `lines` places errors.
  PlfLine(std::string_view line, const LineReader& lines) : rest_(line), lines_(&lines) {}

  static bool starts_like_plf(std::string_view line) {
    const std::size_t first = line.find_first_not_of(" \t");
    const std::size_t second = line.find_first_not_of(" \t", first + 1);
    return second != std::string_view::npos && line[first] == '(' &&
           (line[second] == '(' || line[second] == ')');
  }

  void read() {
    items('(', ')', [this] {
      items('(', ')', [this] { read_arc(); });
      ++nodes_;
    });
    accept(',');
    if (!peek().empty()) throw expected("the end of the line");
    for (const PlfArc& arc : arcs_) {
      if (arc.to <= nodes_) continue;
      throw lines_->error("this distance leads past the last node; shorten it", arc.place);
    }
  }

  const std::vector<double>& scores() const { return scores_; }

  /// An arc's several scores are features, which all get the weight 1.
  Lattice build(const std::string& id, ScoreKind kind) {
    for (std::uint64_t node = 0; node <= nodes_; ++node) builder_.add_node();
    std::size_t next = 0;
    for (const PlfArc& arc : arcs_) {
      double score = 0;
      for (; next < arc.scores_end; ++next) score += as_log(scores_[next], kind);
      builder_.add_arc(
          {static_cast<NodeId>(arc.from), static_cast<NodeId>(arc.to), arc.word, score});
    }
    builder_.set_id(id);
    return builder_.build();
  }

 private:
  struct PlfArc {
    std::uint64_t from;
    std::uint64_t to;
    WordId word;
    std::size_t scores_end;
    std::string_view place;
  };

  std::string_view peek() {
    while (!rest_.empty() && Columns::is_blank(rest_.front())) rest_.remove_prefix(1);
    return rest_;
  }

  bool accept(char mark) {
    if (!peek().starts_with(mark)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  Error expected(const std::string& what) const {
    return lines_->error(
        "expected " + what + (rest_.empty() ? " here; was the line cut short?" : " here"), rest_);
  }

  void expect(char mark) {
    if (!accept(mark)) throw expected(std::string("'") + mark + "'");
  }

  template <class ReadItem>
  void items(char open, char close, ReadItem read_item) {
    expect(open);
    while (!accept(close)) {
      read_item();
      if (!accept(',') && !peek().starts_with(close))
        throw expected(std::string("',' or '") + close + "'");
    }
  }

  std::string quoted() {
    accept('u');
    const char quote = peek().starts_with('"') ? '"' : '\'';
    if (!accept(quote)) throw expected("a word in quotes");
    std::string text;
    for (; !rest_.starts_with(quote); rest_.remove_prefix(1)) {
      if (rest_.starts_with('\\')) rest_.remove_prefix(1);
      if (rest_.empty()) throw expected("a closing quote");
      text += rest_.front();
    }
    rest_.remove_prefix(1);
    return text;
  }

  std::string_view number() {
    const std::string_view text = peek().substr(0, peek().find_first_of(",)} \t"));
    if (text.empty()) throw expected("a number");
    rest_.remove_prefix(text.size());
    return text;
  }

  void read_feature() {
    quoted();
    expect(':');
    scores_.push_back(number_at(number(), *lines_));
  }

  void read_arc() {
    expect('(');
    const WordId word = builder_.label(without_factors(quoted()));
    std::string_view last;
    while (accept(',') && !peek().starts_with(')')) {
      if (!last.empty()) scores_.push_back(number_at(std::exchange(last, {}), *lines_));
      if (rest_.starts_with('{')) {
        items('{', '}', [this] { read_feature(); });
      } else {
        last = number();
      }
    }
    const std::uint64_t distance = to_whole(last).value_or(0);
    if (distance == 0) {
      throw lines_->error("an arc ends with its distance, a whole number from 1",
                          last.empty() ? rest_ : last);
    }
    expect(')');
    arcs_.push_back({nodes_, nodes_ + distance, word, scores_.size(), last});
  }

  std::string_view rest_;
  const LineReader* lines_;
  LatticeBuilder builder_;
  std::uint64_t nodes_ = 0;
  std::vector<PlfArc> arcs_;
  std::vector<double> scores_;
};

class PlfReader final : public FormatReader {
 public:
  explicit PlfReader(Input& input) : input_(&input), guess_(input.options.scores) {
    if (input.options.scores) return;
    std::vector<double> scores;
    for (std::string_view sample = full_sample(input.bytes); !sample.empty();) {
      PlfLine line(take_line(sample), input.lines);
      try {
        line.read();
      } catch (const Error&) {
        continue;  // It is reported in its turn.
      }
      scores.insert(scores.end(), line.scores().begin(), line.scores().end());
    }
    guess_.kind_of(scores);
  }

  std::optional<Lattice> next() override {
    try {
      return read();
    } catch (const Error&) {
      number_ = input_->lines.number();
      input_->id = std::to_string(number_);
      throw;
    }
  }

 private:
  std::optional<Lattice> read() {
    input_->id = std::to_string(++number_);
    if (number_ < input_->lines.number()) return Lattice::from_sentence("", input_->id);
    // A blank line is the empty sentence, unless nothing else follows.
    std::optional<std::string_view> text;
    do {
      text = input_->lines.next();
      if (!text) {
        number_ = input_->lines.number();
        return std::nullopt;
      }
    } while (std::ranges::all_of(*text, Columns::is_blank));
    if (number_ < input_->lines.number()) {
      input_->lines.hold();
      return Lattice::from_sentence("", input_->id);
    }
    if (!PlfLine::starts_like_plf(*text)) return Lattice::from_sentence(*text, input_->id);
    PlfLine line(*text, input_->lines);
    line.read();
    return line.build(input_->id, guess_.kind_of(line.scores()));
  }

  Input* input_;
  ScoreGuess guess_;
  std::uint32_t number_ = 0;  ///< Of the line last given, which the reader may be ahead of.
};

bool looks_like_plf(std::string_view sample) {
  for (const Columns& line : first_lines(sample)) {
    std::string start;
    for (std::size_t i = 0; i < line.size() && start.size() < 5; ++i) start += line[i].substr(0, 5);
    if (start.starts_with("((('") || start.starts_with("(((\"") || start.starts_with("(((u'"))
      return true;
  }
  return false;
}

}  // namespace

const Format kPlf{"plf", looks_like_plf, open_as<PlfReader>};

}  // namespace espalier::detail
