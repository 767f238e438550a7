#include "export/top_down.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>

#include "export/simplify.hpp"
#include "grammar/components.hpp"
#include "grammar/limits.hpp"

namespace espalier::detail {
namespace {

using Item = TopDownGrammar::Item;
using Body = TopDownGrammar::Body;
using Bodies = IdVector<SymbolId, std::vector<Body>>;

class SizeBudget {
 public:
  void add(std::vector<Body>& bodies, Body body) {
    size_ += 1 + body.size();
    if (size_ > kMaxGrammarSize) {
      throw Error(Error::Kind::too_large, {},
                  fmt::format("without left recursion, the grammar's rules hold more than {} "
                              "symbols; export fewer rules",
                              kMaxGrammarSize));
    }
    bodies.push_back(std::move(body));
  }

  /// Adds the ways for the items to match something, each with a first item that is not optional.
  void add_non_empty(std::vector<Body>& bodies, const Body& before, std::span<const Item> items) {
    for (; !items.empty(); items = items.subspan(1)) {
      Body body = before;
      body.insert(body.end(), items.begin(), items.end());
      body[before.size()].is_optional = false;
      add(bodies, std::move(body));
      if (!items.front().is_optional) break;
    }
  }

 private:
  std::size_t size_ = 0;
};

bool can_be_its_first_item(const Body& body) {
  return std::all_of(body.begin() + 1, body.end(), [](Item item) { return item.is_optional; });
}

SymbolGraph graph_of_first_items(const Bodies& bodies, bool only_if_alone) {
  SymbolGraph graph(bodies.size());
  for (const SymbolId head : bodies.ids()) {
    for (const Body& body : bodies[head]) {
      if (!only_if_alone || can_be_its_first_item(body)) graph[head].push_back(body[0].symbol);
    }
  }
  return graph;
}

/// Symbols that derive one another alone have the same sentences, so they become one. No symbol
/// then derives itself alone.
void merge_cycles(Bodies& bodies, Body& start, SizeBudget& budget) {
  const Components cycles(graph_of_first_items(bodies, true));
  const auto leader = [&](SymbolId symbol) { return cycles.members[cycles.of[symbol]].front(); };
  for (Item& item : start) item.symbol = leader(item.symbol);
  Bodies merged(bodies.size());
  for (const SymbolId old : bodies.ids()) {
    const SymbolId head = leader(old);
    for (Body& body : bodies[old]) {
      for (Item& item : body) item.symbol = leader(item.symbol);
      if (body[0].symbol == head) {
        budget.add_non_empty(merged[head], {body[0]}, std::span(body).subspan(1));
      } else {
        merged[head].push_back(std::move(body));
      }
    }
  }
  bodies = std::move(merged);
}

/// A region's rules are turned round together. It is a set of symbols that begin with one another,
/// and the nameless symbols that only ever begin its rules: a top-down parser would follow every
/// path through those before it read a word.
IdVector<SymbolId, ComponentId> find_regions(const Bodies& bodies, SymbolFlags may_be_absorbed) {
  const SymbolGraph graph = graph_of_first_items(bodies, false);
  const Components components(graph);
  for (const std::vector<Body>& ways : bodies) {
    for (const Body& body : ways) {
      for (const Item& item : std::span(body).subspan(1)) may_be_absorbed[item.symbol] = false;
    }
  }
  for (const SymbolId head : graph.ids()) {  // Paths do not multiply through a choice of words.
    const auto is_word = [&](SymbolId first) { return bodies[first].empty(); };
    if (std::ranges::all_of(graph[head], is_word)) may_be_absorbed[head] = false;
  }
  IdVector<ComponentId, std::vector<ComponentId>> users(components.members.size());
  IdVector<SymbolId, ComponentId> regions(bodies.size());
  for (std::uint32_t number = components.members.size(); number-- > 0;) {
    const ComponentId id{number};
    const std::vector<SymbolId>& members = components.members[id];
    const bool is_absorbed =
        !users[id].empty() &&
        std::ranges::count(users[id], users[id][0]) == std::ssize(users[id]) &&
        std::ranges::all_of(members, [&](SymbolId member) { return may_be_absorbed[member]; });
    const ComponentId region = is_absorbed ? users[id][0] : id;
    for (const SymbolId member : members) {
      regions[member] = region;
      for (const SymbolId first : graph[member]) users[components.of[first]].push_back(region);
    }
  }
  return regions;
}

class LeftCornerTransform {
 public:
  LeftCornerTransform(const Bodies& bodies, IdVector<SymbolId, ComponentId> regions,
                      TopDownGrammar& made, SizeBudget& budget)
      : bodies_(bodies), regions_(std::move(regions)), made_(made), budget_(budget) {}

