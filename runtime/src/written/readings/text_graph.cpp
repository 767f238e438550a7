#include "readings/text_graph.hpp"

#include <algorithm>
#include <utility>

#include "lattice/spellings.hpp"
#include "numbers/numeral.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {

void TextGraph::assign(const Lattice& heard, Cuts cuts, Verbalizer& verbalizer, Meter& meter) {
  heard_ = &heard;
  cuts_ = cuts;
  verbalizer_ = &verbalizer;
  points_.assign(heard.node_count(), {});
  pieces_.clear();
  texts_.clear();
  find_lone_marks();
  find_neighbours();
  count_numbers();
  for (arc_ = 0; arc_ < heard.arcs().size(); ++arc_) {
    meter.tick(bytes());
    add_token();
  }
}

/// A text that makes a token of some mark has been tokenised, and means that mark wherever it is.
void TextGraph::find_lone_marks() {
  constexpr std::size_t kLongestCharacter = 4;
  lone_marks_.clear();
  for (const WordId word : word_ids(*heard_)) {
    if (heard_->spelling(word).size() > kLongestCharacter) continue;
    other_.assign(heard_->spelling(word), verbalizer_->language());
    if (other_.size() == 1 && other_[0].is_mark()) lone_marks_ += other_.folded(0);
  }
}

/// A token beyond ASCII may have another script's digits.
void TextGraph::count_numbers() {
  const auto has_digits = [&](const Arc& arc) {
    const std::string_view text = heard_->spelling(arc.word);
    if (is_ascii(text)) return has_digit(text);
    other_.assign(text, verbalizer_->language());
    return std::ranges::count(other_, Segment::Kind::number, &Segment::kind) > 0;
  };
  has_two_numbers_ = std::ranges::count_if(heard_->arcs(), has_digits) > 1;
}

void TextGraph::find_neighbours() {
  struct Role {
    bool is_number = false;
    bool is_month = false;
    bool is_link = true;
  };
  neighbours_.clear();
  if (!has_word(*heard_, has_digit)) return;

  IdVector<WordId, Role> roles(heard_->word_count());
  for (const WordId word : word_ids(*heard_)) {
    other_.assign(heard_->spelling(word), verbalizer_->language());
    const std::size_t last = other_.last_said();
    if (last >= other_.size()) continue;
    const bool is_word = other_.is(last, Segment::Kind::letters);
    roles[word] = {other_.is(other_.size() - 1, Segment::Kind::number),
                   is_word && verbalizer_->words().is_month(other_.folded(last)),
                   verbalizer_->language().lists("date-links", other_.folded(last))};
  }
  neighbours_.resize(heard_->node_count());
  for (const Arc& arc : heard_->arcs()) {
    const Role role = roles[arc.word];
    neighbours_[arc.to].number_before |=
        role.is_number || (arc.word == WordId::none && neighbours_[arc.from].number_before);
    neighbours_[arc.to].month_before |=
        role.is_month || (role.is_link && neighbours_[arc.from].month_before);
  }
  for (std::size_t i = heard_->arcs().size(); i-- > 0;) {
    const Arc& arc = heard_->arcs()[i];
    const Role role = roles[arc.word];
    neighbours_[arc.from].month_after |=
        role.is_month || (role.is_link && neighbours_[arc.to].month_after);
  }
}

TextGraph::PointId TextGraph::add_point(Gap gap, std::uint32_t offset) {
  return points_.add({.arc = arc_, .offset = offset, .gap = gap});
}

void TextGraph::add_piece(PointId from, Piece piece, std::string_view text) {
  piece.text_begin = static_cast<std::uint32_t>(texts_.size());
  piece.text_size = static_cast<std::uint32_t>(text.size());
  piece.enters_arc |= is_heard_node(from);
  texts_ += text;
  const PieceId id = pieces_.add(piece);
  Point& point = points_[from];
  (point.first == kNo<PieceId> ? point.first : pieces_[point.last].next) = id;
  point.last = id;
}

TextGraph::Gap TextGraph::gap_before(std::size_t segment) const {
  if (segment <= first_said_ || segment > last_said_) return Gap::space;
  return segments_.is_elision(segment) || segments_.is_elision(segment - 1) ? Gap::apostrophe
                                                                            : Gap::loose;
}

