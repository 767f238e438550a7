// Runs every target on its seeds, and on a fixed few mutations of each.
#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <vector>

#include "espalier/compiler.hpp"
#include "fuzz/target.hpp"
#include "support/paths.hpp"
#include "table/table_file.hpp"
#include "text/files.hpp"

namespace espalier::fuzz {
namespace {

namespace fs = std::filesystem;

constexpr int kMutations = 60;

/// The seeds of the table's targets are kept as grammars, so that they never go out of date.
std::vector<std::string> seeds_of(const std::string& target) {
  const bool is_table = target.starts_with("table");
  const fs::path folder = test::source_path("tests/fuzz/seeds") / (is_table ? "table" : target);
  std::vector<std::string> seeds;
  for (const fs::path& file : fs::directory_iterator(folder)) {
    seeds.push_back(is_table ? compile_file(file).table.to_bytes() : detail::read_file(file));
    if (target == "table-payload") seeds.back().erase(0, detail::kTableHeaderSize);
  }
  std::ranges::sort(seeds);
  return seeds;
}

std::string mutated(std::string bytes, std::mt19937& random) {
  if (bytes.empty()) return bytes;
  const std::size_t place = random() % bytes.size();
  const std::size_t other = random() % bytes.size();
  switch (random() % 5) {
    case 0: return bytes.substr(0, place);
    case 1: return bytes.erase(place, 1 + other % 8);
    case 2: return bytes.insert(place, bytes.substr(other, 12));
    case 3: bytes[place] = bytes[other]; return bytes;
    default: bytes[place] = static_cast<char>(random()); return bytes;
  }
}

void run(const Function& function, std::string_view bytes) {
  try {
    function(bytes);
  } catch (const Error& error) {
    CHECK_FALSE(error.message().empty());
  }
}

TEST_CASE("no seed or mutation of one does more than throw Error") {
  for (const auto& target : targets()) {
    const std::vector<std::string> seeds = seeds_of(target.first);
    CAPTURE(target.first);
    CHECK_FALSE(seeds.empty());
    std::mt19937 random(1);
    for (const std::string& seed : seeds) {
      for (int i = 0; i <= kMutations; ++i) {
        const std::string bytes = i == 0 ? seed : mutated(seed, random);
        CAPTURE(bytes);
        CHECK_NOTHROW(run(target.second, bytes));
      }
    }
  }
}

}  // namespace
}  // namespace espalier::fuzz
