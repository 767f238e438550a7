// The example that docs/beam-search.md works through, and the strategy interface.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <numbers>

#include "espalier/compiler.hpp"
#include "espalier/parser.hpp"
#include "espalier/strategy.hpp"

namespace espalier::test {
namespace {

const char* const kGrammar = "S -> V N\nV -> 'dim' | 'trim'\nN -> 'lamps'";

Lattice example_lattice(bool has_times) {
  LatticeBuilder builder;
  for (const double time : {0.0, 0.2, 0.5})
    builder.add_node(has_times ? std::optional(time) : std::nullopt);
  builder.add_arc({NodeId{0}, NodeId{1}, builder.word("dim"), -40});
  builder.add_arc({NodeId{0}, NodeId{1}, builder.word("trim"), -38});
  builder.add_arc({NodeId{1}, NodeId{2}, builder.word("lamps"), -90});
  return builder.build();
}

ParseOptions example_options() {
  const double nat = 1 / std::numbers::ln10;
  ParseOptions options;
  options.scoring.model = LanguageModel::from_bytes(fmt::format(
      "\\data\\\nngram 1=5\nngram 2=5\n\n\\1-grams:\n-9 <s> 0\n-9 </s>\n-9 dim 0\n-9 trim 0\n-9 "
      "lamps 0\n\n"
      "\\2-grams:\n{} <s> dim\n{} <s> trim\n{} dim lamps\n{} trim lamps\n0 lamps </s>\n\n\\end\\\n",
      -nat, -3 * nat, -2 * nat, -0.5 * nat));
  options.scoring.scales.language = 2;
  options.beam.lambda = 0.5;
  return options;
}

/// First in, first out; notes each Shift as it runs.
class Recorder : public Strategy {
 public:
  void restart() override { queue_.clear(); }
  void add(const Action& action) override { queue_.push_back(action); }
  std::optional<Action> next(bool /*has_parse*/) override {
    if (queue_.empty() || stop_after-- == 0) return std::nullopt;
    const Action action = queue_.front();
    if (!repeats) queue_.pop_front();
    if (const std::optional<double> outside = action.outside()) {
      shifts.push_back(fmt::format("{} {}-{} {:.3f} {:.3f}", action.symbol(), action.start_frame(),
                                   action.end_frame(), action.inside(), *outside));
    }
    return action;
  }

  bool saw(const std::string& shift) const { return std::ranges::count(shifts, shift) > 0; }

  std::vector<std::string> shifts;
  int stop_after = 1000;
  bool repeats = false;

 private:
  std::deque<Action> queue_;
};

TEST_CASE("links have the inside and outside scores of equations 1 to 3") {
  Recorder recorder;
  Parser(compile_string(kGrammar).table).parse(example_lattice(true), example_options(), recorder);
  INFO(fmt::format("{}", fmt::join(recorder.shifts, "\n")));
  CHECK(recorder.saw("dim 0-20 -2.500 -2.500"));
  CHECK(recorder.saw("trim 0-20 -3.400 -3.400"));
  CHECK(recorder.saw("lamps 20-50 -4.000 -3.350"));
  CHECK(recorder.saw("lamps 20-50 -3.250 -3.435"));
  CHECK(recorder.saw("N 20-50 -4.000 -3.350"));
  CHECK(recorder.saw("S 0-50 -3.350 -3.350"));
}

TEST_CASE("with no times, a word stands for 30 frames") {
  Recorder recorder;
  Parser(compile_string(kGrammar).table).parse(example_lattice(false), example_options(), recorder);
  CHECK(recorder.saw("lamps 30-60 -4.000 -2.917"));
}

TEST_CASE("the beam prunes by the normalised score, which can lose the best parse") {
  Parser parser(compile_string(kGrammar).table);
  ParseOptions options = example_options();
  options.strategy = SearchStrategy::beam;
  options.beam.width = 0.5;
  const Result narrow = parser.parse(example_lattice(true), options);
  CHECK(narrow.tree.bracketed() == "(S (V dim) (N lamps))");
  CHECK(narrow.score.total == doctest::Approx(-136));
  CHECK(narrow.stage == 1);
  CHECK_FALSE(narrow.exact);

  options.beam.width = 1;
  const Result wide = parser.parse(example_lattice(true), options);
  CHECK(wide.tree.bracketed() == "(S (V trim) (N lamps))");
  CHECK(wide.score.total == doctest::Approx(-135));
  CHECK(wide.exact);
  CHECK(wide.work.shifts > narrow.work.shifts);
}

TEST_CASE("a strategy that gives up gets a limit, and one that repeats an action an error") {
  Parser parser(compile_string(kGrammar).table);
  Recorder recorder;
  recorder.stop_after = 3;
  const Result result = parser.parse(example_lattice(true), {}, recorder);
  CHECK(result.status == Status::limit);
  CHECK(result.limit == "strategy");

  recorder.repeats = true;
  CHECK_THROWS_WITH_AS(parser.parse(example_lattice(true), {}, recorder),
                       doctest::Contains("gave an action twice"), Error);
}

}  // namespace
}  // namespace espalier::test
