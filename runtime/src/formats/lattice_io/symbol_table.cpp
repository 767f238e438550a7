#include "lattice_io/symbol_table.hpp"

#include <mutex>
#include <tuple>

#include "input/gzip.hpp"
#include "input/line_reader.hpp"
#include "input/transcode.hpp"
#include "lattice_io/columns.hpp"
#include "text/numbers.hpp"

namespace espalier::detail {
namespace {

SymbolTable read_table(const std::filesystem::path& path, const std::string& encoding) {
  ByteSource bytes = narrowed(unpacked(ByteSource::open(path)), encoding);
  LineReader lines(bytes);
  SymbolTable table(bytes.name());
  bool empty = true;
  Columns columns;
  while (const auto line = lines.next()) {
    if (columns.split(*line).empty()) continue;
    const auto id = to_whole(columns.back());
    if (columns.size() != 2 || !id) {
      throw lines.error("a line of a symbol table is a word and then its id, as in `lamp 12`");
    }
    if (!table.add(columns[0], *id)) {
      throw lines.error("this id belongs to another word already; give each its own", columns[1]);
    }
    empty = false;
  }
  if (empty) throw lines.error("the symbol table is empty");
  return table;
}

}  // namespace

std::shared_ptr<const SymbolTable> SymbolTable::load(const std::filesystem::path& path,
                                                     const std::string& encoding) {
  namespace fs = std::filesystem;
  using Version = std::tuple<fs::path, std::string, std::uintmax_t, fs::file_time_type>;
  static std::mutex mutex;
  static Version last_version;
  static std::shared_ptr<const SymbolTable> last;

  std::error_code absent;
  const bool is_regular = fs::is_regular_file(path, absent);  // A pipe can be read only once.
  Version version{fs::absolute(path, absent), encoding, fs::file_size(path, absent),
                  is_regular ? fs::last_write_time(path, absent) : fs::file_time_type()};
  const std::lock_guard lock(mutex);
  if (last && version == last_version) return last;
  try {
    last = std::make_shared<const SymbolTable>(read_table(path, encoding));
  } catch (const Error& error) {
    throw Error(Error::Kind::usage, error.location(), error.message(), error.options());
  }
  last_version = std::move(version);
  return last;
}

bool SymbolTable::add(std::string_view word, std::uint64_t id) {
  const std::uint32_t number = words_.add(word);
  if (number == ids_.size()) ids_.push_back(id);
  return numbers_.try_emplace(id, number).first->second == number;
}

std::optional<std::string_view> SymbolTable::word(std::uint64_t id) const {
  const auto found = numbers_.find(id);
  return found == numbers_.end() ? std::nullopt : std::optional(words_[found->second]);
}

std::optional<std::uint64_t> SymbolTable::id(std::string_view word) const {
  const auto number = words_.find(word);
  return number ? std::optional(ids_[*number]) : std::nullopt;
}

}  // namespace espalier::detail
