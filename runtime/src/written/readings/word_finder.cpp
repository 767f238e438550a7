#include "readings/word_finder.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "lattice/runs.hpp"
#include "text/affix.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

using Gap = TextGraph::Gap;
using PieceKind = TextGraph::Kind;

/// These rank rival readings. Each comment gives the order that its cost is there to keep.
struct Costs {
  /// Every word costs something, so that the reading with the fewest wins.
  std::uint32_t same_spelling = 1;
  /// Of "us" and "US", the one that was written wins.
  std::uint32_t other_case = 3;
  /// Other marks or spaces, or a spoken form, lose to a mere change of case.
  std::uint32_t other_spelling = 20;
  /// Times a spoken phrase's own cost. Saying "point" must cost less than passing it over.
  std::uint32_t per_phrase_cost = 8;
  /// A whole word beats the same letters as an affix or a part of a compound.
  std::uint32_t part_of_word = 2;
  /// A mark that the grammar has as a word is taken rather than passed over.
  std::uint32_t mark_left_out = 8;
  /// A word of the grammar, even in another spelling, beats one that only a wildcard can take.
  std::uint32_t unknown_word = 96;
  /// So that a prefix beats a wildcard that swallows it.
  std::uint32_t unknown_character = 8;
};
constexpr Costs kCosts;

bool is_mark(const TextGraph::Piece& piece) {
  return piece.kind == PieceKind::mark || piece.kind == PieceKind::firm_mark;
}

bool is_same_but_for_case(std::string_view one, std::string_view other) {
  if (!is_ascii(one) || !is_ascii(other)) return fold_case(one) == fold_case(other);
  const auto small = [](char c) { return c >= 'A' && c <= 'Z' ? c | 0x20 : c; };
  return std::ranges::equal(one, other, {}, small, small);
}

std::uint32_t unknown_word_cost(std::string_view spelling) {
  constexpr std::size_t kMostBytes = 128;
  return kCosts.unknown_word + kCosts.unknown_character * static_cast<std::uint32_t>(characters_in(
                                                              spelling.substr(0, kMostBytes)));
}

/// For a word whose key begins at this byte of the token. Of "no." and "no", the text decides.
std::uint32_t spelling_cost(const WordIndex::Entry& entry, std::string_view spelling,
                            std::string_view token, std::size_t begin) {
  const std::string_view written =
      token.substr(begin - std::min<std::size_t>(begin, entry.marks_before), spelling.size());
  const std::uint32_t cost = written == spelling                       ? kCosts.same_spelling
                             : is_same_but_for_case(written, spelling) ? kCosts.other_case
                                                                       : kCosts.other_spelling;
  return entry.has_outer_marks ? cost : cost + 1;
}

}  // namespace

NodeId WordFinder::run(const TextGraph& graph, std::span<const WordIndex* const> indexes,
                       Rules rules, ReadLattice& out, Meter& meter) {
  graph_ = &graph;
  indexes_ = indexes;
  rules_ = rules;
  out_ = &out;
  meter_ = &meter;
  has_affixes_ = std::ranges::any_of(indexes, &WordIndex::has_affixes);
  has_marks_ =
      std::ranges::any_of(indexes, [](const WordIndex* index) { return !index->marks().empty(); });
  has_one_path_ = has_one_path(graph.heard());
  out.clear(graph);
  nodes_.assign(kStatesPerPoint * graph.point_count(), kNo<NodeId>);
  states_.clear();
  for (NodeId node = node_of({PointId{0}, Next::anything}); raw(node) < states_.size();
       node = NodeId{raw(node) + 1}) {
    const State state = states_[node];
    if (state.next == Next::unsaid_mark) {
      add_unsaid_marks(state);
      continue;
    }

    for (PieceId id = graph[state.point].first; id != kNo<PieceId>; id = graph[id].next)
      leave(state, id);
  }
  return node_of({PointId{raw(graph.heard().end())}, Next::anything});
}

NodeId WordFinder::node_of(State state) {
  NodeId& node = nodes_[kStatesPerPoint * raw(state.point) + static_cast<std::size_t>(state.next)];
  if (node == kNo<NodeId>) {
    node = out_->add_node(state.point);
    states_.add(state);
  }
  return node;
}

