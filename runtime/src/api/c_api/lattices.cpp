// Building and reading lattices.
#include "c_api/calls.hpp"

using namespace espalier::detail::c_api;

namespace {

espalier::ReadOptions read_options(const char* const* options) {
  const Keywords keywords(options, {"format", "encoding", "symbols", "keep-ids", "frame-shift",
                                    "scores", "split-segments"});
  espalier::ReadOptions read{.format = keywords.text("format"),
                             .encoding = keywords.text("encoding"),
                             .symbols = keywords.text("symbols"),
                             .keep_ids = keywords.flag("keep-ids"),
                             .frame_shift = keywords.positive("frame-shift"),
                             .split_segments = keywords.flag("split-segments")};
  if (const std::string kind = keywords.text("scores"); !kind.empty()) {
    read.scores = espalier::detail::score_kind_named(kind);
  }
  return read;
}

}  // namespace

espalier_error* espalier_lattice_from_sentence(const char* sentence, espalier_lattice** lattice) {
  return make(lattice, [&] {
    return new espalier_lattice{espalier::Lattice::from_sentence(given(sentence, "sentence"))};
  });
}

espalier_error* espalier_builder_new(espalier_builder** builder) {
  return make(builder, [] { return new espalier_builder; });
}

espalier_error* espalier_builder_add_node(espalier_builder* builder, double seconds) {
  return attempt([&] {
    given(builder, "builder")->value.add_node(seconds < 0 ? std::nullopt : std::optional(seconds));
  });
}

espalier_error* espalier_builder_add_arc(espalier_builder* builder, uint32_t from, uint32_t to,
                                         const char* word, double acoustic, double language) {
  return attempt([&] {
    espalier::LatticeBuilder& draft = given(builder, "builder")->value;
    draft.add_arc({espalier::NodeId{from}, espalier::NodeId{to}, draft.word(given(word, "word")),
                   acoustic, language});
  });
}

espalier_error* espalier_builder_build(espalier_builder* builder, espalier_lattice** lattice) {
  return make(lattice,
              [&] { return new espalier_lattice{given(builder, "builder")->value.build()}; });
}

espalier_error* espalier_reader_open(const char* path, const char* symbols,
                                     espalier_reader** reader) {
  return make(reader, [&] {
    const espalier::ReadOptions options{.symbols = symbols != nullptr ? symbols : ""};
    return new espalier_reader{espalier::LatticeReader(given(path, "path"), options)};
  });
}

espalier_error* espalier_reader_next(espalier_reader* reader, espalier_lattice** lattice) {
  return make(lattice, [&] {
    std::optional<espalier::Lattice> next = given(reader, "reader")->value.next();
    return next ? new espalier_lattice{std::move(*next)} : nullptr;
  });
}

espalier_error* espalier_reader_open_with(const char* path, const char* const* options,
                                          espalier_reader** reader) {
  return make(reader, [&] {
    return new espalier_reader{espalier::LatticeReader(given(path, "path"), read_options(options))};
  });
}

espalier_error* espalier_reader_from_bytes(const void* bytes, size_t size,
                                           const char* const* options, espalier_reader** reader) {
  return make(reader, [&] {
    std::string copy(static_cast<const char*>(given(bytes, "bytes")), size);
    return new espalier_reader{
        espalier::LatticeReader::from_bytes(std::move(copy), "<bytes>", read_options(options))};
  });
}

const char* espalier_lattice_id(const espalier_lattice* lattice) {
  return lattice->value.id().c_str();
}

void espalier_lattice_free(espalier_lattice* lattice) { delete lattice; }
void espalier_builder_free(espalier_builder* builder) { delete builder; }
void espalier_reader_free(espalier_reader* reader) { delete reader; }
