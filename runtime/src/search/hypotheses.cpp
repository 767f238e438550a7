#include "search/hypotheses.hpp"

#include <algorithm>

namespace espalier::detail {

void Hypotheses::restart() {
  engine_.restart(lattice_.grammar().start_states);
  positions_.clear();
  positions_.find_or_add(outlook_.start());
  trails_.clear();
}

PositionId Hypotheses::position(const Situation& situation) {
  const auto [id, is_new] = positions_.find_or_add(situation);
  if (is_new) engine_.add_position(raw(situation.point));
  return id;
}

HypoId Hypotheses::feed(const Candidate& candidate) {
  return engine_.add_hypo(
      {candidate.from, position(candidate.to), candidate.symbol, candidate.trail, candidate.score});
}

void Hypotheses::append_steps(TrailId trail, std::vector<const Step*>& steps) const {
  const auto before = std::ssize(steps);
  for (; trail != kNo<TrailId>; trail = trails_[trail].before) steps.push_back(trails_[trail].step);
  std::reverse(steps.begin() + before, steps.end());
}

std::span<const Candidate> Hypotheses::leaving(PositionId position, bool with_bare_words) {
  candidates_.clear();
  const Situation here = situation(position);
  if (raw(here.point) > raw(lattice_.last())) return {};

  under_way_.clear();
  finished_.clear();
  by_point_.clear();
  go_on({{here, {}}, 0}, position);
  while (!by_point_.empty()) {
    // Steps lead upward, so the lowest walk has its final score.
    const Walk walk = under_way_[by_point_.front().second];
    std::ranges::pop_heap(by_point_, std::greater{});
    by_point_.pop_back();
    go_on(walk, position);
  }
  for (const WalkId id : finished_.ids()) add_candidates(finished_[id], position, with_bare_words);
  return candidates_;
}

void Hypotheses::go_on(const Walk& walk, PositionId from) {
  meter_.tick(under_way_.bytes() + finished_.bytes());
  const auto& [at, said] = walk.key;
  const bool is_silent = said.filler == Said::kNothing;
  for (const Step& step : lattice_.steps(at.point)) {
    if (outlook_.ceiling(step.to) == kImpossible) continue;
    const Outlook::Move move = outlook_.take(at.context, step);
    if (move.score == kImpossible) continue;
    if (step.word == WordId::none) {
      extend(under_way_, walk, step, move, said);
      continue;
    }
    if (is_silent) extend(finished_, walk, step, move, {Said::kWord, raw(step.word)});
    say_phrases(walk, step, move);
  }
  if (const double finish = outlook_.finish(at); is_silent && finish != kImpossible) {
    const Situation after_end{PointId{lattice_.point_count()}, {}};
    candidates_.push_back(
        {from, after_end, engine_.table().end(), walk.trail, walk.score + finish, 0});
  }
}

void Hypotheses::say_phrases(const Walk& walk, const Step& step, const Outlook::Move& move) {
  const std::vector<WordClass>& classes = lattice_.grammar().classes;
  const Said said = walk.key.said;
  for (std::uint32_t filler = 0; filler < classes.size(); ++filler) {
    if (said.filler != Said::kNothing && said.filler != filler) continue;
    const PhraseTrie& phrases = *classes[filler].phrases;
    const PhraseTrie::Node node =
        phrases.next(said.filler == filler ? PhraseTrie::Node{said.what} : PhraseTrie::kRoot,
                     phrases.find(lattice_[step.word].text));
    if (node == kNo<PhraseTrie::Node>) continue;
    if (phrases.ends_phrase(node)) extend(finished_, walk, step, move, {filler, raw(node)});
    if (phrases.goes_on(node)) extend(under_way_, walk, step, move, {filler, raw(node)});
  }
}

inline void Hypotheses::extend(Walks& walks, const Walk& walk, const Step& step,
                               const Outlook::Move& move, Said said) {
  const auto [id, is_new] = walks.find_or_add({move.to, said});
  if (is_new && &walks == &under_way_) {
    by_point_.emplace_back(step.to, id);
    std::ranges::push_heap(by_point_, std::greater{});
  }
  Walk& longer = walks[id];
  if (walk.score + move.score <= longer.score) return;
  longer.score = walk.score + move.score;
  longer.trail = trails_.add({&step, walk.trail});
}

void Hypotheses::add_candidates(const Walk& walk, PositionId from, bool with_bare_words) {
  const auto& [to, said] = walk.key;
  const double outlook = outlook_(to);
  const auto add = [&, to = to](SymbolId symbol) {
    if (symbol == kNo<SymbolId> || outlook == kImpossible) return;
    candidates_.push_back({from, to, symbol, walk.trail, walk.score, outlook});
  };
  if (said.filler == Said::kWord) {
    add(lattice_[WordId{said.what}].terminal);
    add(engine_.table().any_word());
    if (with_bare_words && outlook != kImpossible) {
      candidates_.push_back({from, to, kNo<SymbolId>, walk.trail, walk.score, outlook});
    }
  } else {
    add(lattice_.grammar().classes[said.filler].symbol);
  }
}

}  // namespace espalier::detail
