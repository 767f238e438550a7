#include "spelling/trellis.hpp"

namespace espalier::detail {

void Trellis::add_sidetrack(SearchToken& winner, const SearchToken& loser) {
  const float loss = winner.true_score() - loser.true_score();
  if (winner.record != kNo<RecordId>) {
    const Record& latest = records_[winner.record];
    if (latest.is_sidetrack() && latest.loser == loser.record && latest.loss <= loss) return;
  }
  winner.record = records_.add({winner.record, {kNo<WordEndId>, kSidetrack}, loser.record, loss});
  if (rivals_.are_exact)
    winner.history = static_cast<std::uint32_t>(
        scrambled(winner.history + (std::uint64_t{raw(winner.record)} << 32U)));
}

bool Trellis::is_free_since_anchor(SearchToken token) const {
  constexpr float kRounding = 0.05F;
  const float most = token.true_score() + kRounding;
  for (RecordId id = token.record; id != kNo<RecordId>; id = records_[id].before) {
    const Record& record = records_[id];
    if (record.is_sidetrack()) continue;
    if (record.event.score > most || record.event.is_anchor) return record.event.score <= most;
  }
  return most >= 0;
}

/// Records point only to earlier ones, so one sweep down finds how much each is off the best path
/// of any token, and one sweep up moves those within the beam.
void Trellis::compact(std::span<SearchToken* const> tokens) {
  IdVector<RecordId, float> losses(records_.size(), static_cast<float>(-kImpossible));
  const auto reach = [&](RecordId id, float loss) {
    if (id != kNo<RecordId>) losses[id] = std::min(losses[id], loss);
  };
  for (const SearchToken* token : tokens) reach(token->record, 0);
  for (auto n = static_cast<std::uint32_t>(records_.size()); n-- > 0;) {
    const Record& record = records_[RecordId{n}];
    reach(record.before, losses[RecordId{n}]);
    reach(record.loser, losses[RecordId{n}] + record.loss);
  }
  IdVector<RecordId, RecordId> moved(records_.size(), kNo<RecordId>);
  const auto renumber = [&](RecordId& id) { id = id == kNo<RecordId> ? id : moved[id]; };
  std::uint32_t kept = 0;
  for (const RecordId id : moved.ids()) {
    if (losses[id] > rivals_.beam) continue;
    Record record = records_[id];
    renumber(record.before);
    renumber(record.loser);
    if (losses[id] + record.loss > rivals_.beam) {
      moved[id] = record.before;
      continue;
    }
    records_[moved[id] = RecordId{kept++}] = record;
  }
  records_.truncate(RecordId{kept});
  for (SearchToken* token : tokens) renumber(token->record);
}

BestPaths::BestPaths(const Trellis& trellis, const SearchGraph& graph, SearchToken last)
    : trellis_(trellis), graph_(graph) {
  agenda_.push({0, walks_++, last.record, kNo<SuffixId>, {}});
}

/// A walk that brings the same words to a record as an earlier one can find nothing new.
bool BestPaths::is_first_visit(const Walk& walk) {
  Digest key = walk.words;
  key.add(raw(walk.record));
  return seen_.find_or_add(key).is_new;
}

std::optional<std::vector<Event>> BestPaths::advance(Meter& meter) {
  Walk walk = agenda_.top();
  agenda_.pop();
  while (walk.record != kNo<RecordId>) {
    meter.tick(suffixes_.bytes() + seen_.bytes());
    const Trellis::Record& record = trellis_.records_[walk.record];
    if (!record.is_sidetrack()) {
      walk.suffix = suffixes_.add({record.event, walk.loss, walk.suffix});
      if (record.event.word != kNo<WordEndId> && graph_[record.event.word].hash != 0)
        walk.words.add(graph_[record.event.word].hash);
    } else if (!is_first_visit(walk)) {
      return std::nullopt;
    } else if (walk.loss + record.loss <= trellis_.rivals().beam) {
      agenda_.push({walk.loss + record.loss, walks_++, record.loser, walk.suffix, walk.words});
    }
    walk.record = record.before;
  }
  if (!is_first_visit(walk)) return std::nullopt;
  std::vector<Event> events;
  // An event was recorded with the winner's score, so the sidetracks before it are taken off.
  for (SuffixId id = walk.suffix; id != kNo<SuffixId>; id = suffixes_[id].next) {
    events.emplace_back(suffixes_[id].event).score -=
        static_cast<float>(walk.loss - suffixes_[id].loss_after);
  }
  return events;
}

}  // namespace espalier::detail
