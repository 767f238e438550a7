#include "espalier/lattice.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "espalier/prune.hpp"
#include "support/random_case.hpp"

namespace espalier {
namespace {

using test::Words;

struct Heard {
  std::uint32_t from;
  std::uint32_t to;
  std::string word;
  double score = 0;
};

LatticeBuilder draft(const std::vector<std::optional<double>>& times,
                     const std::vector<Heard>& arcs) {
  LatticeBuilder builder;
  for (const auto& time : times) builder.add_node(time);
  for (const Heard& arc : arcs)
    builder.add_arc({NodeId{arc.from}, NodeId{arc.to}, builder.word(arc.word), arc.score});
  return builder;
}

using Sentences = std::multiset<std::pair<Words, double>>;

Sentences sentences(const Lattice& lattice) {
  Sentences all;
  for (const test::Path& path : test::all_paths(lattice)) all.insert({path.words, path.acoustic});
  return all;
}

std::size_t hypotheses(const Lattice& lattice) {
  return std::ranges::count_if(lattice.arcs(),
                               [](const Arc& arc) { return arc.word != WordId::none; });
}

double best_score(const test::RandomCase& problem, const Lattice& lattice) {
  double best = -HUGE_VAL;
  for (const test::Path& path : test::all_paths(lattice))
    best = std::max(best, problem.score(path));
  return best;
}

TEST_CASE("nodes are put in order of time, and what lies on no path goes") {
  LatticeBuilder builder = draft({1, 0.7, 0, 0.2, 0.5, 0.1}, {{2, 1, "a", -1},
                                                              {2, 3, "b", -2},
                                                              {1, 0, "c"},
                                                              {3, 0, "<sil>"},
                                                              {3, 4, "dead"},
                                                              {5, 0, "unreached"},
                                                              {2, 0, "never", -HUGE_VAL}});
  builder.set_start(NodeId{2});
  builder.add_end(NodeId{0});
  const Lattice lattice = builder.build();
  REQUIRE(lattice.node_count() == 4);
  CHECK(lattice.time(NodeId{1}) == 0.2);
  CHECK(lattice.time(NodeId{2}) == 0.7);
  CHECK(sentences(lattice) == Sentences{{{"a", "c"}, -1}, {{"b"}, -2}});
  CHECK(builder.build().node_count() == 1);
}

TEST_CASE("several ends keep their scores") {
  LatticeBuilder builder = draft({{}, {}, {}}, {{0, 1, "a", -1}, {1, 2, "b", -2}});
  builder.add_end(NodeId{1}, -4);
  builder.add_end(NodeId{2});
  CHECK(sentences(builder.build()) == Sentences{{{"a"}, -5}, {{"a", "b"}, -3}});
}

TEST_CASE("no path is two nodes and no arcs") {
  const Lattice lattice = draft({0, 1, 2}, {{0, 1, "a"}}).build();
  CHECK(lattice.node_count() == 2);
  CHECK(lattice.arcs().empty());
  CHECK(prune(lattice, {.beam = 1}).node_count() == 2);
}

TEST_CASE("spellings are composed, and fillers are not words") {
  LatticeBuilder builder;
  CHECK(builder.word("cafe\xCC\x81") == builder.word("café"));
  for (const char* name : {"", "!NULL", "<s>", "<SIL>", "[noise]", "++UM++", "SENT-END"})
    CHECK(builder.word(name) == WordId::none);
  for (const char* name : {"<unk>", "sil", "++", "!"}) CHECK(builder.word(name) != WordId::none);
}

TEST_CASE("the builder's refusals") {
  CHECK_THROWS_WITH(draft({0, 1}, {{0, 1, "a"}, {1, 0, "b"}}).build(), doctest::Contains("cycle"));
  CHECK_THROWS_WITH(draft({0, 1}, {{0, 2, "a"}}).build(), doctest::Contains("never added"));
  CHECK_THROWS_WITH(draft({0, 1}, {{0, 1, "a", NAN}}).build(), doctest::Contains("NaN"));
  CHECK_THROWS_WITH(draft({0, NAN}, {{0, 1, "a"}}).build(), doctest::Contains("time"));
}

TEST_CASE("pruning keeps exactly the arcs of the paths within the beam") {
  constexpr double kBeam = 1.37;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const test::RandomCase problem(seed);
    const double best = best_score(problem, problem.lattice);
    std::set<std::uint32_t> within;
    for (const test::Path& path : test::all_paths(problem.lattice)) {
      if (problem.score(path) >= best - kBeam) within.insert(path.arcs.begin(), path.arcs.end());
    }
    if (within.empty()) continue;
    const Lattice pruned = prune(problem.lattice, {.beam = kBeam}, problem.options.scoring);
    CHECK(pruned.arcs().size() == within.size());
    CHECK(best_score(problem, pruned) == doctest::Approx(best));

    const Lattice capped = prune(problem.lattice, {.hypotheses = 3}, problem.options.scoring);
    CHECK((hypotheses(capped) <= 3 || test::all_paths(capped).size() == 1));
    CHECK(best_score(problem, capped) == doctest::Approx(best));
  }
}

TEST_CASE("a family is reduced to its best hypothesis, unless another word needs a second") {
  const std::vector<Heard> family = {{0, 1, "to", -1},     {0, 2, "to", -2},
                                     {0, 3, "to", -3},     {1, 4, "boston", -5},
                                     {2, 4, "boston", -3}, {3, 4, "boston", -4}};
  const std::vector<std::optional<double>> times = {0, 0.2, 0.21, 0.22, 1};
  CHECK(sentences(reduce_families(draft(times, family).build())) ==
        Sentences{{{"to", "boston"}, -5}});
  LatticeBuilder builder = draft(times, family);
  builder.add_arc({NodeId{3}, NodeId{4}, builder.word("austin"), -6});
  CHECK(sentences(reduce_families(builder.build())) ==
        Sentences{{{"to", "boston"}, -5}, {{"to", "austin"}, -9}});
}

TEST_CASE("a word said twice is two families, and nodes at one time become one") {
  const Lattice lattice = draft({0, 0.5, 0.5, 1, 1}, {{0, 1, "two", -1},
                                                      {1, 3, "two", -2},
                                                      {0, 2, "new", -4},
                                                      {2, 3, "shoes", -8},
                                                      {3, 4, "", -16}})
                              .build();
  CHECK(sentences(reduce_families(lattice)) == Sentences{{{"two", "two"}, -19},
                                                         {{"two", "shoes"}, -25},
                                                         {{"new", "two"}, -22},
                                                         {{"new", "shoes"}, -28}});
  CHECK_THROWS_WITH(reduce_families(Lattice::from_sentence("a")), doctest::Contains("no times"));
  CHECK_THROWS_WITH(reduce_families(draft({1, 0}, {{0, 1, "a"}}).build()),
                    doctest::Contains("ends before it starts"));
}

}  // namespace
}  // namespace espalier