  /// Gives rules to the start and to all that it needs.
  void run() {
    SymbolFlags seen(bodies_.size());
    std::vector<SymbolId> pending;
    const auto need = [&](std::span<const Item> items) {
      for (const Item& item : items) {
        if (!seen[item.symbol]) pending.push_back(item.symbol);
        seen[item.symbol] = true;
      }
    };
    for (need(made_.start); !pending.empty();) {
      const SymbolId goal = pending.back();
      pending.pop_back();
      transform(goal, need);
    }
  }

 private:
  /// `rests` has, for each left corner of the goal, the symbol for the rest of the goal after it.
  template <class Need>
  void transform(SymbolId goal, Need need) {
    const auto is_corner = [&](const Body& body) {
      return regions_[body[0].symbol] == regions_[goal];
    };
    std::map<SymbolId, SymbolId> rests;
    std::vector<SymbolId> heads = {goal};
    for (std::size_t i = 0; i < heads.size(); ++i) {
      for (const Body& body : bodies_[heads[i]]) {
        if (!is_corner(body) || rests.contains(body[0].symbol)) continue;
        rests[body[0].symbol] = add_rest(body[0].symbol);
        if (body[0].symbol != goal) heads.push_back(body[0].symbol);
      }
    }
    for (const SymbolId head : heads) {
      for (const Body& body : bodies_[head]) {
        Body turned(body.begin() + (is_corner(body) ? 1 : 0), body.end());
        need(turned);
        if (rests.contains(head)) turned.push_back({rests.at(head), head == goal});
        const SymbolId owner = is_corner(body) ? rests.at(body[0].symbol) : goal;
        budget_.add(made_.bodies[owner], std::move(turned));
      }
    }
  }

  SymbolId add_rest(SymbolId corner) {
    made_.bodies.emplace_back();
    return made_.symbols.add({"after-" + made_.symbols[corner].name, SymbolKind::group});
  }

  const Bodies& bodies_;
  IdVector<SymbolId, ComponentId> regions_;
  TopDownGrammar& made_;
  SizeBudget& budget_;
};

}  // namespace

TopDownGrammar::TopDownGrammar(const Grammar& grammar)
    : symbols(grammar.symbols), bodies(grammar.symbols.size()) {
  SizeBudget budget;
  const SymbolFlags nullable = deriving(grammar, SymbolFlags(symbols.size()));
  Bodies non_empty(symbols.size());
  for (const Grammar::Rule& rule : grammar.rules) {
    Body body;
    for (const SymbolId symbol : rule.body) body.push_back({symbol, nullable[symbol]});
    budget.add_non_empty(non_empty[rule.head], {}, body);
  }
  const SymbolId entry = grammar.entries.front().symbol;
  if (non_empty[entry].empty()) return;
  start = {{entry, nullable[entry]}};
  merge_cycles(non_empty, start, budget);

  SymbolFlags nameless;
  for (const Grammar::Symbol& symbol : symbols) {
    nameless.push_back(!is_terminal(symbol.kind) && symbol.kind != SymbolKind::rule);
  }
  nameless[start[0].symbol] = false;
  LeftCornerTransform(non_empty, find_regions(non_empty, std::move(nameless)), *this, budget).run();
}

}  // namespace espalier::detail