void TextGraph::add_token() {
  const Arc& arc = heard_->arcs()[arc_];
  const PointId start{raw(arc.from)};
  segments_.assign(token(arc_), verbalizer_->language());
  if (segments_.size() == 0) return add_piece(start, {.to = PointId{raw(arc.to)}, .arc = arc_}, {});
  first_said_ = segments_.first_said();
  last_said_ = segments_.last_said();
  nodes_.assign(1, start);
  for (std::size_t i = 1; i < segments_.size(); ++i)
    nodes_.push_back(add_point(gap_before(i), segments_[i].begin));
  nodes_.push_back(PointId{raw(arc.to)});

  const Verbalization* spoken = verbalize();
  for (std::size_t i = 0; i < segments_.size(); ++i) {
    if (cuts_.for_repair) {
      add_word_for_repair(i, spoken);
    } else if (segments_[i].is_mark()) {
      add_segment(i);
    } else {
      const PieceId first = pieces_.next_id();
      const std::size_t last = segments_.end_of_word(i);
      for (; i < last; ++i) add_segment(i);
      add_segment(last);
      pieces_[first].begins_word = true;
      for (const PieceId id : IdRange<PieceId>{raw(first), raw(pieces_.next_id())}) {
        pieces_[id].word_end = PieceId{raw(pieces_.next_id()) - 1};
      }
    }
  }
  if (spoken != nullptr) add_phrases(*spoken);
}

void TextGraph::add_segment(std::size_t i) {
  const Segment& segment = segments_[i];
  Piece piece{.to = nodes_[i + 1],
              .arc = arc_,
              .begin = segment.begin,
              .end = segment.end,
              .kind = Kind::written};
  if (segment.is_mark()) {
    const bool is_firm = segment.kind == Segment::Kind::bracket ||
                         first_said_ == segments_.size() ||
                         lone_marks_.find(segments_.folded(i)) != std::string::npos;
    piece.kind = is_firm ? Kind::firm_mark : Kind::mark;
  } else if (segment.kind == Segment::Kind::number) {
    return add_digits(nodes_[i], piece,
                      Numeral(segments_.folded(i), verbalizer_->language()).canonical());
  } else if (segment.kind == Segment::Kind::letters && cuts_.at_letters) {
    return add_letters(nodes_[i], piece, segments_.source(i, i));
  }
  add_piece(nodes_[i], piece, segments_.folded(i));
}

/// A piece for each character of `source`.
void TextGraph::add_letters(PointId from, Piece piece, std::string_view source) {
  const PointId to = piece.to;
  const std::uint32_t end = piece.end;
  while (!source.empty()) {
    scratch_.clear();
    while (scratch_.empty() && !source.empty())
      fold_character(source, verbalizer_->language(), scratch_);
    piece.end = end - static_cast<std::uint32_t>(source.size());
    piece.to = source.empty() ? to : add_point(Gap::tight, piece.end);
    add_piece(std::exchange(from, piece.to), piece, scratch_);
    piece.begin = piece.end;
  }
}

/// A number's marks are pieces of their own, which cannot be passed over.
void TextGraph::add_digits(PointId from, Piece piece, std::string_view digits) {
  const PointId to = piece.to;
  while (!digits.empty()) {
    const std::string_view run =
        digits.substr(0, std::max<std::size_t>(digits.find_first_of("-.,:/"), 1));
    digits.remove_prefix(run.size());
    piece.to = digits.empty() ? to : add_point(Gap::loose, piece.begin);
    add_piece(std::exchange(from, piece.to), piece, run);
    piece.cost = 0;
  }
}

/// Advances `i` to the word's last segment.
void TextGraph::add_word_for_repair(std::size_t& i, const Verbalization* spoken) {
  const std::size_t first = i;
  while (segments_.is_elision(i + 1)) i += 2;
  if (spoken != nullptr && segments_[i].is_sign() && spoken->is_said[i]) return;
  const bool is_mark = segments_[first].is_mark();
  add_piece(nodes_[first],
            {.to = nodes_[i + 1],
             .arc = arc_,
             .begin = segments_[first].begin,
             .end = segments_[i].end,
             .kind = is_mark ? Kind::silence : Kind::written},
            is_mark ? std::string_view() : segments_.folded(first, i));
}

