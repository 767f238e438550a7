#include "readings/readings.hpp"

#include <algorithm>

#include "lattice/respelt.hpp"
#include "lattice/runs.hpp"
#include "lattice/spellings.hpp"
#include "readings/captions.hpp"
#include "readings/reader.hpp"
#include "readings/translation.hpp"

namespace espalier::detail {

struct Readings::Workspace {
  /// What the last lattice returned is.
  enum class Given : std::uint8_t {
    heard,  ///< Or the same arcs with no sentence marks.
    matches,
    sayings,
  };

  struct List {
    std::shared_ptr<const PhraseTrie> phrases;
    std::unique_ptr<WordIndex> index;
  };

  Workspace(const TableData& grammar_table, TextRules rules)
      : table(&grammar_table),
        table_has_affixes(table->words.any_of(is_affix)),
        is_of_templates(rules.are_of_templates),
        reader(Language(section(table->sections, kLanguageSection))),
        captions(reader.verbalizer().words(), rules) {}

  const Language& language() const { return reader.language(); }
  bool is_known(std::string_view word) const;
  std::optional<std::string_view> plain_spelling(std::string_view token);
  const Lattice* read_plainly();
  void index_words(Meter& meter);
  const Lattice* read_fully(bool parts_compounds, Meter& meter);
  Translation translation() const {
    return {reader.graph(), reader.readings(), weights, given == Given::matches};
  }

  const TableData* table;
  bool table_has_affixes;
  bool is_of_templates;
  Reader reader;
  Captions captions;
  std::unique_ptr<WordIndex> terminals;
  std::vector<List> lists;
  std::unique_ptr<WordIndex> hesitations;
  std::vector<WordIndex*> indexes;

  const Lattice* heard = nullptr;  // with silence for its captions
  const ActiveGrammar* grammar = nullptr;
  Weights weights;
  Given given = Given::heard;
  bool has_further = false;

