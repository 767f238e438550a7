// What may be said in one parse: the grammar's active rules, its word classes and the hesitations.
#pragma once

#include <memory>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "active/phrase_trie.hpp"
#include "espalier/word_list.hpp"
#include "table/table_data.hpp"
#include "text/affix.hpp"

namespace espalier::detail {

/// A nonterminal that a list of phrases fills at run time.
struct WordClass {
  SymbolId symbol;
  std::shared_ptr<const PhraseTrie> phrases;
  std::shared_ptr<const ListData> list;  ///< Has the entries that `phrases` refers to.

  bool operator==(const WordClass&) const = default;
};

struct ActiveGrammar {
  /// With no grammar.
  ActiveGrammar() = default;
  /// With no `rules`, those that the table marks as active. Throws `Error` for one that it lacks.
  explicit ActiveGrammar(const TableData& table, std::span<const std::string> rules = {});

  /// Adds the list's phrases to every rule of this name. Throws `Error` if there is none.
  void fill(const std::string& name, const WordList& words);
  /// For a caller that adds a list's `classes` itself.
  void add_words_of(const WordList& words);
  /// Lets these phrases be skipped anywhere.
  void allow_hesitations(std::span<const std::string> phrases, double cost);
  /// Takes a word out of the table and the lists. Throws `Error` if it is several.
  void take_out(const std::string& word);

  /// If so, what was worked out and cached for the one holds for the other.
  bool has_same_sentences(const ActiveGrammar& other) const {
    return table == other.table && start_states == other.start_states && classes == other.classes;
  }

  /// Whether this word of the table or of a list was taken out.
  bool lacks(std::string_view word) const {
    return !without.empty() && without.contains(fold_case(without_joiners(word)));
  }

  const TableData* table = nullptr;
  std::vector<StateId> start_states;
  std::vector<WordClass> classes;
  /// Each list whole. One list may fill a hundred classes, so ask these first.
  std::vector<std::shared_ptr<const PhraseTrie>> lists;
  Vocabulary hesitations;  ///< Each whole, with single spaces between its words.
  /// The same word by word; null if there are none.
  std::shared_ptr<const PhraseTrie> hesitation_phrases;
  double hesitation_cost = 0;
  std::set<std::string> without;  ///< Folded.
};

}  // namespace espalier::detail
