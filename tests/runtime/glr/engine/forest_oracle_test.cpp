// The engine alone, given all its hypotheses at once and run in random orders.
#include <doctest/doctest.h>

#include "engine/engine.hpp"
#include "espalier/compiler.hpp"
#include "support/access.hpp"
#include "support/random_case.hpp"

namespace espalier::test {
namespace {

using namespace detail;

/// Position n is node n.
void feed(Engine& engine, const std::vector<Edge>& edges, std::uint32_t end) {
  const TableData& table = engine.table();
  engine.restart({&table.entries[0].start, 1});
  for (std::uint32_t node = 1; node <= end + 1; ++node) engine.add_position(node);
  for (const Edge& edge : edges) {
    const SymbolId word = table.terminal(edge.word);
    if (word != kNo<SymbolId>)
      engine.add_hypo({PositionId{edge.from}, PositionId{edge.to}, word, {}, 0});
  }
  engine.add_hypo({PositionId{end}, PositionId{end + 1}, table.end(), {}, 0});
}

void run_in_random_order(Engine& engine, Dice& dice) {
  Meter meter;
  for (std::vector<Task>& agenda = engine.agenda(); !agenda.empty();) {
    std::swap(agenda[dice.below(agenda.size())], agenda.back());
    const Task task = agenda.back();
    agenda.pop_back();
    engine.execute(task, meter);
  }
}

/// The uses of rules under the roots. One that the forest holds twice is there twice.
std::multiset<RuleUse> unpack(const Engine& engine) {
  const Sppf& forest = engine.forest();
  const TableData& table = engine.table();
  const auto symbol = [&](SppfId node) { return static_cast<SymbolId>(forest[node].label); };
  std::multiset<RuleUse> uses;
  std::set<SppfId> seen;
  std::vector<std::pair<SppfId, RuleUse>> pending;
  const auto enter = [&](SppfId node) {
    if (table.is_terminal(symbol(node)) || !seen.insert(node).second) return;
    pending.push_back(
        {node, {std::string(table.name(symbol(node))), {}, {raw(forest[node].start)}}});
  };
  for (const SppfId root : engine.roots()) enter(root);
  while (!pending.empty()) {
    const std::pair<SppfId, RuleUse> current = pending.back();
    pending.pop_back();
    forest.for_each_packed(current.first, [&](PackedId id) {
      RuleUse use = current.second;
      if (const SppfId first = forest[id].first; first != kNo<SppfId>) {
        use.body.emplace_back(table.name(symbol(first)));
        use.nodes.push_back(raw(forest[first].end));
        enter(first);
      }
      if (forest[id].tail.is_node()) {
        pending.emplace_back(forest[id].tail.node(), use);
      } else if (use.head != "$accept") {
        uses.insert(use);
      }
    });
  }
  return uses;
}

/// Returns whether there is a parse.
bool check_every_order(const ToyGrammar& grammar, const std::vector<Edge>& edges, std::uint32_t end,
                       Dice& dice, int orders) {
  const Table table = compile_string(grammar.text()).table;
  const std::set<RuleUse> naive = naive_forest(grammar, edges, end);
  const std::multiset<RuleUse> expected(naive.begin(), naive.end());
  Engine engine(Access::data(table));
  Meter meter;
  feed(engine, edges, end);
  engine.run(meter);
  REQUIRE(unpack(engine) == expected);

  const std::size_t items = engine.forest().node_count();
  const std::size_t alternatives = engine.forest().packed_count();
  for (int order = 0; order < orders; ++order) {
    feed(engine, edges, end);
    run_in_random_order(engine, dice);
    REQUIRE(unpack(engine) == expected);
    // Even what no parse uses is the same.
    REQUIRE(engine.forest().node_count() == items);
    REQUIRE(engine.forest().packed_count() == alternatives);
  }
  return !expected.empty();
}

TEST_CASE("the forest is the oracle's, in any order of actions") {
  constexpr std::uint32_t kCases = 2000;
  std::uint32_t parsed = 0;
  for (std::uint32_t seed = 0; seed < kCases; ++seed) {
    Dice dice(seed);
    const ToyGrammar grammar = random_grammar(dice);
    const std::uint32_t end = dice.below(6);
    INFO("seed ", seed, "\n", grammar.text());
    parsed += check_every_order(grammar, random_edges(dice, end), end, dice, 4) ? 1 : 0;
  }
  CHECK(parsed > kCases / 3);
}

TEST_CASE("a node that exists already is still shifted for a vertex that comes later") {
  const ToyGrammar grammar{{{"S", {"P", "A", "x"}},
                            {"S", {"Q", "B", "y"}},
                            {"P", {"a"}},
                            {"Q", {"a"}},
                            {"A", {"b"}},
                            {"B", {"A"}},
                            {"B", {"b", "z"}}}};
  Dice dice(1);
  CHECK(check_every_order(grammar, {{0, 1, "a"}, {1, 2, "b"}, {2, 3, "x"}}, 3, dice, 200));
}

TEST_CASE("hidden left recursion needs no special pass") {
  const ToyGrammar grammar{{{"S", {"E", "S", "b"}}, {"S", {"a"}}, {"E", {}}}};
  Dice dice(2);
  CHECK(check_every_order(grammar, {{0, 1, "a"}, {1, 2, "b"}, {2, 3, "b"}}, 3, dice, 100));
}

}  // namespace
}  // namespace espalier::test
