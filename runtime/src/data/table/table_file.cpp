#include "table/table_file.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <boost/archive/binary_iarchive.hpp>
#include <boost/archive/binary_oarchive.hpp>
#include <cstring>
#include <sstream>

#include "espalier/error.hpp"

namespace espalier::detail {
namespace {

static_assert(std::endian::native == std::endian::little, "table files are little-endian");
static_assert(sizeof(TableData::Rule) == 24 && sizeof(TableData::Page) == 16, "no padding");

struct Header {
  std::array<char, 8> magic;
  std::uint32_t version;
  std::uint32_t reserved;
  std::uint64_t length;
  std::uint64_t checksum;
};
static_assert(sizeof(Header) == kTableHeaderSize);

// Boost's own header, and its class records, would put its version and the host's word size in the
// file. So the archives see only fixed-width numbers and blocks of them.
constexpr unsigned kArchiveFlags = boost::archive::no_header | boost::archive::no_codecvt;

/// The one list of what the file holds, in order; `io` is a `Writer` or a `Reader`.
template <class Io, class Data>
void transfer(Io& io, Data& table, std::uint32_t version) {
  io.vocabulary(table.words);
  io.strings(table.other_names);
  io.array(table.kinds);
  io.number(table.terminal_count);
  io.array(table.prefixes);
  io.array(table.rules);
  io.array(table.entries);
  io.array(table.states);
  io.array(table.transitions);
  io.array(table.reductions);
  io.array(table.row_pages);
  io.array(table.pages);
  io.array(table.page_targets);
  io.array(table.first_empty_rule);
  io.array(table.empty_rules);
  io.array(table.lookahead_row);
  io.number(table.lookaheads.width);
  io.array(table.lookaheads.blocks);
  io.number(table.pairs.width);
  io.array(table.pairs.blocks);
  io.array(table.tag_format);
  io.strings(table.header_tags);
  if (version < 2) return;
  io.array(table.first_row_page);
  io.sections(table.sections);
}

/// In version 1, every row has a run of pages to itself.
void lay_rows_end_to_end(TableData& table) {
  for (std::size_t row = 0; row + 1 < table.first_empty_rule.size(); ++row) {
    table.first_row_page.push_back(static_cast<std::uint32_t>(row * table.pages_per_row()));
  }
}

class Writer {
 public:
  explicit Writer(std::streambuf& out) : archive_(out, kArchiveFlags) {}

  void number(std::uint32_t value) { archive_ << value; }

  template <class Array>
  void array(const Array& values) {
    number(static_cast<std::uint32_t>(values.size()));
    if (!values.empty())
      archive_.save_binary(values.data(), values.size() * sizeof(*values.data()));
  }

  template <class Strings>
  void strings(const Strings& values) {
    number(static_cast<std::uint32_t>(values.size()));
    for (std::uint32_t i = 0; i < values.size(); ++i) array(values[i]);
  }

  void vocabulary(const Vocabulary& words) { strings(words); }

  void sections(const Sections& all) {
    number(static_cast<std::uint32_t>(all.size()));
    for (const auto& [name, bytes] : all) {
      array(name);
      array(bytes);
    }
  }

 private:
  boost::archive::binary_oarchive archive_;
};

class MemoryBuffer : public std::streambuf {
 public:
  explicit MemoryBuffer(std::string_view bytes) {
    char* first = const_cast<char*>(bytes.data());  // a get area is never written to
    setg(first, first, first + bytes.size());
  }
  std::size_t left() const { return static_cast<std::size_t>(egptr() - gptr()); }
};

class Reader {
 public:
  explicit Reader(MemoryBuffer& in) : in_(in), archive_(in, kArchiveFlags) {}

  void number(std::uint32_t& value) {
    require(in_.left() >= sizeof(value), "a number runs past the end");
    archive_ >> value;
  }

  template <class Array>
  void array(Array& values) {
    constexpr std::size_t kElement = sizeof(*values.data());
    values.resize(count(kElement));
    if (!values.empty()) archive_.load_binary(values.data(), values.size() * kElement);
  }

  void strings(std::vector<std::string>& values) {
    values.resize(count(sizeof(std::uint32_t)));
    for (std::string& value : values) array(value);
  }

