// CTC decoding against brute force: every alignment of a small matrix, against every sentence.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "espalier/compiler.hpp"
#include "espalier/ctc_stream.hpp"
#include "espalier/output.hpp"
#include "espalier/parser.hpp"
#include "spelt_case.hpp"

namespace espalier::test {
namespace {

constexpr std::string_view kColumns = "_|abo";
constexpr std::size_t kWidth = kColumns.size();

Tokens letter_tokens() { return Tokens(Words{"<blank>", "|", "a", "b", "o"}); }

struct CtcCase : SpeltCase {
  CtcCase(std::uint32_t seed, std::size_t most_frames) : SpeltCase(seed) {
    frames = 1 + dice.below(most_frames);
    const double spread = dice.pick<double>({0.01, 0.03, 0.1});
    for (std::size_t frame = 0; frame < frames; ++frame) {
      std::vector<double> row(kWidth);
      for (double& value : row) value = std::exp(-spread * dice.below(100));
      const double sum = std::accumulate(row.begin(), row.end(), 0.0);
      for (const double value : row) values.push_back(std::log(value / sum));
    }
    options.ctc.blank_penalty = dice.pick<double>({0, 0, 1.5, -0.5});
  }

  MatrixView view() const { return {std::span(values), kWidth}; }

  /// By their letters, and then by a bit for each place among those that has a boundary.
  std::map<std::string, std::map<unsigned, double>> best_alignments() const {
    std::map<std::string, std::map<unsigned, double>> best;
    const auto count = static_cast<std::size_t>(std::lround(std::pow(kWidth, frames)));
    for (std::size_t number = 0; number < count; ++number) {
      std::string letters;
      unsigned boundaries = 0;
      double score = 0;
      for (std::size_t frame = 0, rest = number, before = 0; frame < frames; ++frame) {
        const std::size_t column = std::exchange(rest, rest / kWidth) % kWidth;
        score += values[frame * kWidth + column] - (column == 0 ? options.ctc.blank_penalty : 0);
        if (column == 1) boundaries |= 1U << letters.size();
        if (column > 1 && column != before) letters += kColumns[column];
        before = column;
      }
      double& known = best[letters].try_emplace(boundaries, score).first->second;
      known = std::max(known, score);
    }
    return best;
  }

  /// Of each sentence that has an alignment.
  std::map<Words, double> totals() const {
    auto alignments = best_alignments();
    std::map<Words, double> all;
    for (const auto& [words, weight] : sentences(frames)) {
      unsigned allowed = 1;
      std::size_t place = 0;
      for (const std::string& word : words) allowed |= 1U << (place += word.size());
      for (const auto& [boundaries, score] : alignments[letters_in(words)]) {
        if ((boundaries & ~allowed) != 0) continue;
        const double total = acoustic_scale() * score + score_of_words(words, weight);
        double& known = all.try_emplace(words, total).first->second;
        known = std::max(known, total);
      }
    }
    return all;
  }

