#include "batch/sources.hpp"

#include <algorithm>
#include <filesystem>
#include <new>
#include <utility>

namespace espalier::cli {
namespace {

/// The id that the file would have given, had it opened.
std::string name_without_suffixes(const std::string& path) {
  return LatticeReader::from_bytes({}, path).id();
}

/// The first of a shard's items, and the one after its last.
std::pair<std::uint64_t, std::uint64_t> bounds(Shard shard, std::uint64_t total) {
  return {total * (shard.index - 1) / shard.count, total * shard.index / shard.count};
}

template <class Reader>
auto only_record(Reader reader, const std::string& path, const std::string& kind) {
  auto record = reader.next();
  if (!record) throw Error(Error::Kind::malformed, {path}, "there are no " + kind + " here");
  if (reader.next()) {
    throw Error(
        Error::Kind::malformed, {path},
        "one key names this file of several " + kind + "; write FILE:OFFSET in the script file");
  }
  return std::move(*record);
}

}  // namespace

bool Source::is_live() const {
  std::error_code absent;
  return input_.path == "-" || std::filesystem::is_other(input_.path, absent);
}

void Source::read_keyed(Utterance& utterance) const {
  if (input_.fault) throw Error(*input_.fault);
  const std::string& path = input_.path;
  if (flags_->has_tokens()) {
    const MatrixReadOptions options{flags_->read.encoding};
    utterance.matrix = input_.offset ? read_matrix_entry(path, *input_.offset, options)
                                     : only_record(MatrixReader(path, options), path, "matrices");
  } else {
    utterance.lattice = input_.offset
                            ? read_archive_entry(path, *input_.offset, flags_->read)
                            : only_record(LatticeReader(path, flags_->read), path, "lattices");
  }
}

void Source::read_next(Utterance& utterance) {
  if (flags_->has_tokens()) {
    if (!matrix_reader_)
      matrix_reader_.emplace(input_.path, MatrixReadOptions{flags_->read.encoding});
    utterance.matrix = matrix_reader_->next();
  } else {
    if (!reader_) reader_.emplace(input_.path, flags_->read);
    utterance.lattice = reader_->next();
  }
}

std::optional<Utterance> Source::read() {
  if (ended_) return std::nullopt;
  Utterance utterance{input_.key, input_.path};
  try {
    if (!input_.key.empty()) {
      ended_ = true;
      read_keyed(utterance);
      return utterance;
    }
    read_next(utterance);
    ended_ = !utterance.lattice && !utterance.matrix;
    if (ended_) return std::nullopt;
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::usage) throw;
    utterance.error = error;
    ended_ = !reader_ && !matrix_reader_;
  } catch (const std::bad_alloc&) {
    utterance.error = Error(Error::Kind::too_large, {input_.path}, "out of memory while reading");
    ended_ = true;
  }
  if (reader_) utterance.id = reader_->id();
  if (matrix_reader_) utterance.id = matrix_reader_->id();
  if (utterance.id.empty()) utterance.id = name_without_suffixes(input_.path);
  return utterance;
}

std::optional<Utterance> Source::next() {
  if (returned_) return std::exchange(returned_, std::nullopt);
  for (; skip_ > 0; --skip_) read();
  if (left_ == 0) return std::nullopt;
  --left_;
  return read();
}

Sources::Sources(const InputFlags& flags, const std::string& output, Shard shard)
    : flags_(flags), inputs_(flags, output) {
  if (shard.count == 1) return;
  const std::uint64_t total = inputs_.count();
  if (total < shard.count) {
    share_utterances(shard);
    return;
  }
  const auto [first, last] = bounds(shard, total);
  for (std::uint64_t i = 0; i < first; ++i) inputs_.next();
  left_ = last - first;
}

/// With fewer files than shards, the files are read once to count what they hold.
void Sources::share_utterances(Shard shard) {
  std::vector<Input> files;
  std::vector<std::uint64_t> starts = {0};
  while (std::optional<Input> input = inputs_.next()) {
    Source source(*input, flags_);
    if (source.is_live()) throw usage_error("--shard cannot divide a pipe; save it to a file");
    starts.push_back(starts.back());
    while (source.next()) ++starts.back();
    files.push_back(std::move(*input));
  }
  const auto [first, last] = bounds(shard, starts.back());
  for (std::size_t i = 0; i < files.size(); ++i) {
    const std::uint64_t from = std::max(first, starts[i]);
    const std::uint64_t to = std::min(last, starts[i + 1]);
    if (from < to) ready_.emplace_back(files[i], flags_).limit(from - starts[i], to - from);
  }
  left_ = 0;
}

std::uint64_t Sources::count() { return ready_.size() + (left_ ? *left_ : inputs_.count()); }

std::optional<Source> Sources::next() {
  if (!ready_.empty()) {
    Source source = std::move(ready_.front());
    ready_.pop_front();
    return source;
  }
  if (left_ == 0U) return std::nullopt;
  if (left_) --*left_;
  std::optional<Input> input = inputs_.next();
  if (!input) return std::nullopt;
  return Source(std::move(*input), flags_);
}

std::optional<Utterance> Sources::next_utterance() {
  while (std::optional<Source> source = next()) {
    if (std::optional<Utterance> utterance = source->next()) {
      ready_.push_front(std::move(*source));
      return utterance;
    }
    ++ended_;
  }
  return std::nullopt;
}

}  // namespace espalier::cli
