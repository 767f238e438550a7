#include "incremental/frontier.hpp"

#include <algorithm>

namespace espalier::detail {
namespace {

constexpr std::size_t kLongestBriefList = 100;

std::vector<std::uint64_t> undefined_symbols(const TableData& table) {
  std::vector<std::uint64_t> symbols(blocks_for(table.symbol_count()));
  for (const SymbolId symbol : table.kinds.ids()) {
    if (table.kinds[symbol] == SymbolKind::rule) set_bit(symbols, raw(symbol));
  }
  for (const TableData::Rule& rule : table.rules) {
    symbols[raw(rule.head) / 64] &= ~bit_of(raw(rule.head));
  }
  return symbols;
}

void add_next_words(const PhraseTrie& phrases, PhraseTrie::Node said,
                    std::vector<std::string>& words) {
  phrases.for_each_next(said, [&](std::string_view word) { words.emplace_back(word); });
}

}  // namespace

/// A walk into a phrase is made before it is known whether the grammar wants that phrase there.
bool Frontier::is_viable(const Walk& walk, Meter& meter) {
  if (walk.key.filler == GrowingParse::kNoFiller) return true;
  parse_.open(walk.key.origin, meter);
  const Stack& stack = parse_.engine().stack();
  const SymbolId symbol = parse_.grammar().classes[walk.key.filler].symbol;
  return std::ranges::any_of(stack.vertices(walk.key.origin), [&](const Vertex& vertex) {
    return stack.go(vertex, symbol) != kNo<StateId>;
  });
}

std::vector<Frontier::Walk> Frontier::viable_walks(std::uint32_t point, Meter& meter) {
  std::vector<Walk> walks;
  const auto place = parse_.places().find(point);
  if (place == parse_.places().end()) return walks;
  for (const GrowingParse::WalkId id : place->second.walks) {
    if (is_viable(parse_[id], meter)) walks.push_back(parse_[id]);
  }
  return walks;
}

bool Frontier::reaches(std::uint32_t point, Meter& meter) {
  return !viable_walks(point, meter).empty();
}

std::uint32_t Frontier::furthest(Meter& meter) {
  const auto& places = parse_.places();
  for (auto place = places.rbegin(); place != places.rend(); ++place) {
    if (reaches(place->first, meter)) return place->first;
  }
  return 0;
}

Frontier::Prefix Frontier::best_prefix(std::uint32_t point, Meter& meter) {
  const std::vector<Walk> walks = viable_walks(point, meter);
  scores_.update(meter);
  Prefix best;
  PrefixScores::WayId best_way{};
  TrailId last = kNo<TrailId>;
  for (const Walk& walk : walks) {
    const std::uint32_t filler = walk.key.filler;
    const PrefixScores::WayId way =
        filler == GrowingParse::kNoFiller
            ? scores_.best_to(walk.key.origin)
            : scores_.best_before(walk.key.origin, parse_.grammar().classes[filler].symbol);
    if (scores_.score(way) + walk.score <= best.score) continue;
    best.score = scores_.score(way) + walk.score;
    best_way = way;
    last = walk.trail;
  }
  for (const HypoId hypo : scores_.hypos(best_way, meter)) {
    parse_.append_edges(parse_.engine().forest()[hypo].trail, best.edges);
  }
  parse_.append_edges(last, best.edges);
  return best;
}

Expectation Frontier::expectation(std::uint32_t point, Lists lists, Meter& meter) {
  const TableData& table = parse_.engine().table();
  Expectation expected;
  std::vector<std::uint64_t> symbols(blocks_for(table.symbol_count()));
  for (const Walk& walk : viable_walks(point, meter)) {
    if (walk.key.filler == GrowingParse::kNoFiller) {
      parse_.open(walk.key.origin, meter);
      add_shiftable(walk.key.origin, symbols);
    } else {
      const PhraseTrie& phrases = *parse_.grammar().classes[walk.key.filler].phrases;
      add_next_words(phrases, walk.key.said, expected.words);
    }
  }
  for_each_bit(symbols, [&](std::uint32_t number) {
    const SymbolId symbol{number};
    if (symbol == table.end()) {
      expected.end = true;
    } else if (table.is_terminal(symbol)) {
      expected.words.emplace_back(table.name(symbol));
    }
  });
  add_lists(symbols, lists, expected.words);
  std::vector<std::string>& words = expected.words;
  std::ranges::sort(words);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return expected;
}

void Frontier::add_shiftable(PositionId position, Bits symbols) const {
  const TableData& table = parse_.engine().table();
  std::vector<RowId> rows;
  for (const Vertex& vertex : parse_.engine().stack().vertices(position)) {
    for (const auto& own : table.own_transitions(vertex.state)) set_bit(symbols, raw(own.symbol));
    rows.push_back(vertex.row);
  }
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  for (const RowId row : rows) {
    for (std::size_t page = 0; page < symbols.size(); ++page) {
      symbols[page] |= table.pages[table.row_pages[raw(row) * symbols.size() + page]].symbols;
    }
  }
}

void Frontier::add_lists(ConstBits symbols, Lists lists, std::vector<std::string>& words) {
  const TableData& table = parse_.engine().table();
  const auto add_name = [&](SymbolId symbol) {
    words.push_back('<' + std::string(table.name(symbol)) + '>');
  };
  const std::vector<WordClass>& classes = parse_.grammar().classes;
  for (const WordClass& filler : classes) {
    if (!test_bit(symbols.data(), raw(filler.symbol))) continue;
    if (lists == Lists::brief && filler.phrases->size() > kLongestBriefList) {
      add_name(filler.symbol);
    } else {
      add_next_words(*filler.phrases, PhraseTrie::kRoot, words);
    }
  }
  if (lists != Lists::brief) return;
  if (undefined_.empty()) undefined_ = undefined_symbols(table);
  for_each_bit(undefined_, [&](std::uint32_t number) {
    const SymbolId symbol{number};
    if (test_bit(symbols.data(), number) &&
        std::ranges::count(classes, symbol, &WordClass::symbol) == 0) {
      add_name(symbol);
    }
  });
}

}  // namespace espalier::detail
