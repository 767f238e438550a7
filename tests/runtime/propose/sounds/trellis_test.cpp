// Compacting a trellis frees exactly the records that no path within the beam uses.
#include "spelling/trellis.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "ctc/ctc_search.hpp"
#include "espalier/compiler.hpp"
#include "spelt_case.hpp"
#include "two_pass/second_pass.hpp"

namespace espalier::test {
namespace {

/// What a search over the letters a, b and o needs.
struct LetterGraph {
  explicit LetterGraph(const std::string& grammar) : core(compile_string(grammar).table) {}

  static constexpr std::string_view kColumns = "_|abo";
  detail::ParserCore core;
  ParseOptions options;
  detail::Settings settings = detail::Settings::for_frames(core.table, options);
  detail::Alphabet alphabet{Tokens(Words{"<blank>", "|", "a", "b", "o"}), kColumns.size(),
                            std::nullopt, core.language()};
  detail::GraphCache cache{core};
  detail::SearchGraph& graph = cache.graph(alphabet, settings, 1);
};

/// Tokens that end words, meet and die at random. Every record is also noted in a list that is
/// never compacted. Scores are multiples of a quarter, so sums are exact and often fall on the
/// beam.
class RandomSearch {
 public:
  /// Its loss, and the word, place and score of each event.
  using Listed =
      std::pair<double, std::vector<std::tuple<detail::WordEndId, std::uint32_t, float>>>;

  RandomSearch(std::uint32_t seed, LetterGraph& letters) : dice_(seed), letters_(letters) {
    trellis.restart({dice_.pick<float>({0, 1, 2, 3}), dice_.one_in(2)});
  }

  void step() {
    Token token = dice_.pick(tokens_);
    token.real.score -= 0.25F * static_cast<float>(dice_.below(4));
    if (!dice_.one_in(4)) end_word(token);
    Token& other = tokens_[dice_.below(tokens_.size())];
    if (dice_.one_in(4)) {
      other = token;
    } else {
      // The newcomer must often win, or no path would grow long.
      other.real.score -= 0.25F * static_cast<float>(dice_.below(4));
      merge(other, token);
    }
  }

  void compact() {
    std::vector<detail::SearchToken*> live;
    live.reserve(tokens_.size());
    for (Token& token : tokens_) live.push_back(&token.real);
    trellis.compact(live);
  }

  /// Token by token, and best first.
  std::vector<Listed> paths() const {
    std::vector<Listed> all;
    for (const Token& token : tokens_) {
      detail::BestPaths best(trellis, letters_.graph, token.real);
      while (std::isfinite(best.least_loss())) {
        Listed path{best.least_loss(), {}};
        const auto events = best.advance(letters_.core.meter);
        if (!events) continue;
        for (const detail::Event& event : *events)
          path.second.emplace_back(event.word, event.at, event.score);
        all.push_back(std::move(path));
      }
    }
    return all;
  }

  /// How many records lie on some token's path that loses at most so much.
  std::size_t records_within(float beam) const {
    std::set<std::size_t> used;
    std::set<std::pair<std::size_t, float>> seen;
    std::vector<std::pair<std::size_t, float>> pending;
    pending.reserve(tokens_.size());
    for (const Token& token : tokens_) pending.emplace_back(token.note, 0);
    while (!pending.empty()) {
      const auto [at, loss] = pending.back();
      pending.pop_back();
      if (at == kNone || !seen.emplace(at, loss).second) continue;
      pending.emplace_back(notes_[at].before, loss);
      if (loss + notes_[at].loss > beam) continue;
      used.insert(at);
      pending.emplace_back(notes_[at].loser, loss + notes_[at].loss);
    }
    return used.size();
  }

  detail::Trellis trellis;

 private:
  static constexpr std::size_t kNone = SIZE_MAX;
  struct Note {
    std::size_t before;
    std::size_t loser = kNone;
    float loss = 0;
  };
  struct Token {
    detail::SearchToken real;
    std::size_t note;
  };

  void note(Token& token, Note made) {
    token.note = notes_.size();
    notes_.push_back(made);
  }

