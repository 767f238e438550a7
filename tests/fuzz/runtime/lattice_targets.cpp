// One target for each lattice reader, and "detect" for decoding, gzip and the choice of reader.
#include <cmath>

#include "espalier/error.hpp"
#include "espalier/lattice_io.hpp"
#include "espalier/prune.hpp"
#include "fuzz/target.hpp"

namespace espalier::fuzz {
namespace {

void check(const Lattice& lattice) {
  for (const Arc& arc : lattice.arcs()) {
    require(arc.from < arc.to && arc.to <= lattice.end(), "an arc leads upward");
    require(std::isfinite(arc.acoustic) && std::isfinite(arc.language), "scores are finite");
    require(static_cast<std::size_t>(arc.word) < lattice.word_count(), "words are known");
    require(!lattice.has_times() || std::isfinite(lattice.time(arc.to)), "times are finite");
  }
  const std::span<const float> confidences = lattice.stated_confidences();
  require(confidences.empty() || confidences.size() == lattice.arcs().size(),
          "each arc has a confidence");
  for (const float each : confidences)
    require(!(each < 0 || each > 1), "confidences are from 0 to 1");
  const std::size_t pruned = prune(lattice, {.beam = 1}).arcs().size();
  require((pruned == 0) == lattice.arcs().empty(), "pruning leaves a path");
  if (lattice.has_times()) reduce_families(lattice);
}

void check_round_trip(const Lattice& lattice) {
  std::optional<Lattice> again;
  try {
    again = LatticeReader::from_bytes(LatticeWriter().write(lattice, "id"), "copy").next();
  } catch (const Error& error) {
    require(false, error.what());
  }
  require(again && again->arcs().size() == lattice.arcs().size(), "written SLF reads back");
}

Function reader_of(const std::string& format) {
  return [format](std::string_view bytes) {
    auto reader =
        LatticeReader::from_bytes(std::string(bytes), "fuzz", {.format = format, .keep_ids = true});
    for (std::size_t calls = 0;; ++calls) {
      // Gzip may make a thousand lines of a byte.
      require(calls < 1100 * (bytes.size() + 1), "a reader comes to an end");
      try {
        const std::optional<Lattice> lattice = reader.next();
        if (!lattice) return;
        check_round_trip(*lattice);
        check(*lattice);
      } catch (const Error& error) {
        require(!error.message().empty(), "an error has a message");
      }
    }
  };
}

const Target kTargets[] = {
    {"detect", reader_of("")},
    {"slf", reader_of("slf")},
    {"kaldi", reader_of("kaldi")},
    {"fst", reader_of("fst")},
    {"plf", reader_of("plf")},
    {"mesh", reader_of("mesh")},
    {"sausage", reader_of("sausage")},
    {"moses-cn", reader_of("moses-cn")},
    {"json", reader_of("json")},
    {"subtitles", reader_of("subtitles")},
    {"ctm", reader_of("ctm")},
    {"nlsml", reader_of("nlsml")},
    {"pocketsphinx-nbest", reader_of("pocketsphinx-nbest")},
    {"nbest", reader_of("nbest")},
    {"srilm-nbest", reader_of("srilm-nbest")},
    {"sphinx-nbest", reader_of("sphinx-nbest")},
};

}  // namespace
}  // namespace espalier::fuzz