/// Adds the links that begin with this piece.
void WordFinder::leave(State from, PieceId id) {
  const TextGraph::Piece& piece = (*graph_)[id];
  matches_.clear();
  trails_.clear();
  if (piece.kind != PieceKind::silence && (has_marks_ || !is_mark(piece))) find_words(from, id);
  if (matches_.size() > 1) sort_matches();
  if (piece.kind == PieceKind::written) add_heard_words(from, id);
  const bool is_terminal = std::ranges::count(matches_, indexes_[0], &Match::index) > 0;
  if (piece.kind == PieceKind::silence || piece.kind == PieceKind::mark ||
      (is_mark(piece) && !is_terminal)) {
    pass_over(from, id);
  }
  for (Match& found : matches_) {
    entered_.clear();
    for (TrailId trail = found.trail; trail != kNo<TrailId>; trail = trails_[trail].before) {
      const TextGraph::Piece& taken = (*graph_)[trails_[trail].piece];
      if (taken.enters_arc) entered_.push_back(taken.arc);
    }
    std::ranges::reverse(entered_);
    found.link.from = node_of(from);
    found.link.to = node_of(found.to);
    out_->add(found.link, entered_);
    const TextGraph::Point& end = (*graph_)[found.to.point];
    if (has_marks_ && indexes_.size() > 1 && found.to.next == Next::anything &&
        end.first != kNo<PieceId> && !is_mark(piece)) {
      found.link.to = node_of({found.to.point, Next::unsaid_mark});
      out_->add(found.link, entered_);
    }
  }
}

/// Nobody says the dash of a list's "Lamp - Hall".
void WordFinder::add_unsaid_marks(State from) {
  const TextGraph::Piece& next = (*graph_)[(*graph_)[from.point].first];
  if (is_mark(next)) return;
  matches_.clear();
  for (const WordIndex* index : indexes_.subspan(1)) {
    for (const std::uint32_t word : index->marks()) {
      const std::string_view spelling = index->words()[word];
      if (indexes_[0]->words().find(spelling)) continue;
      keep({{from.point, Next::anything}, index, word, kNo<TrailId>, 0, {.spelling = spelling}});
    }
  }
  for (const Match& mark : matches_) {
    out_->add({node_of(from),
               node_of(mark.to),
               mark.link.spelling,
               {next.arc, next.begin, next.arc, next.begin},
               kCosts.unknown_word,
               WordMatch::no_wildcard},
              {});
  }
}

void WordFinder::pass_over(State from, PieceId id) {
  const TextGraph::Piece& piece = (*graph_)[id];
  const bool ends_token = (*graph_)[piece.to].gap == Gap::space;
  if (ends_token && (from.next == Next::suffix || from.next == Next::known_word)) return;
  out_->add({node_of(from),
             node_of({piece.to, ends_token ? Next::anything : from.next}),
             {},
             {piece.arc, piece.begin, piece.arc, piece.end},
             kCosts.per_phrase_cost * piece.cost + (matches_.empty() ? 0 : kCosts.mark_left_out)},
            std::span(&piece.arc, piece.enters_arc ? 1 : 0));
}

void WordFinder::find_words(State from, PieceId first) {
  const bool wants_marks = is_mark((*graph_)[first]);
  if (!best_scores_.empty()) best_scores_ = {};
  for (walks_.assign(1, {first}); !walks_.empty();) {
    meter_->tick(graph_->bytes() + out_->bytes() + trails_.bytes());
    Walk walk = walks_.back();
    walks_.pop_back();
    const std::uint32_t size_before = walk.key.size;
    if (!take(walk, wants_marks)) continue;
    walk.trail = trails_.add({walk.piece, walk.trail});
    bool may_go_on = walk.key.size == size_before;
    for (const WordIndex* index : may_go_on ? indexes_.first(0) : indexes_) {
      index->for_each_with(walk.key, [&](const WordIndex::Entry& entry) {
        match(from, first, walk, *index, entry);
      });
      may_go_on |= index->may_go_on(walk.key);
    }
    if (may_go_on) go_on(walk);
  }
}

/// Adds the walk's piece to its key, if a word can have it.
bool WordFinder::take(Walk& walk, bool wants_marks) const {
  const TextGraph::Piece& piece = (*graph_)[walk.piece];
  if (wants_marks && (!is_mark(piece) || (piece.enters_arc && walk.key.size > 0))) return false;
  walk.cost += kCosts.per_phrase_cost * piece.cost;
  if (piece.enters_arc) {
    const Arc& arc = graph_->heard().arcs()[piece.arc];
    walk.score += arc.acoustic + arc.language;
  }
  const std::string_view text = graph_->text(piece);
  if (is_mark(piece)) walk.runs.add_mark(text);
  if (text.empty() || (is_mark(piece) && !wants_marks)) return true;
  if (graph_->run_together(std::exchange(walk.last_number, piece.ends.last), piece.ends))
    return false;
  const bool joins_digits = walk.key.ends_in_digit && is_digit(text.front());
  // The parts of "12.5" do not make 125.
  if (joins_digits && (walk.is_spoken || piece.kind == PieceKind::spoken)) return false;
  if (!wants_marks && (walk.is_after_space || joins_digits)) walk.key.add_break();
  if (is_digit(text.front())) walk.runs.add_run(text.size(), joins_digits);
  walk.key.part_from(text);
  walk.key.add(text);
  walk.is_after_space = false;
  walk.is_spoken |= piece.kind == PieceKind::spoken;
  return true;
}

