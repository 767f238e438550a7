// OpenFst's binary form, alone or in a Kaldi archive.
//
// Kaldi's lattices are OpenFst's `vector` layout with weights that OpenFst itself does not know, so
// that layout is read here. The others (`const`, `compact_...`) go through OpenFst.
#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "espalier/error.hpp"
#include "input/decode.hpp"
#include "lattice/limits.hpp"
#include "lattice_io/binary.hpp"
#include "lattice_io/format.hpp"
#include "lattice_io/fst_record.hpp"
#include "lattice_io/openfst_module.hpp"
#include "support/modules.hpp"

namespace espalier::detail {
namespace {

constexpr std::string_view kSymbolsMagic = "\x74\xFB\xB2\x7E";
constexpr std::uint32_t kHasInputSymbols = 1;
constexpr std::uint32_t kHasOutputSymbols = 2;
constexpr std::size_t kMostFrames = std::numeric_limits<std::int32_t>::max();
constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct ArcType {
  enum class Weight : std::uint8_t { single, pair, pair_and_frames };
  std::string_view name;
  Weight weight;
  bool is_double;
};

constexpr auto kArcTypes = std::to_array<ArcType>({
    {"standard", ArcType::Weight::single, false},
    {"log", ArcType::Weight::single, false},
    {"log64", ArcType::Weight::single, true},
    {"tropical64", ArcType::Weight::single, true},
    {"lattice4", ArcType::Weight::pair, false},
    {"lattice8", ArcType::Weight::pair, true},
    {"compactlattice44", ArcType::Weight::pair_and_frames, false},
    {"compactlattice84", ArcType::Weight::pair_and_frames, true},
});

std::string shown(std::string name) {
  name.resize(std::min<std::size_t>(name.size(), 40));
  std::ranges::replace_if(
      name, [](char c) { return c < ' ' || c > '~'; }, '?');
  return "'" + name + "'";
}

/// One FST, from its arc type on. The header is the same in every layout.
class BinaryFst {
 public:
  explicit BinaryFst(BinaryReader& bytes) : bytes_(&bytes) {
    const std::string name = bytes.string();
    const auto type = std::ranges::find(kArcTypes, name, &ArcType::name);
    if (type == kArcTypes.end()) {
      throw Error(Error::Kind::unsupported, {},
                  "arcs of the type " + shown(name) + " are not read; write the lattice as text");
    }
    type_ = *type;
    bytes.skip(sizeof(std::int32_t));  // The version.
    const auto flags = bytes.value<std::uint32_t>();
    bytes.skip(sizeof(std::uint64_t));  // The properties.
    start_ = bytes.value<std::int64_t>();
    states_ = bytes.value<std::int64_t>();
    bytes.skip(sizeof(std::int64_t));  // The count of arcs, which `vector` leaves 0.
    if ((flags & kHasInputSymbols) != 0) input_symbols_ = read_symbols();
    if ((flags & kHasOutputSymbols) != 0) output_symbols_ = read_symbols();
  }

  /// Of the `vector` layout.
  void read_states() {
    // A writer that could not know the count leaves it -1.
    const std::size_t most =
        states_ == -1 ? kMostNodes : BinaryReader::count(states_, kMostNodes, "states");
    while (record_.state_count < most && (states_ != -1 || !bytes_->at_end())) read_state();
    if (start_ < -1 || start_ >= static_cast<std::int64_t>(record_.state_count)) {
      throw damaged("the start is state " + std::to_string(start_) + ", which is not there");
    }
    if (start_ == -1) record_ = {};
    record_.start = static_cast<NodeId>(std::max<std::int64_t>(start_, 0));
  }

  Lattice build(const Input& input) {
    for (const FstRecord::Transition& arc : record_.transitions) {
      if (raw(arc.to) < record_.state_count) continue;
      throw damaged("an arc leads to state " + std::to_string(raw(arc.to)) +
                    ", which is not there");
    }
    const auto& symbols = output_symbols_ || !is_acceptor_ ? output_symbols_ : input_symbols_;
    return record_.build(input, symbols ? &*symbols : nullptr);
  }

 private:
  SymbolTable read_symbols() {
    if (!bytes_->accept(kSymbolsMagic)) throw damaged("its symbol table is missing");
    bytes_->string();                    // The name.
    bytes_->skip(sizeof(std::int64_t));  // The next free id.
    SymbolTable table("the file's own symbol table");
    for (auto left = BinaryReader::count(bytes_->value<std::int64_t>(), kMostArcs, "symbols");
         left > 0; --left) {
      const std::string word = decode_line(bytes_->string(), {});
      table.add(word, bytes_->value<std::uint64_t>());
    }
    return table;
  }

