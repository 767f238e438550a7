#include "repair/changes.hpp"

#include <algorithm>

#include "text/affix.hpp"

namespace espalier::detail {
namespace {

std::string without_spaces(std::string text) {
  std::erase_if(text, [](char c) { return c == ' ' || c == '\'' || c == '-'; });
  return text;
}

class Aligner {
 public:
  Aligner(const Lattice& lattice, const Vocabulary& hesitations, Readings& readings,
          Sentence& sentence)
      : lattice_(lattice), hesitations_(hesitations), sentence_(sentence) {
    for (const std::uint32_t arc : sentence.arcs) {
      if (lattice.arcs()[arc].word == WordId::none) continue;
      arcs_.push_back(arc);
      heard_.push_back(without_spaces(fold_case(text_of(arc))));
    }
    for (const Word& word : sentence.words) {
      std::vector<std::string>& forms = forms_.emplace_back(readings.spoken_forms(word.text));
      if (!forms.empty()) forms.push_back(fold_case(without_joiners(word.text)));
      for (std::string& form : forms) form = without_spaces(std::move(form));
    }
  }

  void run() {
    // common[h][s]: the most heard words from h on that match words of the sentence from s on.
    std::vector<std::vector<std::size_t>> common(heard_.size() + 1,
                                                 std::vector<std::size_t>(forms_.size() + 1));
    for (std::size_t h = heard_.size(); h-- > 0;) {
      for (std::size_t s = forms_.size(); s-- > 0;) {
        const std::size_t length = match(h, s);
        common[h][s] = std::max({common[h + 1][s], common[h][s + 1],
                                 length + common[h + std::max<std::size_t>(length, 1)][s + 1]});
      }
    }
    Place gap;
    Place at;
    while (at.heard < heard_.size() && at.said < forms_.size()) {
      const std::size_t length = match(at.heard, at.said);
      const std::size_t best = common[at.heard][at.said];
      if (length == 0 || best != length + common[at.heard + length][at.said + 1]) {
        ++(best == common[at.heard + 1][at.said] ? at.heard : at.said);
        continue;
      }
      close_gap(gap, at);
      gap = {at.heard + length, at.said + 1};
      place_words(at, gap);
      at = gap;
    }
    close_gap(gap, {heard_.size(), forms_.size()});
  }

 private:
  struct Place {
    std::size_t heard = 0;
    std::size_t said = 0;
  };

  std::string_view text_of(std::uint32_t arc) const {
    return lattice_.spelling(lattice_.arcs()[arc].word);
  }

  /// How many heard words from `h` on spell the sentence's word `s`; 0 if none do.
  std::size_t match(std::size_t h, std::size_t s) const {
    for (std::string_view rest : forms_[s]) {
      std::size_t end = h;
      for (; end < heard_.size() && !rest.empty() && rest.starts_with(heard_[end]); ++end)
        rest.remove_prefix(heard_[end].size());
      if (rest.empty() && end > h) return end - h;
    }
    return 0;
  }

  /// Words that were put in take no time, at the place where they belong.
  void place_words(Place from, Place to) {
    const std::uint32_t arc =
        arcs_.empty() ? sentence_.arcs[0] : arcs_[std::min(from.heard, arcs_.size() - 1)];
    std::optional<Interval> time;
    if (lattice_.has_times()) {
      const double start = lattice_.time(from.heard < arcs_.size() ? lattice_.arcs()[arc].from
                                                                   : lattice_.arcs()[arc].to);
      time = {start, to.heard > from.heard ? lattice_.time(lattice_.arcs()[arcs_[to.heard - 1]].to)
                                           : start};
    }
    for (std::size_t s = from.said; s < to.said; ++s) {
      sentence_.words[s].arc = arc;
      sentence_.words[s].time = time;
    }
  }

  /// Words that differ only in where they are parted, in marks or in hesitations are no change.
  void close_gap(Place from, Place to) {
    place_words(from, to);
    Repair repair{
        {}, {}, static_cast<std::uint32_t>(from.said), static_cast<std::uint32_t>(to.said)};
    std::string heard;
    for (std::size_t h = from.heard; h < to.heard; ++h) {
      if (hesitations_.find(text_of(arcs_[h]))) continue;
      repair.heard.append(repair.heard.empty() ? "" : " ").append(text_of(arcs_[h]));
      heard += heard_[h];
    }
    std::string said;
    for (std::size_t s = from.said; s < to.said; ++s) {
      const std::string& word = sentence_.words[s].text;
      const bool is_attached =
          s == from.said || is_suffix(word) || is_prefix(sentence_.words[s - 1].text);
      repair.text.append(is_attached ? "" : " ").append(without_joiners(word));
      if (!forms_[s].empty()) said += forms_[s][0];
    }
    if (heard != said) sentence_.repairs.push_back(std::move(repair));
  }

  const Lattice& lattice_;
  const Vocabulary& hesitations_;
  Sentence& sentence_;
  std::vector<std::uint32_t> arcs_;  // those with words
  std::vector<std::string> heard_;
  std::vector<std::vector<std::string>> forms_;
};

}  // namespace

void find_changes(const Lattice& heard, const Vocabulary& hesitations, Readings& readings,
                  Sentence& sentence) {
  Aligner(heard, hesitations, readings, sentence).run();
}

}  // namespace espalier::detail
