// The graph that a search over sounds walks: the lexicon composed with the grammar and the model,
// on the fly. Only the words that the parser expects are open at any place.
//
// A word state is a state of the prefix automaton, a place in a phrase and a state of the model.
// A node is a word state and a node of one of its lexical trees, or its root. An arc that ends a
// word leads to the root of the next word state, and the parser takes the word only when a search
// gets that far. What is built is kept for later utterances.
#pragma once

#include <cstdint>
#include <span>

#include "model/weights.hpp"
#include "prefix/prefix_automaton.hpp"
#include "spelling/lexical_trees.hpp"
#include "support/plain_vector.hpp"

namespace espalier::detail {

enum class SearchNode : std::uint32_t {};
enum class WordEndId : std::uint32_t {};

class SearchGraph {
 public:
  static constexpr SearchNode kStart{0};

  struct Arc {
    Sound sound;
    SearchNode to;   ///< `kNo` if it ends a word.
    WordEndId word;  ///< `kNo` if it does not.
  };

  struct WordEnd {
    std::string_view text;  ///< Empty for the wildcard.
    SymbolId symbol;        ///< What the parser takes; `kNo` within a phrase and for a hesitation.
    float score;            ///< The model's and the word penalty, on the search's scale.
    std::uint32_t hash;     ///< Of the word in its role; 0 for a hesitation.
    std::uint32_t units;    ///< In this spelling of it.
  };

  /// `scale` is what 1 in the search's scores is worth in the total. Refers to the automaton, which
  /// must be in use for the grammar, to the speller and to the weights' model.
  SearchGraph(PrefixAutomaton& automaton, Speller& speller, const ActiveGrammar& grammar,
              const Weights& weights, double scale);
  SearchGraph(const SearchGraph&) = delete;  // the members refer to each other
  SearchGraph& operator=(const SearchGraph&) = delete;

  /// Whether it is still the graph that these would make, with the same speller and model.
  bool serves(const ActiveGrammar& grammar, const Weights& weights, double scale) const;

  /// They stay valid.
  std::span<const Arc> arcs(SearchNode node, Meter& meter) {
    if (!nodes_[node].is_expanded) expand(node, meter);
    return nodes_[node].arcs.view();
  }
  SearchNode after(WordEndId word, Meter& meter) {
    return words_[word].root != kNo<SearchNode> ? words_[word].root : take(word, meter);
  }
  const WordEnd& operator[](WordEndId word) const { return words_[word].end; }

  bool is_root(SearchNode node) const { return nodes_[node].key.second == kNo<TreeNode>; }
  /// `kNo` unless it is a root at which any word is expected. Holds once its arcs are known.
  WordEndId wildcard(SearchNode node) const { return nodes_[node].wildcard; }
  /// The score of ending the sentence at the node; `kImpossible` if it cannot end there.
  double finish(SearchNode node, Meter& meter);

  const ActiveGrammar& grammar() const { return grammar_; }
  std::size_t node_count() const { return nodes_.size(); }
  std::size_t bytes() const {
    return trees_.bytes() + states_.bytes() + nodes_.bytes() + index_.bytes() + words_.bytes() +
           arena_.bytes();
  }

 private:
  enum class WordStateId : std::uint32_t {};
  struct WordState {
    struct Key {
      PrefixId prefix;  // within a phrase, of the words before it
      PhraseState phrase;
      ModelState model;
      bool operator==(const Key&) const = default;
      std::uint64_t hash() const { return hash_of(raw(prefix), raw(phrase.node), raw(model)); }
    } key;
  };
  struct Node {
    IdPair<WordStateId, TreeNode> key;
    bool is_expanded = false;
    WordEndId wildcard = kNo<WordEndId>;
    List<Arc> arcs;
  };
  enum class IndexedId : std::uint32_t {};
  struct Indexed {
    IdPair<WordStateId, TreeNode> key;
    SearchNode node{};
  };
  struct Word {
    WordEnd end;
    WordState::Key next;  // but for the symbol, which has yet to be shifted
    SearchNode root = kNo<SearchNode>;
  };

  SearchNode node_at(WordStateId state, TreeNode place);
  SearchNode root_of(const WordState::Key& state);
  SearchNode take(WordEndId word, Meter& meter);
  void expand(SearchNode node, Meter& meter);
  void add_branches(WordStateId state, TreeNode from, List<Arc>& arcs);
  WordEndId add_word(WordState::Key from, std::string_view text, SymbolId symbol,
                     PhraseState phrase, std::uint32_t units);

  PrefixAutomaton& automaton_;
  std::uint64_t generation_;
  ActiveGrammar grammar_;
  Weights weights_;
  double scale_;
  LexicalTrees trees_;
  KeyedVector<WordStateId, WordState> states_;
  PlainVector<SearchNode, Node> nodes_;
  bool has_pieces_;
  KeyedVector<IndexedId, Indexed> index_;  // of the nodes that more than one arc can lead to
  PlainVector<WordEndId, Word> words_;
  ListArena arena_;
};

}  // namespace espalier::detail
