#include "reports/atlas.hpp"

namespace espalier::detail {
namespace {

/// So that a way in real words is preferred whenever there is one.
constexpr Length kUndefinedLength = Length{1} << 32U;
constexpr std::size_t kMostWordsShown = 1000;

}  // namespace

Atlas::Atlas(const RuleBook& book)
    : book_(book),
      shortest_(book, kUndefinedLength),
      left_corners_(book.table().symbol_count()),
      steps_(book.table().states.size()),
      kernels_(book.table().states.size()) {
  for (const SymbolId head : book.table().kinds.ids()) {
    std::vector<SymbolId>& corners = left_corners_[head];
    for (const RuleId rule : book.rules_of(head)) {
      const std::vector<SymbolId>& body = book.body(rule);
      if (!body.empty() && !book.table().is_terminal(body[0])) corners.push_back(body[0]);
    }
    std::ranges::sort(corners);
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  }
  find_kernels(find_ways());
}

std::vector<StateId> Atlas::find_ways() {
  const TableData& table = book_.table();
  ShortestFirst<StateId> agenda;
  for (const TableData::Entry& entry : table.entries) {
    steps_[entry.start].distance = 0;
    agenda.emplace(0, entry.start);
  }
  std::vector<StateId> order;
  while (!agenda.empty()) {
    const auto [distance, state] = agenda.top();
    agenda.pop();
    if (distance > steps_[state].distance) continue;
    order.push_back(state);
    for (const auto [symbol, target] : table.all_transitions(state)) {
      const Length further = plus(distance, std::min(shortest_.length(symbol), kVast));
      if (further >= steps_[target].distance) continue;
      steps_[target] = {further, state, symbol};
      agenda.emplace(further, target);
    }
  }
  return order;
}

void Atlas::find_kernels(const std::vector<StateId>& order) {
  const TableData& table = book_.table();
  IdVector<SymbolId, std::vector<RuleId>> starting_with(table.symbol_count());
  for (const RuleId rule : table.rules.ids()) {
    if (!book_.body(rule).empty()) starting_with[book_.body(rule)[0]].push_back(rule);
  }
  for (const TableData::Entry& entry : table.entries) {
    for (const RuleId rule : book_.rules_of(entry.accept))
      kernels_[entry.start].push_back({rule, 0});
  }

  IdVector<RowId, std::vector<SymbolId>> closures(table.row_count());
  for (const StateId state : order) {
    const Step& step = steps_[state];
    if (step.from == kNo<StateId>) continue;
    std::vector<DottedRule>& kernel = kernels_[state];
    for (const auto [rule, dot] : kernels_[step.from]) {
      const std::vector<SymbolId>& body = book_.body(rule);
      if (dot < body.size() && body[dot] == step.symbol) kernel.push_back({rule, dot + 1});
    }
    std::vector<SymbolId>& heads = closures[table.states[step.from].row];
    if (heads.empty()) heads = predicted(step.from);
    for (const RuleId rule : starting_with[step.symbol]) {
      if (std::ranges::binary_search(heads, book_.head(rule))) kernel.push_back({rule, 1});
    }
    std::ranges::sort(kernel);
  }
}

std::vector<std::uint64_t> Atlas::closure(StateId state) const {
  std::vector<std::uint64_t> heads(book_.table().pages_per_row());
  std::vector<SymbolId> pending;
  const auto predict = [&](SymbolId symbol) {
    if (book_.table().is_terminal(symbol) || test_bit(heads.data(), raw(symbol))) return;
    set_bit(heads, raw(symbol));
    pending.push_back(symbol);
  };
  for (const auto [rule, dot] : kernels_[state]) {
    if (dot < book_.body(rule).size()) predict(book_.body(rule)[dot]);
  }
  while (!pending.empty()) {
    const SymbolId head = pending.back();
    pending.pop_back();
    for (const SymbolId corner : left_corners_[head]) predict(corner);
  }
  return heads;
}

std::vector<SymbolId> Atlas::predicted(StateId state) const {
  std::vector<SymbolId> heads;
  for_each_bit(closure(state), [&](std::uint32_t head) { heads.push_back(SymbolId{head}); });
  return heads;
}

Atlas::Way Atlas::way_to(StateId state) const {
  Way way;
  for (; steps_[state].from != kNo<StateId>; state = steps_[state].from) {
    way.symbols.push_back(steps_[state].symbol);
  }
  std::ranges::reverse(way.symbols);
  const TableData& table = book_.table();
  for (const SymbolId leaf : shortest_.expand(way.symbols, kMostWordsShown + 1)) {
    const std::string name(table.name(leaf));
    way.words.push_back(table.kinds[leaf] == SymbolKind::word ? name : '<' + name + '>');
  }
  if (way.words.size() > kMostWordsShown) way.words.back() = "…";
  return way;
}

}  // namespace espalier::detail
