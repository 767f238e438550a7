// Repair against a naive search: every sentence against every path, by edit distance.
//
// Recursive grammars, with models and weights, have few letters so that their short sentences can
// be listed. Finite grammars have about twenty letters or phones, wildcards, and longer inputs.
#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "edit_oracle.hpp"
#include "espalier/compiler.hpp"
#include "espalier/parser.hpp"
#include "result/shown_words.hpp"
#include "spelt_case.hpp"

namespace espalier::test {
namespace {

struct RepairCase : SpeltCase {
  static constexpr std::size_t kMostLetters = 5;

  explicit RepairCase(std::uint32_t seed) : SpeltCase(seed) {
    // A word that earns more than it costs would make the best sentence endless.
    options.scoring.scales.word_penalty = dice.pick<double>({0, -1.3});
    options.repair = oracle.options();
    options.reliability = {.minimum = 0};
  }

  Lattice random_heard(bool is_text) {
    const Words words{"a", "b", "o", "ab", "ba", "oa", "bb", "ot", "t", "abo"};
    const std::uint32_t end = 1 + dice.below(3);
    LatticeBuilder builder;
    for (std::uint32_t node = 0; node <= end; ++node) builder.add_node();
    std::string text;
    for (const Edge& edge : random_edges(dice, end)) {
      const std::string& word = dice.pick(words);
      if (text.size() < 4) text += word + " ";
      builder.add_arc({NodeId{edge.from}, NodeId{edge.to},
                       dice.one_in(6) ? WordId::none : builder.word(word), -0.5 * dice.below(8),
                       -0.25 * dice.below(8)});
    }
    return is_text ? Lattice::from_sentence(text) : builder.build();
  }

  double score(const std::vector<Path>& paths, const Words& words, double weight) const {
    double best = -HUGE_VAL;
    for (const Path& path : paths) {
      const double cost = oracle.align(path.words, words).cost / oracle.score_weight;
      best = std::max(best, acoustic_scale() * path.acoustic +
                                language_scale() * ((model ? 0 : path.language) - cost));
    }
    return best + score_of_words(words, weight);
  }

  EditOracle oracle{dice};
};

struct RepairTally {
  /// `shortfall` is how far the result's score lies below the oracle's best.
  void add(const Result& result, double shortfall, const EditOracle& costs) {
    const bool is_best = shortfall < kTolerance;
    // The beam is a multiple of the extra cost. At its default of 1, none of these cases is lost.
    if (result.exact || costs.extra_cost == 1) CHECK(is_best);
    ++(result.exact ? exact : unproven);
    repaired += result.status == Status::repaired ? 1 : 0;
    missed += is_best ? 0 : 1;
  }

