#include "prefixes/live_items.hpp"

#include <algorithm>

#include "support/equal_span.hpp"

namespace espalier::detail {

/// A step is productive once its symbol and the label after it are; then so is the label before.
void LiveItems::find_productive_steps() {
  const TableData& table = *grammar_.table;
  std::vector<bool> is_productive(table.symbol_count() + table.prefixes.size());
  std::vector<Label> news;
  const auto mark = [&](Label label) {
    if (!is_productive[raw(label)]) news.push_back(label);
    is_productive[raw(label)] = true;
  };
  const auto is_ready = [&](const Step& step) {
    return is_productive[raw(step.symbol)] &&
           (step.to == kNo<Label> || is_productive[raw(step.to)]);
  };
  by_symbol_.clear();
  for (std::uint32_t i = 0; i < table.prefixes.size(); ++i) {
    by_symbol_.push_back(
        {table.prefixes[i].shorter, table.prefixes[i].last, Label{table.symbol_count() + i}});
  }
  for (const TableData::Rule& rule : table.rules) {
    rule.length == 0 ? mark(label_of(rule.head))
                     : by_symbol_.push_back({rule.prefix, rule.last, kNo<Label>});
  }
  std::ranges::sort(by_symbol_, {}, &Step::symbol);
  for (const SymbolId terminal : IdRange<SymbolId>{0, table.terminal_count})
    mark(label_of(terminal));
  for (const WordClass& word_class : grammar_.classes) {
    if (word_class.phrases->size() > 0) mark(label_of(word_class.symbol));
  }
  while (!news.empty()) {
    const Label label = news.back();
    news.pop_back();
    if (!table.is_symbol(label)) {
      if (is_productive[raw(table.prefix(label).last)]) mark(table.prefix(label).shorter);
      continue;
    }
    for (const Step& step : equal_span(by_symbol_, static_cast<SymbolId>(label), &Step::symbol)) {
      if (is_ready(step)) mark(step.from);
    }
  }
  has_dead_ends_ = std::erase_if(by_symbol_, [&](const Step& step) { return !is_ready(step); }) > 0;
  by_label_ = by_symbol_;
  std::ranges::sort(by_label_, {}, &Step::from);
}

ConstBits LiveItems::next(PrefixId prefix, Meter& meter) {
  const ConstBits expected = automaton_.expected(prefix, meter);
  if (std::exchange(generation_, automaton_.generation()) != automaton_.generation())
    items_.clear();
  if (!grammar_.has_same_sentences(automaton_.grammar())) {
    grammar_ = automaton_.grammar();
    find_productive_steps();
  }
  if (!has_dead_ends_) return expected;

  const Engine& engine = automaton_.engine();
  for (std::vector<PositionId> pending{automaton_.position(prefix)}; !pending.empty();) {
    meter.tick();
    const PositionId position = pending.back();
    const std::size_t waiting = pending.size();
    const bool is_known = items_.contains(position);
    for (const LinkId link : is_known ? std::span<const LinkId>() : engine.links_to(position)) {
      const PositionId start = engine.forest()[engine[link].node].start;
      if (start != position && !items_.contains(start)) pending.push_back(start);
    }
    if (pending.size() > waiting) continue;
    pending.pop_back();
    if (!is_known) work_out(position);
  }
  return items_.at(automaton_.position(prefix)).next;
}

/// The starts of its links, but for the empty ones, must be known.
void LiveItems::work_out(PositionId position) {
  const Engine& engine = automaton_.engine();
  Items& items = items_[position];
  items.next.resize(grammar_.table->pages_per_row());
  for (const TableData::Entry& entry : grammar_.table->entries) {
    if (position == Engine::kOrigin && std::ranges::count(grammar_.start_states, entry.start) > 0) {
      items.kernel.push_back(label_of(entry.accept));
    }
  }
  for (bool is_first = true, grew = true; grew; is_first = false) {
    grew = is_first;
    for (const LinkId link : engine.links_to(position)) {
      const SppfKey& node = engine.forest()[engine[link].node];
      if (is_first == (node.start != position)) grew = scan(node, items) || grew;
    }
    if (grew) predict(items);
  }
}

/// Returns whether the kernel grew.
bool LiveItems::scan(const SppfKey& node, Items& items) const {
  const Items& before = items_.at(node.start);
  bool grew = false;
  for (const Step& step :
       equal_span(by_symbol_, static_cast<SymbolId>(node.label), &Step::symbol)) {
    const bool is_predicted =
        grammar_.table->is_symbol(step.from) && test_bit(before.next.data(), raw(step.from));
    if (step.to == kNo<Label> ||
        !(is_predicted || std::ranges::binary_search(before.kernel, step.from)))
      continue;
    const auto place = std::ranges::lower_bound(items.kernel, step.to);
    if (place != items.kernel.end() && *place == step.to) continue;
    items.kernel.insert(place, step.to);
    grew = true;
  }
  return grew;
}

void LiveItems::predict(Items& items) const {
  std::ranges::sort(items.kernel);
  for (std::vector<Label> pending = items.kernel; !pending.empty();) {
    const Label label = pending.back();
    pending.pop_back();
    for (const Step& step : equal_span(by_label_, label, &Step::from)) {
      if (test_bit(items.next.data(), raw(step.symbol))) continue;
      set_bit(items.next, raw(step.symbol));
      if (!grammar_.table->is_terminal(step.symbol)) pending.push_back(label_of(step.symbol));
    }
  }
}

}  // namespace espalier::detail
