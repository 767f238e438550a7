#include "lattice_io/fst_lines.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/usage.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

bool has_comma(std::string_view text) { return text.find(',') != std::string_view::npos; }
bool is_epsilon(std::string_view label) { return label == "0" || label == "<eps>"; }

FstWeight weight_at(std::string_view text, const LineReader& lines) {
  const std::optional<FstWeight> weight = to_fst_weight(text);
  if (weight && !std::isnan(weight->graph) && !std::isnan(weight->acoustic)) return *weight;
  throw lines.error(
      weight ? "a weight is not a number (NaN)"
             : "expected a weight such as 1.5, or Kaldi's 1.5,20.25, but found " + excerpt(text),
      text);
}

bool is_ragged(const Columns& line) {
  return line.size() >= 6 && line[3] == "[" && line[line.size() - 2] == "]";
}

}  // namespace

std::optional<FstWeight> to_fst_weight(std::string_view text) {
  const std::size_t comma = text.find(',');
  const auto first = to_real(text.substr(0, comma));
  if (!first) return std::nullopt;
  if (comma == std::string_view::npos) return FstWeight{0, *first};
  text.remove_prefix(comma + 1);
  const std::size_t end = std::min(text.find(','), text.size());
  const auto second = to_real(text.substr(0, end));
  if (!second) return std::nullopt;
  const std::string_view ids = text.substr(std::min(end + 1, text.size()));
  std::uint32_t frames = ids.empty() ? 0 : 1;
  for (const char c : ids) {
    if (c != '_' && (c < '0' || c > '9')) return std::nullopt;
    frames += c == '_' ? 1 : 0;
  }
  return FstWeight{*first, *second, frames};
}

bool is_arc_line(const Columns& line) {
  return line.size() >= 3 && (line.size() <= 5 || is_ragged(line)) && to_whole(line[0]) &&
         to_whole(line[1]);
}

bool is_final_line(const Columns& line) {
  return line.size() <= 2 && to_whole(line[0]) && (line.size() == 1 || to_fst_weight(line[1]));
}

NodeId FstLines::state(std::string_view number) { return state(to_whole(number).value_or(0)); }

NodeId FstLines::state(std::uint64_t number) {
  const NodeId id = states_[number];
  if (raw(id) == is_dead_end_.size()) {
    is_dead_end_.add(1);
    ++dead_ends_;
  }
  return id;
}

void FstLines::leads_on(NodeId state) { dead_ends_ -= std::exchange(is_dead_end_[state], 0); }

bool FstLines::is_start(std::string_view state) const {
  return !empty() && to_whole(state) == states_.number(NodeId{0});
}

bool FstLines::is_dead_end(std::string_view state) const {
  const auto number = to_whole(state);
  const NodeId id = number ? states_.find(*number) : kNo<NodeId>;
  return id != kNo<NodeId> && is_dead_end_[id] != 0;
}

void FstLines::add(const Columns& line, const LineReader& lines) {
  if (!is_arc_line(line) && (line.size() > 2 || !to_whole(line[0]))) {
    throw lines.error("expected an arc, `from to word weight`, or a final state, `state weight`",
                      line[0]);
  }
  const NodeId from = state(line[0]);
  leads_on(from);
  has_k2_input_ |= is_ragged(line) ||
                   (line.size() == 5 && line[2] == "-1" && (line[3] == "-1" || to_whole(line[3])));
  if (is_ragged(line)) return add_ragged(from, line, lines);
  const bool is_compact =
      line.size() == 4 && has_comma(line[3]) && to_real(line[3].substr(0, line[3].find(',')));
  const bool has_weight = line.size() == 2 || line.size() == 5 || is_compact;
  FstWeight weight = has_weight ? weight_at(line.back(), lines) : FstWeight{};
  const bool is_kaldi = has_weight && has_comma(line.back());
  has_kaldi_weights_ |= is_kaldi;
  if (line.size() <= 2) {
    record_.finals.push_back({from, weight});
    return;
  }
  has_three_columns_ |= line.size() == 3;
  has_five_columns_ |= line.size() == 5;
  if (line.size() == 5 && is_kaldi) weight.frames += is_epsilon(line[2]) ? 0 : 1;
  if (line.size() == 4 && !is_compact) {
    undecided_.push_back({record_.transitions.size(), record_.label(line[3])});
  }
  record_.add({from, state(line[1]), record_.label(line[line.size() == 5 ? 3 : 2]), weight});
}