  double real() { return type_.is_double ? bytes_->value<double>() : bytes_->value<float>(); }

  FstWeight weight() {
    FstWeight read;
    if (type_.weight != ArcType::Weight::single) read.graph = real();
    read.acoustic = real();
    if (type_.weight == ArcType::Weight::pair_and_frames) {
      read.frames = static_cast<std::uint32_t>(
          BinaryReader::count(bytes_->value<std::int32_t>(), kMostFrames, "frames"));
      bytes_->skip(std::uint64_t{read.frames} * sizeof(std::int32_t));
    }
    return read;
  }

  void read_state() {
    const auto state = static_cast<NodeId>(record_.state_count++);
    const FstWeight final = weight();
    if (final.acoustic != kInfinity && final.graph != kInfinity)
      record_.finals.push_back({state, final});
    for (auto left = BinaryReader::count(bytes_->value<std::int64_t>(), kMostArcs, "arcs");
         left > 0; --left) {
      const auto input = bytes_->value<std::int32_t>();
      const auto output = bytes_->value<std::int32_t>();
      if (output < 0) throw damaged("an arc has the label " + std::to_string(output));
      is_acceptor_ = is_acceptor_ && input == output;
      FstWeight read = weight();
      if (type_.weight == ArcType::Weight::pair) read.frames = input != 0 ? 1 : 0;
      record_.add({state, bytes_->value<NodeId>(), record_.label(output), read});
    }
  }

  BinaryReader* bytes_;
  ArcType type_{};
  std::int64_t start_ = 0;
  std::int64_t states_ = 0;
  FstRecord record_;
  std::optional<SymbolTable> input_symbols_;
  std::optional<SymbolTable> output_symbols_;
  bool is_acceptor_ = true;
};

class BinaryFstReader final : public FormatReader {
 public:
  explicit BinaryFstReader(Input& input) : input_(&input), bytes_(input.bytes) {}

  std::optional<Lattice> next() override {
    input_->begin_record();
    if (std::exchange(inside_, true)) bytes_.find_record(kFstMagic);
    if (bytes_.at_end()) return std::nullopt;
    const std::string key = bytes_.key();
    if (!key.empty()) input_->id = key;
    bytes_.accept(kKaldiMark);
    if (bytes_.accept(kVectorStart)) {
      BinaryFst fst(bytes_);
      fst.read_states();
      inside_ = false;
      return fst.build(*input_);
    }
    if (!key.empty() || !input_->bytes.peek(kFstMagic.size()).starts_with(kFstMagic)) {
      throw damaged("no lattice starts here");
    }
    return through_openfst(input_->bytes.take_all(kLargestFile));
  }

 private:
  Lattice through_openfst(const std::string& file) const {
    ByteSource source(file, {});
    BinaryReader reader(source);
    const auto read_header = [&reader] {
      reader.skip(kFstMagic.size());
      reader.string();  // The layout.
      return BinaryFst(reader);
    };
    read_header();
    source = ByteSource(in_vector_layout(file, file.size() - source.window().size()), {});
    BinaryFst fst = read_header();
    fst.read_states();
    return fst.build(*input_);
  }
  static constexpr std::string_view kVectorStart{"\xD6\xFD\xB2\x7E\6\0\0\0vector", 14};
  static constexpr std::size_t kLargestFile = std::size_t{1} << 31U;

  Input* input_;
  BinaryReader bytes_;
  bool inside_ = false;  ///< Whether the last record was left before its end.
};

}  // namespace

std::unique_ptr<FormatReader> open_binary_fsts(Input& input) {
  return open_as<BinaryFstReader>(input);
}

std::string in_vector_layout(const std::string& bytes, std::size_t header_size) {
  static auto* const convert = reinterpret_cast<EspalierFstConverter*>(
      find_in_module("libespalier_openfst.so", "espalier_fst_to_vector"));
  std::string converted;
  const auto take = [](void* context, const char* data, std::size_t size) {
    static_cast<std::string*>(context)->assign(data, size);
  };
  if (convert != nullptr && convert(bytes.data(), bytes.size(), header_size, &converted, take))
    return converted;
  throw Error(
      Error::Kind::unsupported, {},
      std::string(
          convert == nullptr
              ? "this layout of FST is read through OpenFst, and Espalier was built without it"
              : "this FST is damaged, or of a layout that is not read") +
          "; convert it with fstconvert --fst_type=vector");
}

}  // namespace espalier::detail
