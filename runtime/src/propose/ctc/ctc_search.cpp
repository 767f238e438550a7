#include "ctc/ctc_search.hpp"

#include <algorithm>

#include "text/affix.hpp"

namespace espalier::detail {
namespace {

constexpr auto kNoScore = static_cast<float>(kImpossible);
/// In nats. Less than this is rounding, or a tie between two tokens.
constexpr double kNoLoss = 0.01;

/// Tokens that a word lacks are lost in the gap before or after it. Each such gap joins the word
/// beside it that lost more, so that a swapped word is one change.
void join_gaps_to_words(std::vector<Change>& changes) {
  const auto is_word = [](const Change& change) { return change.start < change.end; };
  std::vector<Change> joined;
  for (std::size_t i = 0; i < changes.size(); ++i) {
    Change& gap = changes[i];
    const auto beside = [&](Change* other) {
      const bool touches = other != nullptr && (other->end == gap.start || other->start == gap.end);
      return touches && !is_word(gap) && is_word(*other) ? other : nullptr;
    };
    Change* const before = beside(joined.empty() ? nullptr : &joined.back());
    Change* const after = beside(i + 1 < changes.size() ? &changes[i + 1] : nullptr);
    Change* const word =
        before != nullptr && (after == nullptr || before->loss >= after->loss) ? before : after;
    if (word == nullptr) {
      joined.push_back(std::move(gap));
      continue;
    }
    word->heard.insert(word == before ? word->heard.end() : word->heard.begin(), gap.heard.begin(),
                       gap.heard.end());
    word->heard_units += gap.heard_units;
    word->loss += gap.loss;
  }
  changes = std::move(joined);
}

}  // namespace

void CtcSearch::restart(CtcGraph& graph, const Settings& settings, Meter& meter) {
  graph_ = &graph;
  meter_ = &meter;
  settings_ = settings;
  scores_.restart();
  trellis_.restart(settings.rivals);
  active_.assign(1, {graph.start(meter), {0}});
  frame_ = 0;
  compact_at_ = CtcTuning::kSpareRecords;
  frame_bests_ = drift_ = 0;
  best_pruned_ = kImpossible;
  has_wildcard_ = graph.words().grammar().table->any_word() != kNo<SymbolId>;
  was_crowded_ = false;
  transcript_.restart(graph.alphabet());
}

void CtcSearch::push(const MatrixView& frames) {
  for (std::size_t i = 0; i < frames.frames; ++i) {
    meter_->spend_action();
    step(scores_.read(frames, i, CtcGraph::kExtraColumns));
    ++frame_;
    if (trellis_.size() < compact_at_) continue;
    std::vector<SearchToken*> tokens;
    for (Active& active : active_) tokens.push_back(&active.token);
    trellis_.compact(tokens);
    compact_at_ = CtcTuning::kSpareRecords + 2 * trellis_.size();
  }
}

/// A wildcard's word follows the likeliest tokens, from one that is new to the end of their word.
void CtcSearch::note_likeliest(std::span<float> frame, float top) {
  const auto [is_new, breaks] = transcript_.add(frame, top, frame_);
  if (!has_wildcard_) return;
  frame[raw(graph_->wildcard_begins())] =
      is_new ? top - CtcTuning::kWildcardWordCost - CtcTuning::kWildcardTokenCost : kNoScore;
  frame[raw(graph_->wildcard_goes_on())] =
      breaks ? kNoScore : top - (is_new ? CtcTuning::kWildcardTokenCost : 0);
}

/// Histogram pruning: the lowest score that leaves at most so many of the chosen tokens.
template <class IsChosen>
float CtcSearch::least_of_best(std::size_t most, IsChosen is_chosen) {
  if (active_.size() <= most) return -settings_.beam;
  ranked_.clear();
  for (const Active& active : active_) {
    if (active.token.score >= -settings_.beam && is_chosen(active))
      ranked_.push_back(active.token.score);
  }
  if (ranked_.size() <= most) return -settings_.beam;
  const auto last = ranked_.begin() + static_cast<std::ptrdiff_t>(most);
  std::ranges::nth_element(ranked_, last, std::greater{});
  return *last;
}

void CtcSearch::step(std::span<float> frame) {
  frame[raw(graph_->alphabet().blank())] -= settings_.blank_penalty;
  const float of_blank = std::exchange(frame[raw(graph_->alphabet().blank())], kNoScore);
  const float of_others = largest(frame.first(graph_->alphabet().columns()));
  frame[raw(graph_->alphabet().blank())] = of_blank;
  const float top = std::max(of_blank, of_others);
  if (top == kNoScore) return active_.clear();
  note_likeliest(frame, top);
  const float least = least_of_best(settings_.most_tokens, [](const Active&) { return true; });
  const float least_word_end = least_of_best(
      settings_.most_tokens / CtcTuning::kTokensForEachWordEnd, [&](const Active& active) {
        return active.token.score >= least && (*graph_)[active.state].word != kNo<WordEndId>;
      });
  was_crowded_ = was_crowded_ || least > -settings_.beam / 2;
  const float best_dropped = pass_tokens(frame.data(), has_wildcard_ ? top : of_others, least,
                                         std::max(least, least_word_end));
  best_pruned_ = std::max(best_pruned_, drift_ + best_dropped - top);
  active_.swap(next_);

  if (active_.empty()) return;
  // With the best token first, the next frame's cutoff is soon near its final height.
  const auto score_of = [](const Active& active) { return active.token.score; };
  std::iter_swap(active_.begin(), std::ranges::max_element(active_, {}, score_of));
  const float best = active_.front().token.score;
  // The pruning penalties are kept small too, for the sake of precision over a long stream.
  const float penalty = active_.front().token.pruning_penalty;
  for (Active& active : active_) {
    active.token.score -= best;
    active.token.pruning_penalty -= penalty;
  }
  frame_bests_ += top;
  drift_ += static_cast<double>(best) + penalty - top;
}

[[gnu::always_inline]] inline void CtcSearch::arrive(CtcStateId state, SearchToken token) {
  std::uint32_t& slot = (*graph_)[state].slot;
  if (slot < next_.size() && next_[slot].state == state) {
    trellis_.merge(next_[slot].token, token);
  } else {
    slot = static_cast<std::uint32_t>(next_.size());
    next_.push_back({state, token});
  }
}

inline SearchToken CtcSearch::leave(const CtcGraph::State& state, SearchToken token) {
  const Event event{state.word, frame_, static_cast<float>(drift_ + token.true_score())};
  return trellis_.record(token, event, state.word == kNo<WordEndId> ? 0 : graph()[state.word].hash);
}

/// `least` is the lowest score at which a token goes on. Ending a word costs a step of the parser
/// and opens a new tree, so fewer tokens may do that. Returns the best true score that was cut off
/// at this frame.
float CtcSearch::pass_tokens(const float* scores, float best_not_blank, float least,
                             float least_word_end) {
  next_.clear();
  float cutoff = kNoScore;
  float dropped = kNoScore;
  float stopped = kNoScore;
  const auto is_kept = [&](float score, float penalty) {
    if (score <= cutoff) {
      dropped = std::max(dropped, score + penalty);
      return false;
    }
    cutoff = std::max(cutoff, score + least);
    return true;
  };
  for (const auto [id, token] : active_) {
    const bool ends_word = (*graph_)[id].word != kNo<WordEndId>;
    const bool may_leave = token.score >= (ends_word ? least_word_end : least);
    if (!may_leave) stopped = std::max(stopped, token.true_score());
    if (token.score < least) continue;
    if (may_leave) graph_->expand(id, *meter_);
    const CtcGraph::State& state = (*graph_)[id];
    if (const float score = token.score + scores[raw(state.column)];
        is_kept(score, token.pruning_penalty))
      arrive(id, token.at(score));
    if (!may_leave) continue;

    SearchToken left = token;
    if (ends_word) {
      left.score += graph()[state.word].score;
      left.add_pruning_penalty(CtcTuning::kPruningPenalty);
    }
    // In a frame that is surely blank, most tokens can reach no other state.
    const bool is_all_blank = left.score + best_not_blank <= cutoff;
    if (is_all_blank) dropped = std::max(dropped, left.true_score() + best_not_blank);
    bool has_left = !state.is_at_root;
    for (std::uint32_t i = 0, end = is_all_blank ? state.blanks_end : state.transition_count;
         i < end; ++i) {
      const auto [to, column] = state.transitions[i];
      const float score = left.score + scores[raw(column)];
      if (!is_kept(score, left.pruning_penalty)) continue;
      if (!has_left && (ends_word || i >= state.between_words)) {
        left = leave(state, left);
        has_left = true;
      }
      arrive(to, left.at(score));
    }
  }
  best_pruned_ = std::max(best_pruned_, drift_ + stopped);
  meter_->tick(bytes());
  return dropped;
}

bool CtcSearch::finish() {
  last_ = {kNoScore};
  for (auto [id, token] : active_) {
    const CtcGraph::State& state = graph_->expand(id, *meter_);
    const auto of_end = static_cast<float>(graph_->words().finish(state.node, *meter_));
    if (of_end == kNoScore) continue;
    if (state.word != kNo<WordEndId>) {
      token.score += graph()[state.word].score;
      token = leave(state, token);
    }
    token.score += of_end;
    trellis_.merge(last_, token);
  }
  return last_.score != kNoScore;
}

/// Search errors come where the best sentence ends far behind some other path, or fits badly: it
/// loses much against the likeliest token of every frame.
bool CtcSearch::suspects_search_error() const {
  const auto tokens = static_cast<double>(transcript_.tokens().size());
  return -last_.true_score() > CtcTuning::kFarBehind ||
         (was_crowded_ && -(drift_ + last_.true_score()) > CtcTuning::kBadFit * tokens);
}

Progress CtcSearch::progress() {
  Progress now{.point = frame_};
  if (!active_.empty()) {
    auto [id, token] = active_.front();
    const CtcGraph::State& state = graph_->expand(id, *meter_);
    if (state.word != kNo<WordEndId>) token = leave(state, token);
    const std::vector<Event> events =
        BestPaths(trellis_, graph(), token).advance(*meter_).value_or(std::vector<Event>());
    const Sentence prefix = describe(events, scale() * (frame_bests_ + drift_)).sentence;
    for (const Word& word : prefix.words) now.prefix.push_back(word.text);
    now.score = prefix.score.total;
    now.complete = graph_->words().finish(state.node, *meter_) != kImpossible;
  }
  now.exact = best_pruned() < now.score;
  return now;
}

double CtcSearch::best_pruned() const {
  if (best_pruned_ == kImpossible) return kImpossible;
  return settings_.weights.word_penalty > 0 ? -kImpossible
                                            : scale() * (frame_bests_ + best_pruned_);
}

/// What the frames between two events lost against their likeliest tokens, which it lists.
Change CtcSearch::change_between(const Event& first, const Event& last) const {
  Change change{.loss = first.score - last.score};
  if (last.word != kNo<WordEndId>) change.loss += graph()[last.word].score;
  if (change.loss < kNoLoss) return change;
  for (const Transcript::Tokens word : transcript_.words_between(first.at, last.at)) {
    change.heard.push_back({transcript_.text(word)});
    change.heard_units += transcript_.units(word);
  }
  return change;
}

/// A word lasts from the event before it to its own.
Proposal CtcSearch::describe(std::span<const Event> events, double score) {
  const Weights& weights = settings_.weights;
  Proposal proposal;
  Sentence& sentence = proposal.sentence;
  double of_words = 0;
  Event before{kNo<WordEndId>, 0};
  const auto note_change = [&](const Event& event, std::uint32_t units) {
    Change change = change_between(before, event);
    change.said_units = units;
    change.end = static_cast<std::uint32_t>(sentence.words.size());
    change.start = change.end - (units > 0 ? 1 : 0);
    if (change.loss >= kNoLoss && (units > 0 || !change.heard.empty()))
      proposal.evidence.changes.push_back(std::move(change));
  };
  for (const Event& event : events) {
    const SearchGraph::WordEnd* word =
        event.word == kNo<WordEndId> ? nullptr : &graph()[event.word];
    const bool is_kept = word != nullptr && word->hash != 0;
    if (word != nullptr) of_words += word->score;
    if (is_kept) {
      sentence.words.push_back(
          {word->text.empty() ? transcript_.text(transcript_.between(before.at, event.at))
                              : std::string(without_joiners(word->text)),
           Interval{before.at * settings_.frame_shift, event.at * settings_.frame_shift}});
      proposal.symbols.push_back(word->symbol);
      proposal.evidence.units += word->units;
    }
    // What a wildcard pays for its tokens is no loss.
    if (!is_kept || !word->text.empty()) note_change(event, is_kept ? word->units : 0);
    before = event;
  }
  ModelState state = weights.start();
  for (const Word& word : sentence.words)
    state = weights.step(state, weights.token(word.text)).next;
  const double of_path = (score - weights.finish(state)) / scale();
  note_change({kNo<WordEndId>, frame_, static_cast<float>(of_path - frame_bests_)}, 0);
  join_gaps_to_words(proposal.evidence.changes);
  for (const Change& change : proposal.evidence.changes) proposal.evidence.loss += change.loss;
  sentence.score.acoustic = of_path - of_words;
  settle_score(sentence, score, weights);
  return proposal;
}

}  // namespace espalier::detail