void WordFinder::go_on(Walk walk) {
  const PointId point = (*graph_)[walk.piece].to;
  const auto may_break = [&](const WordIndex* index) { return index->may_break(walk.key); };
  if ((*graph_)[point].gap == Gap::space && !is_mark((*graph_)[trails_[TrailId{0}].piece])) {
    if (std::ranges::none_of(indexes_, may_break)) return;
    walk.is_after_space = true;
  }
  // Many paths may spell the same start of a word, and only the best of them can matter. That is
  // rare within a token, but each dot of "a.....b" may be said or not.
  constexpr std::size_t kFewSteps = 256;
  if ((!has_one_path_ && graph_->is_heard_node(point)) || trails_.size() > kFewSteps) {
    const std::uint32_t flags = (walk.is_after_space ? 1 : 0) | (walk.is_spoken ? 2 : 0);
    const std::uint64_t numbers = hash_of(walk.runs.state(), walk.last_number,
                                          static_cast<std::uint32_t>(walk.key.digit_breaks));
    const auto [best, is_new] =
        best_scores_.try_emplace(walk.key.fingerprint + 3 * numbers +
                                     hash_of(raw(point), walk.cost << 2U | flags,
                                             static_cast<std::uint32_t>(walk.key.breaks)),
                                 walk.score);
    if (!is_new && best->second >= walk.score) return;
    best->second = walk.score;
  }
  for (walk.piece = (*graph_)[point].first; walk.piece != kNo<PieceId>;
       walk.piece = (*graph_)[walk.piece].next) {
    walks_.push_back(walk);
  }
}

/// Nothing if the word cannot end here. A space may follow a prefix that does not end in a letter.
std::optional<WordFinder::State> WordFinder::state_after(const WordIndex::Entry& entry,
                                                         PointId point) const {
  const Gap gap = (*graph_)[point].gap;
  if (gap == Gap::space) {
    if (entry.is_prefix && entry.ends_with_letter) return std::nullopt;
    return State{point, Next::anything};
  }
  if (entry.is_prefix || (gap == Gap::apostrophe && !entry.ends_with_letter))
    return State{point, Next::stem};
  if (gap == Gap::loose) return State{point, Next::anything};
  return State{point, rules_.parts_compounds ? Next::known_word : Next::suffix};
}

void WordFinder::match(State from, PieceId first, const Walk& walk, const WordIndex& index,
                       const WordIndex::Entry& entry) {
  const Gap gap = (*graph_)[from.point].gap;
  const bool may_begin = entry.is_suffix ? gap != Gap::space || !entry.begins_with_letter
                                         : from.next != Next::suffix || (gap == Gap::apostrophe &&
                                                                         !entry.begins_with_letter);
  const bool has_right_spaces =
      entry.is_spelt_out ? walk.key.breaks == entry.breaks : (walk.key.breaks & ~entry.breaks) == 0;
  const bool has_right_numbers = walk.key.digit_breaks == entry.digit_breaks ||
                                 walk.runs.is_code() ||
                                 (entry.digit_breaks == 0 && walk.runs.is_one_number());
  // Words made from digits are not made into other digits.
  if (!may_begin || !has_right_spaces || !has_right_numbers || (entry.is_spoken && walk.is_spoken))
    return;
  const TextGraph::Piece& begin = (*graph_)[first];
  const TextGraph::Piece& end = (*graph_)[walk.piece];
  const std::optional<State> to = state_after(entry, end.to);
  if (!to) return;
  const bool is_whole_word = from.next == Next::anything && to->next == Next::anything;
  if (&index == rules_.hesitations && (walk.is_spoken || !is_whole_word)) return;

  const std::string_view spelling = index.words()[entry.word];
  std::uint32_t cost =
      walk.cost + (entry.is_suffix || entry.is_prefix || from.next == Next::known_word
                       ? kCosts.part_of_word
                       : 0);
  Spelling likeness = Spelling::incomparable;
  if (walk.is_spoken || entry.is_spoken) {
    cost += (entry.is_spoken ? 2 : 1) * kCosts.other_spelling + (entry.has_outer_marks ? 1 : 0);
  } else {
    const std::uint32_t difference =
        spelling_cost(entry, without_joiners(spelling), graph_->token(begin.arc), begin.begin);
    cost += difference;
    if (!is_affix(spelling))
      likeness = difference < kCosts.other_spelling ? Spelling::same : Spelling::other;
  }
  keep({*to,
        &index,
        entry.word,
        walk.trail,
        walk.score,
        {.spelling = spelling,
         .stretch = {begin.arc, begin.begin, end.arc, end.end},
         .cost = cost,
         .match = WordMatch::no_wildcard,
         .ends = {begin.ends.first, begin.ends.greatest, end.ends.last}},
        likeness});
}