  void vocabulary(Vocabulary& words) {
    std::string word;
    for (std::uint32_t i = 0, n = count(sizeof(std::uint32_t)); i < n; ++i) {
      array(word);
      require(words.add(word) == i, "a word is listed twice");
    }
  }

  void sections(Sections& all) {
    std::string name;
    for (std::uint32_t n = count(2 * sizeof(std::uint32_t)); n > 0; --n) {
      array(name);
      require(!all.contains(name), "a section is listed twice");
      array(all[name]);
    }
  }

 private:
  /// A length is believed only if the bytes for it are there.
  std::uint32_t count(std::size_t element_size) {
    std::uint32_t value = 0;
    number(value);
    require(value <= in_.left() / element_size, "an array runs past the end");
    return value;
  }

  MemoryBuffer& in_;
  boost::archive::binary_iarchive archive_;
};

std::uint64_t checksum(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

/// Returns the header if it vouches for the payload.
Header open_header(std::string_view bytes, const std::string& file) {
  const auto refuse = [&](Error::Kind kind, const std::string& why) {
    throw Error(kind, {file}, why);
  };
  if (bytes.empty() || !kTableMagic.starts_with(bytes.substr(0, kTableMagic.size()))) {
    refuse(Error::Kind::unsupported, std::string(bytes.empty() ? "the file is empty, " : "") +
                                         "not an Espalier table; to make one from a grammar, run "
                                         "`espalier compile GRAMMAR -o TABLE`");
  }
  if (bytes.size() < sizeof(Header)) {
    refuse(Error::Kind::malformed,
           "the table is truncated in its header; copy or compile it again");
  }
  Header header{};
  std::memcpy(&header, bytes.data(), sizeof(header));
  if (header.version > kTableFormatVersion) {
    refuse(Error::Kind::unsupported,
           "the table has format version " + std::to_string(header.version) +
               ", newer than the version " + std::to_string(kTableFormatVersion) +
               " that this release reads; upgrade Espalier, or compile the grammar again");
  }
  const std::string_view payload = bytes.substr(sizeof(Header));
  if (payload.size() < header.length) {
    refuse(Error::Kind::malformed,
           "the table is truncated: " + std::to_string(header.length - payload.size()) +
               " of its bytes are missing; copy or compile it again");
  }
  require(header.version != 0 && header.reserved == 0, "its header is damaged");
  require(payload.size() == header.length, "there are bytes after its end");
  require(checksum(payload) == header.checksum, "its checksum does not match");
  return header;
}

}  // namespace

bool looks_like_table(std::string_view bytes) {
  // The version's high bytes and the reserved ones: more zeros in a row than any text has.
  constexpr std::string_view kZeros("\0\0\0\0\0\0\0", 7);
  return kTableMagic.starts_with(bytes.substr(0, kTableMagic.size() - 2)) ||
         bytes.substr(0, kTableHeaderSize / 2).find(kZeros) != std::string_view::npos;
}

std::string seal_table(std::string_view payload) {
  Header header{{}, kTableFormatVersion, 0, payload.size(), checksum(payload)};
  std::ranges::copy(kTableMagic, header.magic.begin());
  std::string bytes(sizeof(header), '\0');
  std::memcpy(bytes.data(), &header, sizeof(header));
  return bytes += payload;
}

std::string serialize_table(const TableData& table) {
  std::stringbuf payload;
  Writer writer(payload);
  transfer(writer, table, kTableFormatVersion);
  return seal_table(payload.view());
}

TableData deserialize_table(std::string_view bytes, const std::string& file) {
  try {
    const Header header = open_header(bytes, file);
    MemoryBuffer payload(bytes.substr(sizeof(Header)));
    Reader reader(payload);
    TableData table;
    transfer(reader, table, header.version);
    require(payload.left() == 0, "there are bytes after its last array");
    if (header.version == 1) lay_rows_end_to_end(table);
    check_table(table);
    return table;
  } catch (const TableFault& fault) {
    throw Error(
        Error::Kind::malformed, {file},
        std::string("the table is corrupted: ") + fault.what + "; copy or compile it again");
  }
}

}  // namespace espalier::detail
