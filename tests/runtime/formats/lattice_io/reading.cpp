#include "reading.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <set>
#include <vector>

#include "espalier/error.hpp"

namespace espalier::test {
namespace {

struct Walk {
  NodeId node;
  std::string words;
  std::string times;
  double acoustic = 0;
  double language = 0;
};

struct BetterFirst {
  bool operator()(const Walk& a, const Walk& b) const {
    const double difference = (a.acoustic + a.language) - (b.acoustic + b.language);
    return difference != 0 ? difference > 0 : a.words < b.words;
  }
};

std::multiset<Walk, BetterFirst> walks(const Lattice& lattice) {
  std::multiset<Walk, BetterFirst> whole;
  for (std::vector<Walk> open{{lattice.start()}}; !open.empty();) {
    const Walk walk = open.back();
    open.pop_back();
    if (walk.node == lattice.end()) whole.insert(walk);
    for (const Arc& arc : lattice.arcs_from(walk.node)) {
      Walk next{arc.to, walk.words, walk.times, walk.acoustic + arc.acoustic,
                walk.language + arc.language};
      if (arc.word != WordId::none) next.words += fmt::format("{} ", lattice.spelling(arc.word));
      if (arc.word != WordId::none && lattice.has_times()) {
        next.times +=
            fmt::format("{}{}@{:g}-{:g}", walk.times.empty() ? "" : " ", lattice.spelling(arc.word),
                        lattice.time(arc.from), lattice.time(arc.to));
      }
      open.push_back(next);
    }
  }
  return whole;
}

}  // namespace

std::string paths_of(const Lattice& lattice) {
  std::string text;
  for (const Walk& walk : walks(lattice)) {
    text += fmt::format("{}{}{:.4g}", text.empty() ? "" : " | ", walk.words, walk.acoustic);
    if (walk.language != 0) text += fmt::format("/{:.4g}", walk.language);
  }
  return text.empty() ? "no path" : text;
}

std::string times_of(const Lattice& lattice) { return walks(lattice).begin()->times; }

std::string read(std::string_view bytes, const ReadOptions& options) {
  LatticeReader reader = LatticeReader::from_bytes(std::string(bytes), "f", options);
  for (std::string text;;) {
    const char* separator = text.empty() ? "" : "\n";
    try {
      const std::optional<Lattice> lattice = reader.next();
      if (!lattice) return text;
      text += fmt::format("{}{}: {}", separator, lattice->id(), paths_of(*lattice));
    } catch (const Error& error) {
      text += fmt::format("{}{}! {}", separator, reader.id(), error.what());
      for (const std::string& option : error.options()) text += " [" + option + "]";
    }
  }
}

Lattice first(std::string_view bytes, const ReadOptions& options) {
  return LatticeReader::from_bytes(std::string(bytes), "f", options).next().value();
}

std::string changed(std::string_view text, std::string_view from, std::string_view to) {
  return std::string(text).replace(text.find(from), from.size(), to);
}

void check_says(std::string_view bytes, std::string_view part, const ReadOptions& options) {
  const std::string said = read(bytes, options);
  CHECK_MESSAGE(said.find(part) != std::string::npos, fmt::format("no '{}' in: {}", part, said));
}

}  // namespace espalier::test