const Verbalization* TextGraph::verbalize() {
  const Arc& arc = heard_->arcs()[arc_];
  Surroundings surroundings{.has_other_number = has_two_numbers_};
  if (!neighbours_.empty()) surroundings.follows_number = neighbours_[arc.from].number_before;
  if (!verbalizer_->may_have_phrases(segments_, surroundings.follows_number)) return nullptr;
  ahead_.clear();
  if (neighbours_.empty()) return &verbalizer_->of_text(segments_, surroundings);

  surroundings.is_by_month = neighbours_[arc.from].month_before || neighbours_[arc.to].month_after;
  for (auto arcs = heard_->arcs_from(arc.to);
       arcs.size() == 1 && segments_.is(segments_.size() - 1, Segment::Kind::number);
       arcs = heard_->arcs_from(arcs[0].to)) {
    ahead_.push_back(static_cast<std::uint32_t>(arcs.data() - heard_->arcs().data()));
    if (arcs[0].word == WordId::none) continue;
    other_.assign(heard_->spelling(arcs[0].word), verbalizer_->language());
    if (other_.size() > 0 && other_.last_said() == 0 &&
        verbalizer_->may_be_said_early(other_.folded(0))) {
      surroundings.next = other_.folded(0);
    }
    break;
  }
  return &verbalizer_->of_text(segments_, surroundings);
}

/// The point from which silent pieces lead through the next token.
TextGraph::PointId TextGraph::add_way_past_next() {
  const auto end = static_cast<std::uint32_t>(segments_.token().size());
  const PointId first = add_point(Gap::space, end);
  PointId from = first;
  for (const std::uint32_t arc : ahead_) {
    const PointId to =
        arc == ahead_.back() ? PointId{raw(heard_->arcs()[arc].to)} : add_point(Gap::space, end);
    add_piece(std::exchange(from, to), {.to = to, .arc = arc, .enters_arc = true}, {});
  }
  return first;
}

void TextGraph::add_phrases(const Verbalization& spoken) {
  const std::size_t past_next = nodes_.size();
  nodes_.resize(spoken.node_count, kNo<PointId>);
  for (const Verbalization::Phrase& phrase : spoken.phrases) {
    if (cuts_.for_repair && !phrase.is_usual()) continue;
    Piece piece{.arc = arc_,
                .begin = segments_[phrase.first].begin,
                .end = segments_[phrase.last].end,
                .kind = phrase.words.empty() ? Kind::silence : Kind::spoken,
                .cost = phrase.cost};
    const auto point_of = [&](std::uint32_t node) {
      if (nodes_[node] != kNo<PointId>) return nodes_[node];
      return nodes_[node] =
                 node == past_next ? add_way_past_next() : add_point(Gap::loose, piece.begin);
    };
    const PointId from = point_of(phrase.from);
    piece.to = point_of(phrase.to);
    if (phrase.words.empty()) {
      add_piece(from, piece, {});
    } else if (phrase.is_digits) {
      add_digits(from, piece, phrase.words[0]);
    } else {
      add_phrase_words(from, piece, phrase);
    }
  }
}

void TextGraph::add_phrase_words(PointId from, Piece piece, const Verbalization::Phrase& phrase) {
  const PointId to = piece.to;
  piece.ends = phrase.ends;
  for (std::size_t i = 0; i < phrase.words.size(); ++i) {
    std::string word = phrase.words[i];
    while (cuts_.for_repair && i + 1 < phrase.words.size() && phrase.is_joined(i + 1))
      word += phrase.words[++i];
    if (!cuts_.for_repair) std::erase(word, '\'');
    const bool is_last = i + 1 == phrase.words.size();
    piece.to = is_last ? to : add_point(Gap::loose, piece.begin);
    piece.ends.last = is_last ? phrase.ends.last : 0;
    add_piece(std::exchange(from, piece.to), piece, word);
    piece.cost = 0;
    piece.ends = {};
  }
}

double TextGraph::time(PointId point) const {
  if (is_heard_node(point)) return heard_->time(NodeId{raw(point)});
  const Arc& arc = heard_->arcs()[points_[point].arc];
  const double share = static_cast<double>(points_[point].offset) /
                       static_cast<double>(heard_->spelling(arc.word).size());
  return heard_->time(arc.from) + share * (heard_->time(arc.to) - heard_->time(arc.from));
}

}  // namespace espalier::detail
