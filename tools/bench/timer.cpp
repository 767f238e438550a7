// Times the phases of the libraries apart, for bench.py. It prints one JSON object for each input,
// and a last one with the process's peak memory.
//
//   espalier-timer ROUNDS compile GRAMMAR TABLE
//   espalier-timer ROUNDS model ARPA
//   espalier-timer ROUNDS lattices TABLE ARPA|- LM_SCALE FILE...
//   espalier-timer ROUNDS repair TABLE LEXICON|- NBEST_LISTS
//   espalier-timer ROUNDS matrices TABLE TOKENS LEXICON|- BLANK_PENALTY SYMBOL=LIST|- FILE...
//   espalier-timer ROUNDS forests|trees TABLE SENTENCES
//
// A round goes through all the inputs, so no input finds the caches warmed by itself. Each phase
// keeps its shortest time, which is the one that other programs disturbed least.
#include <fmt/format.h>
#include <malloc.h>

#include <algorithm>
#include <chrono>
#include <ctime>
#include <fstream>
#include <map>
#include <span>

#include "espalier/compiler.hpp"
#include "espalier/lattice_io.hpp"
#include "espalier/output.hpp"
#include "espalier/parser.hpp"
#include "heap.hpp"
#include "parser/search_settings.hpp"
#include "search/exhaustive.hpp"
#include "source/lattice_source.hpp"
#include "support/access.hpp"

namespace {

using namespace espalier;
using Arguments = std::span<char* const>;

/// What is known of one input.
class Record {
 public:
  template <class Job>
  auto time(const std::string& phase, Job job) {
    const auto start = std::chrono::steady_clock::now();
    auto result = job();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    keep_shortest(phase, taken.count());
    return result;
  }
  void keep_shortest(const std::string& phase, double seconds) {
    double& shortest = seconds_.try_emplace(phase, seconds).first->second;
    shortest = std::min(shortest, seconds);
  }

  void note(const std::string& name, std::size_t value) { notes_[name] = std::to_string(value); }
  void note(const Result& result) {
    notes_["status"] = json_string(to_string(result.status));
    notes_["score"] = fmt::format("{:.3f}", result.score.total);
    notes_["tree"] = std::to_string(result.tree.size());
  }

  void note_words(const Sentence& sentence) {
    std::string text;
    for (const Word& word : sentence.words) text += (text.empty() ? "" : " ") + word.text;
    notes_["words"] = json_string(text);
  }

  void print() const {
    std::vector<std::string> fields;
    for (const auto& [name, value] : seconds_)
      fields.push_back(fmt::format("\"{}\":{}", name, value));
    for (const auto& [name, value] : notes_)
      fields.push_back(fmt::format("\"{}\":{}", name, value));
    fmt::print("{{{}}}\n", fmt::join(fields, ","));
  }

 private:
  std::map<std::string, double> seconds_;
  std::map<std::string, std::string> notes_;
};

std::size_t heap_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

/// `getrusage` would count the parent's memory too.
std::size_t peak_bytes() {
  std::ifstream status("/proc/self/status");
  std::size_t kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kilobytes;
  }
  return kilobytes * 1024;
}

std::vector<Record> time_compile(int rounds, Arguments arguments) {
  Record record;
  for (int round = 0; round < rounds; ++round) {
    record.time("build", [&] {
      compile_file(arguments[0]).table.save(arguments[1]);
      return true;
    });
    record.time("load", [&] { return Table::load(arguments[1]); });
  }
  record.note("bytes", std::filesystem::file_size(arguments[1]));
  return {record};
}

std::vector<Record> time_model(int rounds, Arguments arguments) {
  Record record;
  for (int round = 0; round < rounds; ++round) {
    const std::size_t before = heap_in_use();
    const LanguageModel model =
        record.time("load", [&] { return LanguageModel::load(arguments[0]); });
    record.note("bytes", heap_in_use() - before);
  }
  return {record};
}

std::vector<Record> time_lattices(int rounds, Arguments arguments) {
  const Table table = Table::load(arguments[0]);
  ParseOptions options{.explain = false};
  if (arguments[1] != std::string_view("-"))
    options.scoring.model = LanguageModel::load(arguments[1]);
  options.scoring.scales.language = std::stod(arguments[2]);
  const Arguments files = arguments.subspan(3);

  Parser parser(table);
  std::vector<Record> records(files.size());
  const auto read = [&](std::size_t i) {
    return records[i].time("read", [&] { return LatticeReader(files[i]).next().value(); });
  };
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < files.size(); ++i) {
      const Lattice lattice = read(i);
      records[i].time("best_path", [&] { return best_path(lattice, options.scoring); });
    }
    for (std::size_t i = 0; i < files.size(); ++i) {
      const Lattice lattice = read(i);
      const Result result =
          records[i].time("search", [&] { return parser.parse(lattice, options); });
      records[i].time("output", [&] { return to_json(result); });
      records[i].note(result);
    }
  }
  for (std::size_t i = 0; i < files.size(); ++i) {
    const std::size_t before = heap_in_use();
    const Lattice lattice = read(i);
    Parser fresh(table);
    fresh.parse(lattice, options);
    records[i].note("bytes", heap_in_use() - before);
    records[i].note("links", lattice.arcs().size());
  }
  return records;
}

