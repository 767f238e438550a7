#include "posteriors/confidence.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace espalier::detail {
namespace {

/// A path that says a sentence counts only while it is within this many words of the sentence's own
/// path. Following every path would take time and memory in the square of a recording's length.
constexpr std::size_t kDrift = 20;

/// "Fly" and "fly" are two words of the lattice, but one in an answer if the grammar has "fly".
IdVector<WordId, WordId> same_spellings(const ScoredLattice& lattice) {
  IdVector<WordId, WordId> same(lattice.lattice().word_count());
  std::unordered_map<std::string_view, WordId> changed;
  for (const WordId word : same.ids()) {
    same[word] = word;
    if (lattice[word].text != lattice.lattice().spelling(word))
      changed.try_emplace(lattice[word].text, word);
  }
  if (changed.empty()) return same;
  for (const WordId word : same.ids()) {
    if (const auto found = changed.find(lattice[word].text); found != changed.end()) {
      same[word] = found->second;
    }
  }
  return same;
}

void be_sure(Sentence& sentence) {
  sentence.confidence = 1;
  for (Word& word : sentence.words) word.confidence = 1;
}

/// A sentence's own figure is on a silent arc. With none, it is no surer than its least sure word.
void take_stated(const Lattice& lattice, Sentence& sentence) {
  const std::span<const float> stated = lattice.stated_confidences();
  std::optional<double> whole;
  std::optional<double> least;
  for (const std::uint32_t arc : sentence.arcs) {
    if (std::isnan(stated[arc])) continue;
    std::optional<double>& figure = lattice.arcs()[arc].word == WordId::none ? whole : least;
    figure = std::min<double>(figure.value_or(1), stated[arc]);
  }
  if (whole || least) sentence.confidence = whole ? whole : least;
  for (Word& word : sentence.words) {
    if (!std::isnan(stated[word.arc])) {
      word.confidence = stated[word.arc];
    } else if (whole) {
      word.confidence = whole;
    }
  }
}

}  // namespace

void Confidence::judge(const ScoredLattice& lattice, double scale,
                       std::span<Sentence* const> sentences, Meter& meter) {
  lattice_ = &lattice;
  if (!lattice.has_one_path()) {
    posteriors_.assign(lattice, scale, meter);
    spellings_ = same_spellings(lattice);
    depths_.clear();
    counts_words_ = !takes_time(lattice.lattice());
    if (counts_words_) depths_ = word_depths(lattice.lattice());
    fill_probes(sentences);
  }
  for (Sentence* sentence : sentences) {
    lattice.has_one_path() ? be_sure(*sentence) : judge(*sentence);
    if (!lattice.lattice().stated_confidences().empty()) take_stated(lattice.lattice(), *sentence);
  }
}

double Confidence::middle_of(const Arc& arc) const {
  return (time_of(arc.from) + (counts_words_ ? time_of(arc.from) + 1 : time_of(arc.to))) / 2;
}

/// Makes a probe for each word of each sentence, and gives it the shares of the arcs that cover it.
void Confidence::fill_probes(std::span<Sentence* const> sentences) {
  const std::span<const Arc> arcs = lattice_->lattice().arcs();
  probes_.resize(spellings_.size());
  for (Probes& probes : probes_) probes.clear();
  for (const Sentence* sentence : sentences) {
    for (const Word& word : sentence->words) probe(arcs[word.arc]) = 0;
  }
  for (const auto [id, share] : posteriors_.arcs()) {
    const Arc& arc = arcs[raw(id)];
    Probes& probes = probes_[spellings_[arc.word]];
    const double start = time_of(arc.from);
    // An arc that takes no time still covers its start.
    for (auto at = probes.lower_bound(std::min(start, middle_of(arc)));
         at != probes.end() && (at->first < time_of(arc.to) || at->first <= start); ++at) {
      at->second += share;
    }
  }
}

/// The words of the sentence's path, less the hesitations that it skipped.
void Confidence::take_words(const Sentence& sentence) {
  std::vector<const Arc*> said;
  std::vector<WordId> left_out;
  for (const std::uint32_t index : sentence.arcs) {
    const Arc& arc = lattice_->lattice().arcs()[index];
    if (arc.word == WordId::none) continue;
    const bool may_be_skipped = (*lattice_)[arc.word].hesitation != kNo<HesitationWord> &&
                                !std::ranges::binary_search(sentence.words, index, {}, &Word::arc);
    said.push_back(&arc);
    left_out.push_back(may_be_skipped ? arc.word : WordId::none);
  }
  const std::vector<bool> was_skipped = find_hesitations(*lattice_, left_out);
  words_.clear();
  starts_.clear();
  for (std::size_t i = 0; i < said.size(); ++i) {
    if (was_skipped[i]) continue;
    words_.push_back(spellings_[said[i]->word]);
    starts_.push_back(said[i]->from);
  }
}

void Confidence::judge(Sentence& sentence) {
  const std::span<const Arc> arcs = lattice_->lattice().arcs();
  take_words(sentence);
  if (words_.size() > kDrift && depths_.empty()) depths_ = word_depths(lattice_->lattice());
  const auto in_band = [this](NodeId node, std::size_t said) {
    return (said <= kDrift || depths_[starts_[said - kDrift - 1]] <= depths_[node]) &&
           (said + kDrift >= starts_.size() || depths_[node] <= depths_[starts_[said + kDrift]]);
  };
  const double whole = posteriors_.share_of(words_, spellings_, in_band);
  sentence.confidence = whole;
  // A path that says the whole sentence has each word, wherever it puts it.
  for (Word& word : sentence.words) word.confidence = std::clamp(probe(arcs[word.arc]), whole, 1.0);
}

}  // namespace espalier::detail