  Segments segments;
  IdVector<WordId, std::string_view> spellings;
  std::optional<Lattice> unmarked;
};

bool Readings::Workspace::is_known(std::string_view word) const {
  const auto is_in = [&](const Vocabulary& words) {
    const std::optional<std::uint32_t> found = words.find(word);
    // A vocabulary takes "I" for the capital of "i".
    return found && (!reader.language().has_dotless_i || words[*found] == word ||
                     (word.find('I') == std::string_view::npos &&
                      words[*found].find('I') == std::string_view::npos));
  };
  return is_in(table->words) ||
         (grammar->hesitation_phrases && is_in(grammar->hesitation_phrases->words())) ||
         std::ranges::any_of(grammar->lists,
                             [&](const auto& list) { return is_in(list->words()); });
}

/// The token, or the token less its sentence marks, if the grammar has that.
std::optional<std::string_view> Readings::Workspace::plain_spelling(std::string_view token) {
  if (is_known(token)) return token;
  segments.assign(token, language());
  std::size_t first = 0;
  std::size_t end = segments.size();
  const auto is_dropped = [&](std::size_t i) {
    return segments[i].is_mark() && !segments.is(i, Segment::Kind::bracket);
  };
  while (first < end && is_dropped(first)) ++first;
  while (first < end && is_dropped(end - 1)) --end;
  if (first == end) return std::nullopt;
  const std::string_view word = segments.source(first, end - 1);
  return word.size() < token.size() && is_known(word) ? std::optional(word) : std::nullopt;
}

/// Null unless every word has a plain spelling. The arcs keep their numbers.
const Lattice* Readings::Workspace::read_plainly() {
  bool has_marks = false;
  spellings.assign(1, {});
  for (const WordId word : word_ids(*heard)) {
    const std::optional<std::string_view> spelling = plain_spelling(heard->spelling(word));
    if (!spelling) return nullptr;
    has_marks |= spelling->size() < heard->spelling(word).size();
    spellings.add(*spelling);
  }
  if (!has_marks) return heard;
  const auto is_lone_mark = [&](std::string_view word) {
    segments.assign(word, language());
    return segments.size() == 1 && segments[0].is_mark();
  };
  if (std::ranges::any_of(spellings, is_lone_mark)) return nullptr;
  return &unmarked.emplace(
      respelt(*heard, [&](std::size_t arc) { return spellings[heard->arcs()[arc].word]; }));
}

/// Each list has an index of its own, so that changing a short list costs a long one nothing.
void Readings::Workspace::index_words(Meter& meter) {
  if (!terminals) terminals = std::make_unique<WordIndex>(table->words, reader.verbalizer(), meter);
  std::erase_if(lists, [&](const List& list) {
    return std::ranges::count(grammar->lists, list.phrases) == 0;
  });
  indexes.assign(1, terminals.get());
  for (const auto& phrases : grammar->lists) {
    if (std::ranges::count(lists, phrases, &List::phrases) == 0) {
      lists.push_back(
          {phrases, std::make_unique<WordIndex>(phrases->words(), reader.verbalizer(), meter)});
    }
    indexes.push_back(std::ranges::find(lists, phrases, &List::phrases)->index.get());
  }
  hesitations.reset();
  if (const auto& phrases = grammar->hesitation_phrases) {
    hesitations = std::make_unique<WordIndex>(phrases->words(), reader.verbalizer(), meter);
    indexes.push_back(hesitations.get());
  }
}

const Lattice* Readings::Workspace::read_fully(bool parts_compounds, Meter& meter) {
  has_further = is_of_templates && !parts_compounds;
  index_words(meter);
  const WordFinder::Rules rules{
      .parts_compounds = parts_compounds,
      .weighs_wildcards = is_of_templates && table->any_word() != kNo<SymbolId>,
      .keeps_to_spelling = has_further,
      .hesitations = hesitations.get()};
  const Lattice* lattice =
      reader.read(*heard, indexes, rules, ReadLattice::style_for(weights), meter);
  if (lattice != nullptr) given = Given::matches;
  return lattice;
}

Readings::Readings(TextRules rules) : rules_(rules) {}
Readings::Readings(Readings&&) noexcept = default;
Readings& Readings::operator=(Readings&&) noexcept = default;
Readings::~Readings() = default;

const Lattice& Readings::read(const Lattice& heard, const ActiveGrammar& grammar,
                              const Weights& weights, Use use, Meter& meter) {
  using Given = Workspace::Given;
  if (!workspace_ || workspace_->table != grammar.table)
    workspace_ = std::make_unique<Workspace>(*grammar.table, rules_);
  Workspace& work = *workspace_;
  work.heard = &heard;
  work.grammar = &grammar;
  work.weights = weights;
  work.given = Given::heard;
  work.has_further = false;
  if (heard.arcs().empty() || use == Use::verbatim ||
      !(heard.is_written() || (use == Use::matching && work.table_has_affixes)))
    return heard;
  work.heard = &work.captions.silenced(heard, grammar, use == Use::repair, meter);
  if (use == Use::repair) {
    const Lattice& sayings = work.reader.say(*work.heard, meter);
    work.given = Given::sayings;
    return sayings;
  }
  // A wildcard, or a worse path, would take the place of a word that needs reading.
  const bool may_be_plain = has_one_path(heard) && grammar.table->any_word() == kNo<SymbolId> &&
                            !work.table_has_affixes && !work.is_of_templates;
  const Lattice* lattice = may_be_plain ? work.read_plainly() : nullptr;
  work.has_further = lattice != nullptr;
  if (lattice == nullptr) lattice = work.read_fully(false, meter);
  return lattice != nullptr ? *lattice : *work.heard;
}

const Lattice* Readings::read_further(Meter& meter) {
  if (!workspace_ || !workspace_->has_further) return nullptr;
  return workspace_->read_fully(workspace_->is_of_templates, meter);
}

std::span<const WordMatch> Readings::word_matches() const {
  if (workspace_->given != Workspace::Given::matches) return {};
  return workspace_->reader.readings().word_matches();
}

const Lattice& Readings::without_captions() const { return *workspace_->heard; }

void Readings::translate(Result& result) const {
  if (workspace_ && workspace_->given != Workspace::Given::heard)
    workspace_->translation().apply(result);
}

void Readings::translate(Sentence& sentence) const {
  if (workspace_ && workspace_->given != Workspace::Given::heard)
    workspace_->translation().apply(sentence);
}

Readings::Origin Readings::origin(std::uint32_t arc) const {
  const Workspace& work = *workspace_;
  if (work.given == Workspace::Given::heard)
    return {arc, work.heard->spelling(work.heard->arcs()[arc].word)};
  const TextSpan stretch = work.reader.readings().link(arc).stretch;
  const std::string_view token = work.reader.graph().token(stretch.first_arc);
  const std::size_t end = stretch.last_arc == stretch.first_arc ? stretch.end : token.size();
  return {stretch.first_arc, token.substr(stretch.begin, end - stretch.begin)};
}

}  // namespace espalier::detail
