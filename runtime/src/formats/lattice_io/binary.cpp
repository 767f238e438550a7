#include "lattice_io/binary.hpp"

#include <algorithm>
#include <utility>

#include "input/decode.hpp"
#include "lattice_io/columns.hpp"
#include "support/usage.hpp"
#include "text/files.hpp"

namespace espalier::detail {
namespace {

constexpr std::size_t kLongestKey = 1024;
constexpr std::size_t kLongestString = 1U << 16U;

/// The length of the key and its space, or 0.
std::size_t key_length(std::string_view bytes) {
  if (bytes.starts_with(kFstMagic)) return 0;
  bytes = bytes.substr(0, kLongestKey);
  const auto end = std::ranges::find_if(bytes, Columns::is_blank);
  return end != bytes.end() && *end == ' ' ? static_cast<std::size_t>(end - bytes.begin()) + 1 : 0;
}

std::string_view after_key(std::string_view bytes) { return bytes.substr(key_length(bytes)); }

/// An archive from just after a key on, with a key put back before it.
class EntryStream final : public ByteSource::Stream {
 public:
  EntryStream(const std::filesystem::path& path, std::uint64_t offset) : file_(path) {
    if (offset >= file_.size()) {
      throw Error(Error::Kind::malformed, {path.string()},
                  "the archive ends before offset " + std::to_string(offset) +
                      "; write the script file anew");
    }
    file_.seek(offset);
  }

  std::size_t read(char* buffer, std::size_t capacity) override {
    const std::size_t size = std::exchange(key_, {}).copy(buffer, capacity);
    return size + file_.read(buffer + size, capacity - size);
  }

 private:
  InputFile file_;
  std::string_view key_ = "entry ";
};

}  // namespace

ByteSource open_archive_entry(const std::filesystem::path& path, std::uint64_t offset) {
  return {std::make_unique<EntryStream>(path, offset),
          path.string() + ":" + std::to_string(offset)};
}

bool holds_kaldi_matrix(std::string_view start) {
  if (!start.starts_with(kKaldiMark)) start = after_key(start);
  if (!start.starts_with(kKaldiMark)) return false;
  start.remove_prefix(kKaldiMark.size());
  return start.starts_with("FM ") || start.starts_with("DM ") || start.starts_with("CM");
}

Error damaged(const std::string& what) {
  return {Error::Kind::malformed, {}, "the binary data is damaged: " + what + "; write it anew"};
}

bool holds_binary_fst(std::string_view start) {
  start = after_key(start);
  return start.substr(start.starts_with(kKaldiMark) ? 2 : 0).starts_with(kFstMagic);
}

bool starts_binary(ByteSource& bytes) {
  const auto is_enough = [](std::string_view start) {
    return start.size() > kLongestKey + 8 || start.find('\n') != std::string_view::npos ||
           (key_length(start) > 0 && after_key(start).size() > 8);
  };
  while (!is_enough(bytes.window()) && bytes.fill()) {
  }
  // In UTF-16, "A B" has the bytes of a key and Kaldi's mark, but then a zero, a line or the end.
  const std::string_view rest = after_key(bytes.window());
  const bool is_kaldi = key_length(bytes.window()) > 1 && rest.starts_with(kKaldiMark) &&
                        rest.size() > 2 && rest[2] != '\0';
  return is_kaldi || rest.starts_with(kFstMagic);
}

void BinaryReader::wait_for(std::size_t count) {
  if (bytes_->peek(count).size() >= count) return;
  bytes_->consume(bytes_->window().size());
  refuse_malformed("the file ends inside " + std::string(record_) +
                   ", so it was cut short; copy or make it again");
}

bool BinaryReader::accept(std::string_view mark) {
  if (!bytes_->peek(mark.size()).starts_with(mark)) return false;
  bytes_->consume(mark.size());
  return true;
}

void BinaryReader::skip(std::uint64_t count) {
  while (count > 0) count -= take(std::min<std::uint64_t>(count, kLongestString)).size();
}

std::string BinaryReader::string() {
  const auto length = value<std::uint32_t>();
  if (length > kLongestString) throw damaged("a name is " + std::to_string(length) + " bytes long");
  return std::string(take(length));
}

std::size_t BinaryReader::count(std::int64_t claimed, std::size_t limit, std::string_view things) {
  if (static_cast<std::uint64_t>(claimed) <= limit) return static_cast<std::size_t>(claimed);
  const std::string claim = std::to_string(claimed) + " " + std::string(things);
  if (claimed < 0) throw damaged("it claims " + claim);
  throw Error(Error::Kind::too_large, {},
              "the lattice claims " + claim +
                  ", which is past the limit; prune it, or write it anew if it is damaged");
}

std::string BinaryReader::key() {
  const auto is_enough = [](std::string_view start) {
    return start.size() >= kLongestKey || std::ranges::any_of(start, Columns::is_blank);
  };
  while (!is_enough(bytes_->window()) && bytes_->fill()) {
  }
  const std::string_view key = take(key_length(bytes_->window()));
  return decode_line(key.substr(0, key.find(' ')), {bytes_->name()});
}

void BinaryReader::find_record(std::string_view mark) {
  const std::string wanted = " " + std::string(mark);
  do {
    const std::string_view window = bytes_->window();
    std::size_t start = window.find(wanted);
    if (start == std::string_view::npos) {
      bytes_->consume(window.size() - std::min(window.size(), kLongestKey));
      continue;
    }
    const std::size_t earliest = start - std::min(start, kLongestKey / 2);
    while (start > earliest && window[start - 1] > ' ' && window[start - 1] <= '~') --start;
    bytes_->consume(start);
    return;
  } while (bytes_->fill());
  bytes_->consume(bytes_->window().size());
}

}  // namespace espalier::detail