  int repaired = 0;
  int exact = 0;
  int unproven = 0;
  int missed = 0;
};

Words first_choice(const RepairCase& problem, const Lattice& heard) {
  return texts_of(best_path(heard, problem.options.scoring));
}

void check_repair(std::uint32_t seed, bool is_text, RepairTally& tally) {
  RepairCase problem(seed);
  const Lattice heard = problem.random_heard(is_text);
  const std::vector<Path> paths = all_paths(heard);
  const Result result = Parser(problem.table).parse(heard, problem.options);
  INFO("seed ", seed, ", ", to_string(result.status), ", model: ", problem.model.has_value(), "\n",
       problem.grammar.text());
  REQUIRE((result.status == Status::parsed || result.status == Status::repaired));
  CHECK(result.repairs.empty() == (result.status == Status::parsed));
  const Words words = texts_of(result);
  const Verdict verdict = naive_parse(problem.grammar, words);
  REQUIRE(verdict.accepted);
  CHECK(result.score.total < problem.score(paths, words, verdict.weight) + kTolerance);

  // A first choice that is a sentence of the grammar is left as it is.
  const Words first = first_choice(problem, heard);
  if (naive_parse(problem.grammar, first).accepted && words == first) {
    CHECK(result.status == Status::parsed);
    return;
  }
  CHECK((paths.size() > 1 || !naive_parse(problem.grammar, first).accepted));
  double best = -HUGE_VAL;
  for (const auto& [other, weight] : problem.sentences(RepairCase::kMostLetters))
    best = std::max(best, problem.score(paths, other, weight));
  tally.add(result, best - result.score.total, problem.oracle);
}

TEST_CASE("repair finds the nearest sentence that a naive search finds") {
  for (const bool is_text : {true, false}) {
    CAPTURE(is_text);
    RepairTally tally;
    for (std::uint32_t seed = 0; seed < 120; ++seed)
      check_repair(seed + (is_text ? 0 : 10'000), is_text, tally);
    CHECK(tally.repaired > 60);
    CHECK(tally.exact > 60);
    CHECK(tally.unproven > 10);
    CHECK(tally.missed <= (is_text ? 0 : 1));
  }
}

/// Minimal pairs, homophones, and words with two pronunciations.
const std::string kLexicon =
    "bat B AE1 T\npat P AE1 T\nbet B EH1 T\nmap M AE1 P\nnap N AE1 P\nsip S IH1 P\nzip Z IH1 P\n"
    "lid L IH1 D\nrid R IH1 D\nsun S AH1 N\nson S AH1 N\nfun F AH1 N\nred R EH1 D\nreed R IY1 D\n"
    "read R IY1 D\nread R EH1 D\ntuna T UW1 N AH0\ntune T UW1 N\nup AH1 P\nupon AH0 P AA1 N\n"
    "family F AE1 M AH0 L IY0\nfamily F AE1 M L IY0\nwalk W AA1 K\nbasket B AE1 S K AH0 T\n";

/// A few sentences, some with wildcards, and a mishearing of one of them.
struct FiniteCase {
  FiniteCase(std::uint32_t seed, bool by_phones) : dice(seed) {
    std::istringstream lines(kLexicon);
    for (std::string line; std::getline(lines, line);)
      vocabulary.push_back(line.substr(0, line.find(' ')));
    const bool has_wildcards = dice.one_in(2);
    for (Words& sentence : sentences) {
      for (std::uint32_t n = 1 + dice.below(3); n > 0; --n)
        sentence.push_back(dice.pick(vocabulary));
      if (has_wildcards && dice.one_in(2))
        sentence.insert(sentence.begin() + dice.below(sentence.size() + 1), kWildcard);
    }
    options.repair = oracle.options();
    options.reliability = {.minimum = 0};
    options.scoring.grammar_scale = 0;
    if (!by_phones) return;
    oracle.use_lexicon(kLexicon);
    options.lexicon = Lexicon::from_bytes(kLexicon);
  }

  std::string grammar() const {
    std::string text = "#ABNF 1.0;\nlanguage en-US;\nroot $s;\n$s = $VOID";
    for (const Words& sentence : sentences) {
      text += " |";
      for (const std::string& word : sentence) text += word == kWildcard ? " $GARBAGE" : " " + word;
    }
    return text + ";\n";
  }

  /// Words are swapped, lost and added, and some have a second choice.
  Lattice random_heard() {
    Words words;
    for (const std::string& word : sentences[0]) {
      if (word == kWildcard || dice.one_in(2)) words.push_back(dice.pick(vocabulary));
      if (word != kWildcard && dice.one_in(2)) words.push_back(word);
    }
    if (words.empty()) words.push_back(dice.pick(vocabulary));
    LatticeBuilder builder;
    NodeId from = builder.add_node();
    for (const std::string& word : words) {
      const NodeId to = builder.add_node();
      builder.add_arc({from, to, builder.word(word), 0, 0});
      if (dice.one_in(4))
        builder.add_arc(
            {from, to, builder.word(dice.pick(vocabulary)), -0.5 * (1 + dice.below(8)), 0});
      from = to;
    }
    return builder.build();
  }

  struct Best {
    double score = -HUGE_VAL;
    EditOracle::Alignment alignment{};
    bool is_on_lower_path = false;
  };
  Best best(const Lattice& heard) const {
    Best found;
    for (const Path& path : all_paths(heard)) {
      for (const Words& sentence : sentences) {
        const EditOracle::Alignment alignment = oracle.align(path.words, sentence);
        const double score = path.acoustic - alignment.cost / oracle.score_weight;
        if (score > found.score) found = {score, alignment, path.acoustic < 0};
      }
    }
    return found;
  }

  /// An exact parse pays nothing for a wildcard's words, so it is charged here as a repair is.
  double score_of(const Result& result) const {
    if (result.status == Status::repaired) return result.score.total;
    const std::vector<bool> is_in_tree = detail::words_in_tree(result);
    double cost = 0;
    for (std::size_t i = 0; i < is_in_tree.size(); ++i)
      cost += is_in_tree[i] ? 0 : oracle.cost_of_wildcard(result.words[i].text);
    return result.score.acoustic - cost / oracle.score_weight;
  }

  Dice dice;
  EditOracle oracle{dice};
  Words vocabulary;
  std::array<Words, 4> sentences;
  ParseOptions options;
};

TEST_CASE("by letters, by phones and with wildcards, repair finds what a naive search finds") {
  for (const bool by_phones : {false, true}) {
    RepairTally tally;
    std::array<int, kEdits> needed{};
    int on_lower_path = 0;
    for (std::uint32_t seed = 0; seed < 300; ++seed) {
      FiniteCase problem(seed + (by_phones ? 40'000 : 30'000), by_phones);
      INFO("seed ", seed, ", by phones: ", by_phones, "\n", problem.grammar());
      const Lattice heard = problem.random_heard();
      const Result result =
          Parser(compile_string(problem.grammar()).table).parse(heard, problem.options);
      REQUIRE((result.status == Status::parsed || result.status == Status::repaired));
      const FiniteCase::Best best = problem.best(heard);
      const double shortfall = best.score - problem.score_of(result);
      CHECK(shortfall > -kTolerance);
      // A first choice that is a sentence stands, however near another sentence is.
      if (result.status == Status::parsed && result.score.acoustic == 0) continue;
      tally.add(result, shortfall, problem.oracle);
      for (std::size_t edit = 0; edit < kEdits; ++edit)
        needed[edit] += best.alignment.edits[edit] ? 1 : 0;
      on_lower_path += best.is_on_lower_path ? 1 : 0;
    }
    CAPTURE(by_phones);
    // A low extra cost narrows the beam, and so many are lost to pruning. Some must be, or a false
    // claim of `exact` could not show.
    CHECK(tally.missed <= (by_phones ? 15 : 14));
    CHECK(tally.missed > 0);
    CHECK(tally.repaired > 200);
    CHECK(tally.exact > 100);
    CHECK(on_lower_path > 20);
    for (const Edit edit : {missing, extra, near, far, wildcard}) CHECK(needed[edit] > 20);
    if (by_phones) CHECK(needed[other_pronunciation] > 20);
  }
}

TEST_CASE("a path that the model rules out for its heard words voids the proof") {
  const ToyModel model{1, {{{"<s>"}, {-1, 0}}, {{"</s>"}, {-1, 0}}, {{"bb"}, {-1, 0}}}};
  ParseOptions options;
  options.scoring.model = LanguageModel::from_bytes(model.arpa());
  options.repair.emplace();
  LatticeBuilder builder;
  const NodeId start = builder.add_node();
  const NodeId end = builder.add_node();
  builder.add_arc({start, end, builder.word("b"), -1, 0});
  builder.add_arc({start, end, WordId::none, -4, 0});
  const Result result = Parser(compile_string("S -> 'bb'\n").table).parse(builder.build(), options);
  CHECK(texts_of(result) == Words{"bb"});
  CHECK((!result.exact || is_close(result.score.acoustic, -1)));
}

TEST_CASE("repair's alternatives are distinct sentences in order, and none is overrated") {
  for (std::uint32_t seed = 20'000; seed < 20'040; ++seed) {
    CAPTURE(seed);
    RepairCase problem(seed);
    problem.options.nbest = 3;
    const Lattice heard = problem.random_heard(seed % 2 == 0);
    const Result result = Parser(problem.table).parse(heard, problem.options);
    REQUIRE(!result.alternatives.empty());
    CHECK(texts_of(result.alternatives[0]) == texts_of(result));
    std::set<Words> seen;
    double previous = HUGE_VAL;
    for (const Sentence& sentence : result.alternatives) {
      const Words words = texts_of(sentence);
      const Verdict verdict = naive_parse(problem.grammar, words);
      CHECK(verdict.accepted);
      CHECK(seen.insert(words).second);
      const double total = sentence.score.total;
      CHECK(total < problem.score(all_paths(heard), words, verdict.weight) + kTolerance);
      CHECK(total < std::exchange(previous, total) + 10 * kTolerance);
      // A first choice that is a sentence leads the list, whatever the model makes of its words.
      if (seen.size() == 1 && words == first_choice(problem, heard)) previous = HUGE_VAL;
    }
  }
}

}  // namespace
}  // namespace espalier::test
