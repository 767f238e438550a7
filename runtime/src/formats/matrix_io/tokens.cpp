#include "espalier/tokens.hpp"

#include <algorithm>
#include <initializer_list>

#include "espalier/error.hpp"
#include "input/decode.hpp"
#include "matrix_io/token_files.hpp"
#include "text/files.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"
#include "text/vocabulary.hpp"

namespace espalier {
namespace {

using detail::TokenData;
using Column = std::optional<std::size_t>;

/// The column of the first of these names that is there, in any case.
Column first_named(const TokenData& data, std::initializer_list<std::string_view> usual) {
  for (const std::string_view name : usual) {
    const auto found = std::ranges::find_if(data.names, [name](const std::string& token) {
      return token.size() == name.size() && detail::fold_case(token) == name;
    });
    if (found != data.names.end()) return found - data.names.begin();
  }
  return std::nullopt;
}

/// `last` is the highest column that may be given by its number.
std::size_t given_column(const TokenData& data, const std::string& name, std::size_t last,
                         const std::string& option) {
  const auto found = std::ranges::find(data.names, detail::composed(name));
  if (found != data.names.end()) return static_cast<std::size_t>(found - data.names.begin());
  if (const auto column = detail::to_whole(name); column && *column <= last) return *column;
  throw Error(
      Error::Kind::usage, {data.file},
      "there is no token " + detail::excerpt(name) + "; give one of the list, or its column from 0",
      {option});
}

std::shared_ptr<const TokenData> finished(TokenData data, const TokenOptions& options) {
  if (data.names.empty()) throw Error(Error::Kind::malformed, {data.file}, "there are no tokens");
  const std::size_t size = data.names.size();
  if (!options.blank.empty()) data.blank = given_column(data, options.blank, size, "blank");
  if (!data.blank)
    data.blank = first_named(data, {"<blank>", "<blk>", "[blank]", "<ctc_blank>", "<ctc>", "<b>"});
  // A bar is a mere mark for a model that has another way to part words.
  data.word_boundary =
      options.word_boundary.empty()
          ? first_named(data, {"<wb>", " ", "<space>", "[space]", "<sp>", "\u2581", "|"})
          : given_column(data, options.word_boundary, size - 1, "word-boundary");
  if (data.blank && data.blank == data.word_boundary) {
    if (!options.word_boundary.empty()) {
      throw Error(Error::Kind::usage, {data.file},
                  "one token cannot be both the blank and the word boundary", {"word-boundary"});
    }
    data.word_boundary.reset();
  }
  return std::make_shared<const TokenData>(std::move(data));
}

/// Names that are the blank's only where no column is left over for it.
Column likely_blank(const TokenData& data) {
  if (const Column found = first_named(data, {"<pad>", "[pad]", "<eps>", "<epsilon>"}))
    return found;
  if (std::ranges::count(data.names, "") == 1) return first_named(data, {""});
  // A hyphen is the blank where torchaudio puts it, and elsewhere a mark like any other.
  const auto is_blank_sign = [](const std::string& name) {
    return name == "_" || name == "\u2205" || name == "\u03F5";
  };
  const bool is_first = is_blank_sign(data.names.front()) || data.names.front() == "-";
  if (is_first == is_blank_sign(data.names.back())) return std::nullopt;
  return is_first ? 0 : data.names.size() - 1;
}

}  // namespace

Tokens::Tokens(std::span<const std::string> names, const TokenOptions& options) {
  TokenData data;
  for (const std::string& name : names) data.names.push_back(detail::composed(name));
  data_ = finished(std::move(data), options);
}

Tokens Tokens::load(const std::filesystem::path& path, const TokenOptions& options) {
  const std::string file = detail::display_name(path);
  const std::string text =
      detail::decode_text(detail::read_file(path), file, {.forced = options.encoding});
  return Tokens(finished(detail::read_tokens(text, file), options));
}

std::size_t Tokens::size() const { return data_->names.size(); }

std::string_view Tokens::operator[](std::size_t column) const {
  return column < size() ? std::string_view(data_->names[column]) : std::string_view();
}

std::optional<std::size_t> Tokens::word_boundary() const { return data_->word_boundary; }

std::size_t Tokens::blank(std::size_t columns) const {
  const Column known = data_->blank;
  if (columns == size() + 1 && known.value_or(size()) == size()) return size();
  if (columns != size() || known == size()) {
    throw Error(Error::Kind::malformed, {},
                "the matrix has " + std::to_string(columns) + " columns, but there are " +
                    std::to_string(size()) + " tokens" +
                    (data_->file.empty() ? "" : " in " + data_->file) +
                    "; give the model's own tokens, and a matrix with a row for each frame",
                {"tokens"});
  }
  const Column found = known ? known : likely_blank(*data_);
  if (found && found != data_->word_boundary) return *found;
  throw Error(Error::Kind::usage, {data_->file},
              "no token has a usual name of the blank, such as <blank> or <pad>; say which it is",
              {"blank"});
}

}  // namespace espalier
