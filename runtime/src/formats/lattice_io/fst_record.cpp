#include "lattice_io/fst_record.hpp"

#include <algorithm>
#include <string>

#include "lattice/limits.hpp"
#include "lattice/node_order.hpp"
#include "text/numbers.hpp"

namespace espalier::detail {
namespace {

constexpr double kUsualFrameShift = 0.01;
constexpr std::string_view kK2End = "-1";

std::string_view word_of_id(std::string_view label, const SymbolTable* symbols, bool keep_ids) {
  const std::uint64_t id = to_whole(label).value_or(0);
  if (id == 0) return {};
  if (symbols == nullptr && keep_ids) return label;
  if (symbols == nullptr) {
    throw Error(Error::Kind::malformed, {},
                "the words are numbers, and the symbol table is missing; give it (Kaldi's "
                "words.txt), or keep the ids as words",
                {"symbols", "keep-ids"});
  }
  if (const auto word = symbols->word(id)) return *word;
  throw Error(Error::Kind::malformed, {},
              "word " + std::string(label) + " is not in " + symbols->name() +
                  "; give the symbol table that the lattice was made with",
              {"symbols"});
}

/// Frames from the start to each state; nothing if no arc has any, or if two paths disagree.
std::vector<std::int64_t> frames_to_states(const FstRecord& record, std::span<const Arc> arcs) {
  const auto lasts = [](const FstRecord::Transition& each) { return each.weight.frames > 0; };
  if (std::ranges::none_of(record.transitions, lasts)) return {};
  const Adjacency adjacency(arcs, record.state_count);
  std::vector<std::int64_t> frames(record.state_count, -1);
  frames[raw(record.start)] = 0;
  for (std::vector<NodeId> open{record.start}; !open.empty();) {
    const NodeId state = open.back();
    open.pop_back();
    for (const std::uint32_t index : adjacency.from(state)) {
      const std::int64_t arrival = frames[raw(state)] + record.transitions[index].weight.frames;
      std::int64_t& known = frames[raw(arcs[index].to)];
      if (known >= 0 && known != arrival) return {};
      if (known < 0) open.push_back(arcs[index].to);
      known = arrival;
    }
  }
  return frames;
}

}  // namespace

LabelId FstRecord::label(std::int32_t id) { return label(std::to_string(id)); }

void FstRecord::add(const Transition& transition) {
  if (transitions.size() == kMostArcs) {
    throw Error(Error::Kind::too_large, {}, "the lattice has more than 50 million arcs; prune it");
  }
  transitions.push_back(transition);
}

Lattice FstRecord::build(const Input& input, const SymbolTable* own_symbols) {
  const ReadOptions& options = input.options;
  IdVector<LabelId, WordId> words(labels.size(), kNo<WordId>);
  for (const Transition& each : transitions) words[each.label] = WordId::none;
  for (const LabelId id : words.ids()) {
    is_spelt |= words[id] != kNo<WordId> && !to_whole(labels[raw(id)]) && labels[raw(id)] != kK2End;
  }
  const SymbolTable* symbols = input.symbols ? input.symbols.get() : own_symbols;
  LatticeBuilder builder;
  for (const LabelId id : words.ids()) {
    const std::string_view text = labels[raw(id)];
    if (words[id] == kNo<WordId>) continue;
    words[id] = builder.label(is_spelt ? text : word_of_id(text, symbols, options.keep_ids));
  }

  std::vector<Arc> arcs;
  arcs.reserve(transitions.size());
  for (const Transition& each : transitions) {
    arcs.push_back(
        {each.from, each.to, words[each.label], 0 - each.weight.acoustic, 0 - each.weight.graph});
    builder.add_arc(arcs.back());
  }
  const std::vector<std::int64_t> frames = frames_to_states(*this, arcs);
  const auto time = [&](std::size_t state, std::uint32_t later) -> std::optional<double> {
    if (state >= frames.size() || frames[state] < 0) return std::nullopt;
    return static_cast<double>(frames[state] + later) /
           (1 / options.frame_shift.value_or(kUsualFrameShift));
  };
  for (std::size_t state = 0; state < std::max<std::size_t>(state_count, 1); ++state) {
    builder.add_node(time(state, 0));
  }
  for (const Final& each : finals) {
    NodeId last = each.state;
    if (each.weight.frames > 0) {  // Closing silence that the last arc does not hold.
      last = builder.add_node(time(raw(each.state), each.weight.frames));
      builder.add_arc({each.state, last});
    }
    builder.add_end(last, 0 - each.weight.acoustic, 0 - each.weight.graph);
  }
  if (finals.empty()) builder.add_end(builder.add_node());
  builder.set_start(start);
  builder.set_id(input.id);
  return builder.build();
}

}  // namespace espalier::detail
