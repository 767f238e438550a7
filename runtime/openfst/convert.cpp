// OpenFst trusts the offsets in a file, and prints when it is short; so those are checked first.
#include <fst/vector-fst.h>

#include <cstdint>
#include <cstring>
#include <exception>
#include <map>
#include <memory>
#include <sstream>
#include <string>
#include <string_view>

#include "lattice_io/openfst_module.hpp"

namespace {

/// After the header come a table of states and then the arcs. Sizes are in bytes.
struct Layout {
  std::size_t state_size;  ///< 0 if each state is just one element.
  std::size_t element_size;
};

std::uint64_t word_at(std::string_view bytes, std::size_t offset) {
  std::uint32_t word = 0;
  std::memcpy(&word, bytes.data() + offset, sizeof word);
  return word;
}

bool tables_fit(const fst::FstHeader& header, std::string_view file, std::size_t offset) {
  static const std::map<std::string, Layout> layouts = {{"const", {20, 16}},
                                                        {"compact_acceptor", {4, 12}},
                                                        {"compact_unweighted", {4, 12}},
                                                        {"compact_unweighted_acceptor", {4, 8}},
                                                        {"compact_weighted_string", {0, 8}},
                                                        {"compact_string", {0, 4}}};
  const auto found = layouts.find(header.FstType());
  const auto states = static_cast<std::uint64_t>(header.NumStates());
  if (found == layouts.end() || states > file.size() || header.Version() < 1) return false;
  const Layout layout = found->second;
  const bool is_const = header.FstType() == "const";
  const bool is_aligned =
      (header.GetFlags() & fst::FstHeader::IS_ALIGNED) != 0 || header.Version() == 1;
  const auto aligned = [&](std::size_t place) {
    return is_aligned ? (place + 15) / 16 * 16 : place;
  };
  const std::size_t table = aligned(offset);
  const std::size_t arcs = aligned(table + (states + (is_const ? 0 : 1)) * layout.state_size);
  if (arcs > file.size()) return false;
  const std::uint64_t room = (file.size() - arcs) / layout.element_size;
  if (layout.state_size == 0) return states <= room;
  // A compact table has an entry even with no states, and OpenFst allocates what its last one says.
  if (!is_const && word_at(file, table) != 0) return false;
  std::uint64_t end = 0;
  for (std::size_t at = table; at < table + states * layout.state_size; at += layout.state_size) {
    const std::uint64_t begin = word_at(file, is_const ? at + 4 : at);
    if (begin != end) return false;
    end = is_const ? begin + word_at(file, at + 8) : word_at(file, at + 4);
    if (end < begin) return false;
  }
  return end <= room && (!is_const || static_cast<std::uint64_t>(header.NumArcs()) == end);
}

template <class Arc>
bool rewrite(std::istream& in, std::ostream& out) {
  const std::unique_ptr<fst::Fst<Arc>> read(fst::Fst<Arc>::Read(in, fst::FstReadOptions()));
  return read && fst::VectorFst<Arc>(*read).Write(out, fst::FstWriteOptions());
}

}  // namespace

extern "C" EspalierFstConverter espalier_fst_to_vector;

bool espalier_fst_to_vector(const char* bytes, std::size_t size, std::size_t header_size,
                            void* context, void (*take)(void*, const char*, std::size_t)) try {
  std::istringstream in(std::string(bytes, size));
  fst::FstHeader header;
  if (!header.Read(in, "", true) || !tables_fit(header, {bytes, size}, header_size)) return false;
  std::ostringstream out;
  const bool done = header.ArcType() == "standard"
                        ? rewrite<fst::StdArc>(in, out)
                        : header.ArcType() == "log" && rewrite<fst::LogArc>(in, out);
  const std::string converted = out.str();
  if (done) take(context, converted.data(), converted.size());
  return done;
} catch (const std::exception&) {
  return false;
}