  std::size_t frames;
  std::vector<double> values;
};

std::vector<double> descending(const std::map<Words, double>& totals) {
  std::vector<double> scores;
  scores.reserve(totals.size());
  for (const auto& [words, total] : totals) scores.push_back(total);
  std::ranges::sort(scores, std::greater{});
  return scores;
}

TEST_CASE("with a wide beam, CTC decoding gives the best sentences that brute force gives") {
  int listed = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    CtcCase problem(seed, 5);
    INFO("seed ", seed, "\n", problem.grammar.text());
    problem.options.ctc.beam = 1000;
    problem.options.nbest = seed % 2 == 0 ? 4 : 0;
    const std::map<Words, double> totals = problem.totals();
    const std::vector<double> best = descending(totals);
    const Result result =
        Parser(problem.table).parse(problem.view(), letter_tokens(), problem.options);
    REQUIRE(result.status == (best.empty() ? Status::no_parse : Status::parsed));
    CHECK(result.exact);
    if (best.empty()) continue;
    CHECK(is_close(result.score.total, best[0]));
    CHECK(is_close(totals.at(texts_of(result)), best[0]));
    const Score& score = result.score;
    CHECK(is_close(score.total, problem.acoustic_scale() * score.acoustic +
                                    problem.score_of_words(texts_of(result), score.grammar)));
    REQUIRE(result.alternatives.size() == std::min(best.size(), problem.options.nbest));
    std::set<Words> seen;
    for (const Sentence& sentence : result.alternatives) {
      CHECK(is_close(sentence.score.total, best[seen.size()]));
      CHECK(is_close(sentence.score.total, totals.at(texts_of(sentence))));
      CHECK(seen.insert(texts_of(sentence)).second);
    }
    listed += seen.size() > 1 ? 1 : 0;
  }
  CHECK(listed > 30);
}

TEST_CASE("with a narrow beam, CTC decoding never says exact of a sentence that is not the best") {
  int exact = 0;
  int missed = 0;
  for (std::uint32_t seed = 1000; seed < 1200; ++seed) {
    CtcCase problem(seed, 5);
    INFO("seed ", seed, "\n", problem.grammar.text());
    problem.options.ctc.beam = problem.dice.pick<double>({0.2, 1, 3});
    const std::map<Words, double> totals = problem.totals();
    const Result result =
        Parser(problem.table).parse(problem.view(), letter_tokens(), problem.options);
    REQUIRE(result.status == (totals.empty() ? Status::no_parse : Status::parsed));
    if (totals.empty()) continue;
    CHECK(result.score.total < totals.at(texts_of(result)) + kTolerance);
    const bool is_best = is_close(result.score.total, descending(totals)[0]);
    if (result.exact) CHECK(is_best);
    exact += result.exact ? 1 : 0;
    missed += is_best ? 0 : 1;
  }
  CHECK(exact > 5);
  CHECK(missed > 5);
}

TEST_CASE("frames pushed in any chunks give what the whole matrix gives") {
  for (std::uint32_t seed = 2000; seed < 2040; ++seed) {
    CAPTURE(seed);
    CtcCase problem(seed, 7);
    problem.options.ctc.beam = 1000;
    problem.options.nbest = 2;
    problem.options.reliability.emplace();
    const Result whole =
        Parser(problem.table).parse(problem.view(), letter_tokens(), problem.options);
    CtcStream stream(problem.table, letter_tokens(), problem.options);
    for (int utterance = 0; utterance < 2; ++utterance) {
      for (std::size_t done = 0; done < problem.frames;) {
        const std::size_t count =
            std::min<std::size_t>(problem.dice.below(4), problem.frames - done);
        stream.push({std::span<const double>(problem.values).subspan(done * kWidth, count * kWidth),
                     kWidth});
        done += count;
        CHECK(stream.progress().point == done);
      }
      CHECK(to_json(stream.finish()) == to_json(whole));
    }
  }
}

/// A frame for each character, which is nearly sure of it.
std::vector<float> sure_frames(std::string_view alignment) {
  std::vector<float> values;
  for (const char token : alignment) {
    for (const char column : kColumns) values.push_back(column == token ? 0.0F : -12.0F);
  }
  return values;
}

void push_sure(CtcStream& stream, std::string_view alignment) {
  const std::vector<float> values = sure_frames(alignment);
  stream.push({std::span(values), kWidth});
}

TEST_CASE("a stream says what it has so far, and whether the sentence could end there") {
  CtcStream stream(compile_string("S -> 'ab' 'oo' | 'ab' 'oo' 'ba' 'b'\n").table, letter_tokens());
  push_sure(stream, "_aab|");
  CHECK(stream.progress().prefix == Words{"ab"});
  CHECK(!stream.progress().complete);
  push_sure(stream, "o_o_");
  CHECK(stream.progress().prefix == Words{"ab", "oo"});
  CHECK(stream.progress().complete);

  const std::vector<float> bad(kWidth, NAN);
  CHECK_THROWS_AS(stream.push({std::span(bad), kWidth}), Error);
  const std::vector<float> narrow(3, -1);
  CHECK_THROWS_AS(stream.push({std::span(narrow), narrow.size()}), Error);
  CHECK_THROWS_AS(stream.set_options({}), Error);
  CHECK(stream.progress().point == 9);

  push_sure(stream, "ba|");
  CHECK(!stream.progress().complete);
  push_sure(stream, "b");
  CHECK(texts_of(stream.finish()) == Words{"ab", "oo", "ba", "b"});
  CHECK(stream.finish().status == Status::no_parse);
}

TEST_CASE("a long stream stays within a small memory budget") {
  ParseOptions options;
  options.budget.bytes = std::size_t{8} << 20U;
  CtcStream stream(compile_string("S -> W | S W\nW -> 'ab' | 'oo' | 'bob' | 'boa'\n").table,
                   letter_tokens(), options);
  const std::string second = "_ab|" + std::string(46, '_');
  constexpr std::size_t kSeconds = 600;
  for (std::size_t i = 0; i < kSeconds; ++i) push_sure(stream, second);
  const Result result = stream.finish();
  CHECK(result.status == Status::parsed);
  CHECK(texts_of(result) == Words(kSeconds, "ab"));
}

}  // namespace
}  // namespace espalier::test
