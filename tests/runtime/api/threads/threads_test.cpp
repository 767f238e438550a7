// Whatever is said to be shareable is shared here. tests/release/check.sh runs this under
// ThreadSanitizer; in any build, the threads must give the answers of a single one.
#include <doctest/doctest.h>

#include <future>
#include <latch>

#include "espalier/compiler.hpp"
#include "espalier/lattice_io.hpp"
#include "espalier/output.hpp"
#include "espalier/parser.hpp"
#include "support/paths.hpp"

namespace espalier::test {
namespace {

constexpr int kThreads = 8;

struct Shared {
  Shared() {
    for (const char* name : {"dallas", "denver", "honolulu"}) {
      const auto path = source_path("grammars/demo") / (std::string(name) + ".slf.gz");
      lattices.push_back(LatticeReader(path).next().value());
    }
    lattices.push_back(Lattice::from_sentence("show um flights to the moon"));

    ParseOptions plain;
    plain.scoring.model = LanguageModel::load(source_path("grammars/demo/bigram.arpa.gz"));
    plain.scoring.scales.language = 8;
    settings.assign(4, plain);
    settings[1].strategy = SearchStrategy::beam;
    settings[2].nbest = 2;
    settings[2].confidence.emplace();
    settings[3].fallback.emplace();
    settings[3].hesitations = {"um"};
    settings[3].words.emplace("City", WordList(std::vector<std::string>{"the moon"}));
  }

  std::string answers() const {
    Parser parser(table);
    std::string text;
    for (const ParseOptions& options : settings) {
      for (const Lattice& lattice : lattices)
        text += to_json(parser.parse(lattice, options)) + '\n';
    }
    return text;
  }

  Table table = compile_file(source_path("grammars/travel.cfg")).table;
  std::vector<Lattice> lattices;
  std::vector<ParseOptions> settings;
};

TEST_CASE("threads share a table, a model, a word list and lattices") {
  const Shared shared;
  // The threads go first and together, so that they meet over anything that is set up on first use.
  std::latch start(kThreads);
  std::vector<std::future<std::string>> threads(kThreads);
  for (auto& thread : threads) {
    thread = std::async(std::launch::async, [&] {
      start.arrive_and_wait();
      return shared.answers();
    });
  }
  for (auto& thread : threads) thread.wait();

  const std::string alone = shared.answers();
  CHECK(alone.find("\"parsed\"") != std::string::npos);
  for (auto& thread : threads) CHECK(thread.get() == alone);
}

}  // namespace
}  // namespace espalier::test
