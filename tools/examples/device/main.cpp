// Parses a lattice with a grammar that is built into the program, and with Espalier::core alone.
//
//   device         a small lattice of its own
//   device FILE    one that `espalier lattice --to fst` wrote: "FROM TO WORD WORD [COST]" for each
//                  arc, and "NODE [COST]" for each end. Node 0 is the start.
#include <cstdio>
#include <espalier/lattice_parser.hpp>
#include <fstream>
#include <iterator>
#include <map>
#include <sstream>

#include "commands.hpp"

namespace {

/// The best path here is "turn of the kitten lights". A real program adds its recogniser's arcs.
constexpr const char* kHeard = R"(0 1 turn turn 0.1
1 2 of of 0.4
1 2 off off 1.2
1 2 on on 3.5
2 3 the the 0.1
3 4 kitten kitten 0.6
3 4 kitchen kitchen 0.9
4 5 lights lights 0.2
5)";

espalier::Lattice read_lattice(std::istream&& text, const std::string& name) {
  using espalier::Error;
  if (!text) throw Error(Error::Kind::io, {name}, "cannot open the file");
  espalier::LatticeBuilder builder;
  std::map<std::string, espalier::NodeId> nodes{{"0", builder.add_node()}};
  const auto node = [&](const std::string& number) {
    if (!nodes.contains(number)) nodes[number] = builder.add_node();
    return nodes[number];
  };
  espalier::Location place{name};
  bool has_end = false;
  for (std::string line; std::getline(text, line);) {
    ++place.line;
    std::istringstream stream(line);
    const std::vector<std::string> fields{std::istream_iterator<std::string>(stream), {}};
    if (fields.empty()) continue;
    const bool has_cost = fields.size() == 2 || fields.size() == 5;
    double cost = 0;
    if (fields.size() == 3 || fields.size() > 5 ||
        (has_cost && !(std::istringstream(fields.back()) >> cost))) {
      throw Error(Error::Kind::malformed, place, "write FROM TO WORD WORD [COST], or NODE [COST]");
    }
    if (fields.size() <= 2) {
      has_end = true;
      builder.add_end(node(fields[0]), -cost);
    } else {
      builder.add_arc({node(fields[0]), node(fields[1]), builder.word(fields[3]), -cost});
    }
  }
  if (!has_end) throw Error(Error::Kind::malformed, {name}, "no end is given; is it cut short?");
  return builder.build();
}

}  // namespace

int main(int argc, char** argv) try {
  espalier::LatticeParser parser(commands());
  const espalier::Result result =
      parser.parse(argc > 1 ? read_lattice(std::ifstream(argv[1]), argv[1])
                            : read_lattice(std::istringstream(kHeard), "built in"));
  std::string text(to_string(result.status));
  if (result.status == espalier::Status::parsed) {
    text += ':';
    for (const espalier::Word& word : result.words) text += ' ' + word.text;
    text += "\n  score " + std::to_string(result.score.total) + "\n  " + result.tree.bracketed();
    for (const espalier::Span& slot : slots(result)) text += "\n  " + slot.name + " = " + slot.text;
  }
  std::puts(text.c_str());
} catch (const espalier::Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