/// The search gives a spelling to every vocabulary that has it in any case, so one link serves all.
void WordFinder::keep(const Match& match) {
  const auto twin = std::ranges::find_if(matches_, [&](const Match& other) {
    return other.to == match.to &&
           (other.index == match.index
                ? other.word == match.word
                : is_same_but_for_case(other.link.spelling, match.link.spelling));
  });
  if (twin == matches_.end()) {
    matches_.push_back(match);
  } else if (twin->index == match.index &&
             std::pair(match.score, twin->link.cost) > std::pair(twin->score, match.link.cost)) {
    *twin = match;
  }
}

/// An index has its keys in the order in which earlier texts needed them, and that must not show.
void WordFinder::sort_matches() {
  const auto place = [&](const Match& match) {
    return std::tuple(std::ranges::find(indexes_, match.index), match.word, match.to.point,
                      match.to.next);
  };
  std::ranges::sort(matches_, {}, place);
  if (!rules_.keeps_to_spelling) return;
  std::vector<State> spelt;
  for (const Match& match : matches_) {
    if (match.spelling == Spelling::same) spelt.push_back(match.to);
  }
  std::erase_if(matches_, [&](const Match& match) {
    return match.spelling == Spelling::other && std::ranges::count(spelt, match.to) > 0;
  });
}

/// The whole word that begins here, and what is left of it for a wildcard between affixes.
void WordFinder::add_heard_words(State from, PieceId first) {
  constexpr std::uint32_t kLongestWithAffixes = 64;
  const TextGraph::Piece& piece = (*graph_)[first];
  const bool is_short = raw(piece.word_end) - raw(first) <= kLongestWithAffixes;
  if (piece.begins_word ? from.next == Next::suffix : from.next != Next::stem || !is_short) return;
  add_heard_word(first, piece.word_end, Next::anything);
  if (!has_affixes_ || !is_short) return;
  for (const PieceId last : IdRange<PieceId>{raw(first), raw(piece.word_end)}) {
    // The pieces of one number have one stretch.
    if (!is_mark((*graph_)[last]) && (*graph_)[last].end < (*graph_)[PieceId{raw(last) + 1}].end) {
      add_heard_word(first, last, Next::suffix);
    }
  }
}

void WordFinder::add_heard_word(PieceId first, PieceId last, Next next) {
  const TextGraph::Piece& piece = (*graph_)[first];
  const std::string_view token = graph_->token(piece.arc);
  std::uint32_t end = (*graph_)[last].end;
  const bool is_initial =
      end - piece.begin > 2 && token[end - 2] == '.' && !is_digit(token[end - 1]);
  if (is_initial && token.substr(end).starts_with('.')) ++end;  // "U.S."
  const std::string_view spelling = token.substr(piece.begin, end - piece.begin);

  Match verbatim{{(*graph_)[last].to, next},
                 nullptr,
                 0,
                 trails_.add({first, kNo<TrailId>}),
                 0,
                 {.spelling = spelling,
                  .stretch = {piece.arc, piece.begin, piece.arc, end},
                  .cost = unknown_word_cost(spelling)}};
  if (next == Next::suffix || !piece.begins_word) verbatim.link.cost += kCosts.part_of_word;
  std::erase_if(matches_, [&](const Match& other) {
    if (other.index == nullptr || other.to != verbatim.to ||
        other.link.stretch.last_arc != piece.arc)
      return false;
    const bool is_same =
        other.link.spelling == spelling || other.index->words().find(spelling) == other.word;
    if (!is_same) return false;
    if (rules_.weighs_wildcards) {
      verbatim.link.match = WordMatch::only_wildcard;
    } else {
      verbatim.link.cost = std::min(verbatim.link.cost, other.link.cost);
    }
    return !rules_.weighs_wildcards;
  });
  matches_.push_back(verbatim);
}

}  // namespace espalier::detail