/// Several words on one arc get states between them, with numbers that no file can have.
void FstLines::add_ragged(NodeId from, const Columns& line, const LineReader& lines) {
  constexpr std::uint64_t kUnwritten = std::uint64_t{1} << 63U;
  FstWeight weight = weight_at(line.back(), lines);
  std::size_t word = 4;
  for (; word + 3 < line.size(); ++word) {
    const NodeId to = state(kUnwritten + states_.size());
    leads_on(to);
    record_.add(
        {std::exchange(from, to), to, record_.label(line[word]), std::exchange(weight, {})});
  }
  record_.add({from, state(line[1]), record_.label(line[word] == "]" ? "0" : line[word]), weight});
}

/// Where some label is spelt out, "-1" is a word like any other.
bool FstLines::has_k2_end() const {
  const auto label = [this](const FstRecord::Transition& arc) {
    return record_.labels[raw(arc.label)];
  };
  if (!has_k2_input_ && !record_.labels.find_exact("-1")) return false;
  return (has_k2_input_ || std::ranges::count(record_.transitions, "-1", label) > 0) &&
         std::ranges::all_of(
             record_.transitions,
             [](std::string_view text) { return text == "-1" || to_whole(text); }, label);
}

bool FstLines::four_columns_have_weight(const Input& input, bool is_keyed, bool is_k2) const {
  if (input.options.format == kFstAcceptor.name) return true;
  if (input.options.format == kFstTransducer.name || has_five_columns_) return false;
  if (has_kaldi_weights_) return has_three_columns_;
  if (is_k2 || has_three_columns_) return true;
  bool are_equal = true;
  bool are_ids = true;
  bool has_word = false;
  bool has_fraction = false;
  for (const Undecided& arc : undecided_) {
    const LabelId third = record_.transitions[arc.transition].label;
    const std::string_view last = record_.labels[raw(arc.last_column)];
    are_equal = are_equal && third == arc.last_column;
    are_ids = are_ids && to_whole(record_.labels[raw(third)]);
    has_word = has_word || !to_real(last);
    has_fraction = has_fraction || (to_real(last) && !to_whole(last) && third != arc.last_column);
  }
  if (has_fraction) return true;
  if (are_equal || has_word) return false;
  if (!are_ids) return true;
  if (is_keyed) return false;  // Kaldi writes every FST as a transducer.
  throw Error(Error::Kind::malformed, {},
              "four whole numbers may be an arc with a weight or with two labels; name the format",
              {"format=fst-acceptor", "format=fst-transducer"});
}

/// Some research tools write no final state, and mean the only one that leads nowhere.
void FstLines::end_at_the_dead_end(bool is_keyed) {
  if (is_keyed || dead_ends_ != 1) {
    refuse_malformed(
        "the lattice has no final state; if the file was not cut short, add a line with "
        "that state's number");
  }
  const auto state = std::ranges::find(is_dead_end_, 1) - is_dead_end_.begin();
  record_.finals.push_back({static_cast<NodeId>(state), {}});
}

Lattice FstLines::build(const Input& input, bool is_keyed, bool& is_spelt) {
  const bool is_k2 = input.options.format == kK2.name || has_k2_end();
  const bool has_weight = !undecided_.empty() && four_columns_have_weight(input, is_keyed, is_k2);
  for (const Undecided& each : undecided_) {
    FstRecord::Transition& arc = record_.transitions[each.transition];
    if (has_weight) {
      const std::string_view text = record_.labels[raw(each.last_column)];
      if (!has_kaldi_weights_ && to_real(text)) {
        arc.weight.acoustic = to_real(text).value_or(0);
        continue;
      }
      refuse_malformed("an arc has " + excerpt(text) + " where the others have a weight; mend it");
    }
    if (has_kaldi_weights_ && !is_epsilon(record_.labels[raw(arc.label)])) arc.weight.frames = 1;
    arc.label = each.last_column;
  }
  if (record_.finals.empty() && !empty()) end_at_the_dead_end(is_keyed);
  const ScoreKind kind = input.options.scores.value_or(is_k2 ? ScoreKind::log : ScoreKind::cost);
  if (kind == ScoreKind::probability) {
    throw Error(Error::Kind::usage, {},
                "an automaton's weights are costs or logs, and never probabilities", {"scores"});
  }
  if (kind == ScoreKind::log && !has_kaldi_weights_) {
    for (FstRecord::Transition& arc : record_.transitions) arc.weight.acoustic *= -1;
    for (FstRecord::Final& each : record_.finals) each.weight.acoustic *= -1;
  }
  record_.state_count = states_.size();
  record_.is_spelt = is_spelt;
  Lattice lattice = record_.build(input);
  is_spelt = record_.is_spelt;
  return lattice;
}

}  // namespace espalier::detail