  void end_word(Token& token) {
    const auto arcs = letters_.graph.arcs(detail::SearchGraph::kStart, letters_.core.meter);
    const detail::WordEndId word = arcs[dice_.below(arcs.size())].word;
    const detail::Event event{word, static_cast<std::uint32_t>(notes_.size()), token.real.score};
    token.real = trellis.record(token.real, event, letters_.graph[word].hash);
    note(token, {token.note});
  }

  void merge(Token& known, Token other) {
    if (other.real.score > known.real.score) std::swap(known, other);
    const std::size_t size = trellis.size();
    trellis.merge(known.real, other.real);
    if (trellis.size() > size)
      note(known, {known.note, other.note, known.real.score - other.real.score});
  }

  Dice dice_;
  LetterGraph& letters_;
  std::vector<Token> tokens_ = std::vector<Token>(4, {{0}, kNone});
  std::vector<Note> notes_;
};

TEST_CASE("compacting a trellis keeps each path within the beam, and frees every other record") {
  LetterGraph letters("S -> 'a' | 'b' | 'o'\n");
  int freed = 0;
  int freed_by_beam = 0;
  int rivals = 0;
  int rivals_on_beam = 0;
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    RandomSearch search(seed, letters);
    const float beam = search.trellis.rivals().beam;
    for (int round = 0; round < 3; ++round) {
      INFO("seed ", seed, ", round ", round);
      for (int i = 0; i < 12; ++i) search.step();
      const std::vector<RandomSearch::Listed> before = search.paths();
      const std::size_t size = search.trellis.size();
      search.compact();
      REQUIRE(search.trellis.size() == search.records_within(beam));
      REQUIRE((search.paths() == before));
      freed += search.trellis.size() < size ? 1 : 0;
      freed_by_beam += search.trellis.size() < search.records_within(HUGE_VALF) ? 1 : 0;
      for (const auto& [loss, events] : before) {
        rivals += loss > 0 ? 1 : 0;
        rivals_on_beam += loss > 0 && loss == beam ? 1 : 0;
      }
    }
  }
  CHECK(freed > 200);
  CHECK(freed_by_beam > 50);
  CHECK(rivals > 10'000);
  CHECK(rivals_on_beam > 1000);
}

TEST_CASE("a long CTC input is compacted on the way, and keeps its words, times and score") {
  const Words vocabulary{"ab", "ba", "bo", "ob", "oa", "aba", "abo", "bab", "boa", "bob", "oba"};
  std::string grammar = "S -> W | S W\n";
  for (const std::string& word : vocabulary) grammar += "W -> '" + word + "'\n";
  LetterGraph letters(grammar);
  detail::CtcGraph graph(letters.graph, letters.alphabet);
  detail::CtcSearch search;
  search.restart(graph, {26, 400, {6}, 0, 1, letters.settings.weights}, letters.core.meter);

  // The other tokens are likely enough for many paths to live for a while.
  const float likeliest = std::log(0.8F);
  std::size_t frames = 0;
  int compactions = 0;
  const auto push = [&](char token) {
    std::vector<float> row(LetterGraph::kColumns.size(), std::log(0.05F));
    row[LetterGraph::kColumns.find(token)] = likeliest;
    const std::size_t size = search.trellis().size();
    search.push({std::span<const float>(row), row.size()});
    compactions += search.trellis().size() < size ? 1 : 0;
    ++frames;
  };
  Dice dice(1);
  Words said;
  std::vector<double> ends;
  while (said.size() < 1500) {
    for (const char letter : said.emplace_back(dice.pick(vocabulary))) push(letter);
    ends.push_back(static_cast<double>(frames));
    push('|');
  }
  CHECK(compactions >= 2);

  REQUIRE(search.finish());
  const Sentence best =
      second_pass(letters.core, search, letters.settings, detail::Purpose::answer, 1)
          .sentences.at(0)
          .sentence;
  REQUIRE((texts_of(best) == said));
  const auto end_of = [](const Word& word) { return word.time.value_or(Interval{}).end; };
  CHECK(std::ranges::equal(best.words, ends, {}, end_of));
  CHECK(is_close(best.score.acoustic, likeliest * static_cast<double>(frames)));
}

}  // namespace
}  // namespace espalier::test