std::vector<Lattice> read_sentences(const char* path) {
  std::vector<Lattice> sentences;
  LatticeReader reader(path, {.format = "text"});
  while (auto sentence = reader.next()) sentences.push_back(std::move(*sentence));
  return sentences;
}

/// From words to the packed forest, which is where the peers stop too.
std::vector<Record> time_forests(int rounds, Arguments arguments) {
  const Table table = Table::load(arguments[0]);
  const std::vector<Lattice> sentences = read_sentences(arguments[1]);
  const detail::TableData& data = detail::Access::data(table);
  const ParseOptions options;
  const detail::SearchSettings settings(data, options, {});
  detail::Meter meter;
  detail::ScoredLattice lattice;
  detail::LatticeSource source;
  detail::Decoder decoder(data, meter);
  std::vector<Record> records(sentences.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < sentences.size(); ++i) {
      const bool accepted = records[i].time("search", [&] {
        lattice.assign(sentences[i], settings.grammar, settings.weights);
        source.assign(lattice, detail::PairPenalties::sentences_only(), meter);
        decoder.restart(source, settings.grammar, 1);
        detail::Exhaustive order(decoder);
        decoder.run(order);
        return decoder.has_parse();
      });
      records[i].note("accepted", accepted ? 1 : 0);
      records[i].note("alternatives", decoder.forest().packed_count());
    }
  }
  return records;
}

std::vector<Record> time_trees(int rounds, Arguments arguments) {
  Parser parser(Table::load(arguments[0]));
  const std::vector<Lattice> sentences = read_sentences(arguments[1]);
  std::vector<Record> records(sentences.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < sentences.size(); ++i) {
      records[i].note(records[i].time("search", [&] { return parser.parse(sentences[i]); }));
    }
  }
  return records;
}

/// In CPU time. `cold` is the first round's, in which the parser is still building its graph.
template <class Parse>
std::vector<Record> time_utterances(int rounds, std::size_t count, Parse parse) {
  std::vector<Record> records(count);
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < count; ++i) {
      const std::clock_t start = std::clock();
      const Result result = parse(i);
      const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
      records[i].keep_shortest(round == 0 ? "cold" : "warm", seconds);
      records[i].note(result);
      records[i].note_words(result);
    }
  }
  return records;
}

ParseOptions options_with_lexicon(std::string_view path) {
  ParseOptions options{.explain = false};
  if (path != "-") options.lexicon = Lexicon::load(path);
  return options;
}

std::vector<Record> time_repair(int rounds, Arguments arguments) {
  Parser parser(Table::load(arguments[0]));
  ParseOptions options = options_with_lexicon(arguments[1]);
  options.repair.emplace();
  options.reliability.emplace();
  std::vector<Lattice> lists;
  LatticeReader reader(arguments[2], {.format = "nbest", .scores = ScoreKind::log});
  while (auto list = reader.next()) lists.push_back(std::move(*list));
  return time_utterances(rounds, lists.size(),
                         [&](std::size_t i) { return parser.parse(lists[i], options); });
}

std::vector<Record> time_matrices(int rounds, Arguments arguments) {
  Parser parser(Table::load(arguments[0]));
  const Tokens tokens = Tokens::load(arguments[1]);
  ParseOptions options = options_with_lexicon(arguments[2]);
  options.ctc.blank_penalty = std::stod(arguments[3]);
  if (const std::string list = arguments[4]; list != "-") {
    const std::size_t sign = list.find('=');
    options.words.emplace(list.substr(0, sign), WordList::load(list.substr(sign + 1)));
  }
  std::vector<Matrix> matrices;
  for (const char* path : arguments.subspan(5))
    matrices.push_back(MatrixReader(path).next().value());
  return time_utterances(rounds, matrices.size(), [&](std::size_t i) {
    return parser.parse(matrices[i].view(), tokens, options);
  });
}

struct Job {
  std::string_view name;
  std::size_t fewest_arguments;
  std::vector<Record> (*run)(int rounds, Arguments arguments);
};
constexpr std::array kJobs = {Job{"compile", 2, time_compile},   Job{"model", 1, time_model},
                              Job{"lattices", 4, time_lattices}, Job{"forests", 2, time_forests},
                              Job{"trees", 2, time_trees},       Job{"repair", 3, time_repair},
                              Job{"matrices", 6, time_matrices}};

}  // namespace

int main(int argc, char** argv) try {
  cli::prepare_heap();
  const Arguments arguments(argv, static_cast<std::size_t>(argc));
  for (const Job& job : kJobs) {
    if (arguments.size() < 3 + job.fewest_arguments || job.name != arguments[2]) continue;
    for (const Record& record : job.run(std::stoi(arguments[1]), arguments.subspan(3)))
      record.print();

    fmt::print("{{\"peak_bytes\":{}}}\n", peak_bytes());
    return 0;
  }
  fmt::print(stderr, "this program is run by tools/bench/run.sh\n");
  return 2;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 2;
}
