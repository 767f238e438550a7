// One target for each lattice reader, and "detect" for decoding and the choice of reader.
#include <cmath>

#include "espalier/error.hpp"
#include "espalier/lattice_io.hpp"
#include "espalier/prune.hpp"
#include "fuzz/memory_file.hpp"
#include "fuzz/target.hpp"
#include "lattice_io/format.hpp"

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
}

void check_pruning(const Lattice& lattice) {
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

void read_all(LatticeReader reader, std::size_t size, const char* written_format) {
  for (std::size_t calls = 0;; ++calls) {
    // Gzip may make a thousand lines of a byte.
    require(calls < 1100 * (size + 1), "a reader comes to an end");
    try {
      const std::optional<Lattice> lattice = reader.next();
      if (!lattice) return;
      check(*lattice);
      // These cost more than the reading does, so they take turns.
      if (calls > 1) continue;
      if (size % 4 == 0) check_round_trip(*lattice);
      if (size % 4 == 1) check_pruning(*lattice);
      if (written_format != nullptr) LatticeWriter({.format = written_format}).write(*lattice);
    } catch (const Error& error) {
      require(!error.message().empty(), "an error has a message");
    }
  }
}

ReadOptions chosen_options(Choices& choices) {
  ReadOptions options;
  options.keep_ids = choices.next(2) == 0;
  options.scores = choices.among<std::optional<ScoreKind>>(
      {std::nullopt, ScoreKind::log, ScoreKind::cost, ScoreKind::probability});
  options.split_segments = choices.next(2) == 1;
  options.frame_shift = choices.among<std::optional<double>>({std::nullopt, 0.03});
  options.encoding = choices.among({"", "latin1", "utf-16le", "shift_jis"});
  return options;
}

/// `dialects` are the names of one reader.
Function reader_of(const std::vector<std::string>& dialects) {
  return [dialects](std::string_view bytes) {
    Choices choices(bytes);
    const std::string& format = dialects[choices.next(dialects.size())];
    if (const detail::Format* named = detail::named_format(format); named && named->recognises) {
      named->recognises(bytes);
    }
    ReadOptions options = chosen_options(choices);
    options.format = format;
    const auto* written_format = choices.among<const char*>({nullptr, "kaldi", "fst", "kaldi-fst"});
    switch (choices.next(3)) {
      case 1: return read_all(LatticeReader(MemoryFile(bytes).path(), options), bytes.size(), {});
      case 2: return check(read_archive_entry(MemoryFile(bytes).path(), choices.next(10), options));
      default:
        read_all(LatticeReader::from_bytes(std::string(bytes), "fuzz", options), bytes.size(),
                 written_format);
    }
  };
}

/// A symbol table, and then a lattice that numbers its words by it.
void read_with_symbols(std::string_view bytes) {
  const std::string lattices(take_second_file(bytes));
  const MemoryFile symbols(bytes);
  read_all(LatticeReader::from_bytes(lattices, "fuzz", {.symbols = symbols.path()}),
           lattices.size(), nullptr);
  LatticeWriter({.format = "kaldi", .symbols = symbols.path()}).write(Lattice::from_sentence("a"));
}

const Target kTargets[] = {
    {"detect", reader_of({""})},
    {"gzip", reader_of({"text"})},
    {"slf", reader_of({"slf", "htk", "pocketsphinx", "sphinx4"})},
    {"kaldi", reader_of({"kaldi"})},
    {"fst", reader_of({"fst", "fst-acceptor", "fst-transducer", "k2"})},
    {"symbols", read_with_symbols},
    {"plf", reader_of({"plf"})},
    {"mesh", reader_of({"mesh"})},
    {"sausage", reader_of({"sausage"})},
    {"moses-cn", reader_of({"moses-cn"})},
    {"json", reader_of({"json", "vosk"})},
    {"subtitles", reader_of({"subtitles"})},
    {"ctm", reader_of({"ctm"})},
    {"nlsml", reader_of({"nlsml"})},
    {"pocketsphinx-nbest", reader_of({"pocketsphinx-nbest"})},
    {"nbest", reader_of({"nbest"})},
    {"srilm-nbest", reader_of({"srilm-nbest"})},
    {"sphinx-nbest", reader_of({"sphinx-nbest"})},
};

}  // namespace
}  // namespace espalier::fuzz
