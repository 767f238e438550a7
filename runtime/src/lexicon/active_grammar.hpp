// What may be said in one parse: the grammar's active rules, its word classes and the hesitations.
#pragma once

#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "espalier/options.hpp"
#include "lexicon/phrase_trie.hpp"
#include "meaning/conditions.hpp"
#include "table/table_data.hpp"
#include "text/affix.hpp"

namespace espalier::detail {

/// A nonterminal that a list of phrases fills at run time.
struct WordClass {
  SymbolId symbol;
  std::shared_ptr<const PhraseTrie> phrases;
  std::shared_ptr<const ListData> list;  ///< Has the entries that `phrases` refers to.
  /// In a grammar of intents: the slots that an entry's context fills, as `OpenList::copies`.
  std::string_view copies;
  bool operator==(const WordClass&) const = default;
};

struct ActiveGrammar {
  /// With no grammar.
  ActiveGrammar() = default;
  /// Throws `Error` for a rule or symbol that the table lacks.
  ActiveGrammar(const TableData& table, const ParseOptions& options);

  /// If so, what was worked out and cached for the one holds for the other.
  bool has_same_sentences(const ActiveGrammar& other) const {
    return table == other.table && start_states == other.start_states && classes == other.classes;
  }

  /// Whether `ParseOptions::without` names this word of the table or of a list.
  bool lacks(std::string_view word) const {
    return !without.empty() && without.contains(fold_case(without_joiners(word)));
  }

  const TableData* table = nullptr;
  std::vector<StateId> start_states;
  std::vector<WordClass> classes;
  /// Each list whole. A grammar of intents makes a hundred classes of one list, so ask these first.
  std::vector<std::shared_ptr<const PhraseTrie>> lists;
  Vocabulary hesitations;  ///< Each whole, with single spaces between its words.
  /// The same word by word; null if there are none.
  std::shared_ptr<const PhraseTrie> hesitation_phrases;
  double hesitation_cost = 0;
  IntentContext context;          ///< The speaker's.
  std::set<std::string> without;  ///< Folded.
};

}  // namespace espalier::detail
