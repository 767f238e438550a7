#include "matrix_io/token_files.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "espalier/error.hpp"
#include "lattice_io/json_objects.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

using Json = nlohmann::json;

struct NumberedToken {
  std::string name;
  std::uint64_t column;
  std::uint32_t line = 0;
};

/// A few columns may be passed over, as the blank's often is.
std::vector<std::string> by_column(const std::vector<NumberedToken>& tokens,
                                   const std::string& file) {
  constexpr std::size_t kSpare = 1000;
  std::vector<std::string> names;
  for (const NumberedToken& token : tokens) {
    const auto refuse = [&](const std::string& why) {
      throw Error(Error::Kind::malformed, {file, token.line},
                  excerpt(token.name) + " has the id " + std::to_string(token.column) + ", " + why);
    };
    if (token.column > 2 * tokens.size() + kSpare) {
      refuse("but there are only " + std::to_string(tokens.size()) + " tokens; an id is a column");
    }
    names.resize(std::max<std::size_t>(names.size(), token.column + 1));
    std::string& name = names[token.column];
    if (!name.empty() && name != token.name)
      refuse("as has " + excerpt(name) + "; give each its own");
    name = token.name;
  }
  return names;
}

/// Follows the keys under which tokenizers and decoders keep the list, or an only key, as in a
/// vocab.json of one language.
const Json& vocabulary_in(const Json& document) {
  for (const Json* part = &document;;) {
    const Json* inner = nullptr;
    for (const char* key : {"model", "vocab", "vocabulary", "labels", "tokens", "token_list"}) {
      const auto found = part->find(key);
      if (inner == nullptr && found != part->end() && found->is_structured()) inner = &*found;
    }
    if (inner == nullptr && part->is_object() && part->size() == 1 &&
        part->front().is_structured()) {
      inner = &part->front();
    }
    if (inner == nullptr) return *part;
    part = inner;
  }
}

std::vector<std::string> json_tokens(const Json& document, const std::string& file) {
  const Error refusal(
      Error::Kind::malformed, {file},
      R"(this JSON is no list of tokens, ["a", "b"], nor one map of tokens to ids, {"a": 0, "b": 1})");
  std::vector<NumberedToken> tokens;
  const auto add = [&](const Json& name, const Json& id) {
    if (!name.is_string() || !id.is_number_unsigned()) throw Error(refusal);
    tokens.push_back({composed(name.get_ref<const std::string&>()), id.get<std::uint64_t>()});
  };
  const Json& vocabulary = vocabulary_in(document);
  for (auto item = vocabulary.begin(); item != vocabulary.end(); ++item) {
    if (vocabulary.is_array()) {  // A unigram model lists [piece, score].
      add(item->is_array() && !item->empty() ? item->front() : *item, tokens.size());
    } else if (const auto id = to_whole(item.key()); id && item->is_string()) {
      add(*item, *id);
    } else {
      add(item.key(), *item);
    }
  }
  if (const auto added = document.find("added_tokens");
      added != document.end() && added->is_array()) {
    for (const Json& token : *added) {
      if (!token.contains("content") || !token.contains("id")) throw Error(refusal);
      add(token["content"], token["id"]);
    }
  }
  return by_column(tokens, file);
}

struct TokenLine {
  std::string_view name;
  std::string_view number;  ///< Empty if no number follows the name.
  std::uint32_t line;
  bool is_one_space = false;
};

/// A line of blanks, or of blanks and a number, has the space for its token.
TokenLine token_line(std::string_view text, std::uint32_t line) {
  constexpr std::string_view kBlanks = " \t";
  const auto trimmed = [&](std::string_view part) -> std::string_view {
    const std::size_t first = part.find_first_not_of(kBlanks);
    if (first == std::string_view::npos) return part.empty() ? "" : " ";
    return part.substr(first, part.find_last_not_of(kBlanks) + 1 - first);
  };
  const std::string_view body = text.substr(0, text.find_last_not_of(kBlanks) + 1);
  const std::size_t gap = body.find_last_of(kBlanks);
  if (gap == std::string_view::npos || !to_real(body.substr(gap + 1)))
    return {trimmed(text), {}, line, text == " "};
  return {trimmed(body.substr(0, gap + 1)), body.substr(gap + 1), line};
}

/// Kaldi's and k2's tables have symbols for their graphs that are no columns: "#0", "#1" and so on
/// at the end, and "<eps>" before the blank.
void drop_graph_symbols(std::vector<std::string>& names) {
  while (!names.empty() && names.back().starts_with('#') && to_whole(names.back().substr(1)))
    names.pop_back();
  if (names.size() > 1 && names[0] == "<eps>" && (names[1] == "<blk>" || names[1] == "<blank>")) {
    names.erase(names.begin());
  }
}

/// The numbers are ids, or SentencePiece's scores, or fairseq's counts.
void add_numbered(const std::vector<TokenLine>& lines, TokenData& data) {
  std::vector<NumberedToken> tokens;
  for (const TokenLine& each : lines) {
    data.names.emplace_back(each.name);
    if (const auto id = to_whole(each.number))
      tokens.push_back({data.names.back(), *id, each.line});
  }
  const bool descends = std::ranges::is_sorted(tokens, std::greater(), &NumberedToken::column);
  if (tokens.size() < lines.size() || (descends && tokens.front().column == 0)) return;
  if (descends && tokens.size() > 1 && tokens.front().column > tokens.size()) {
    // fairseq puts four tokens of its own first, and trains CTC with the first for the blank.
    data.names.insert(data.names.begin(), {"<s>", "<pad>", "</s>", "<unk>"});
    data.blank = 0;
    return;
  }
  data.names = by_column(tokens, data.file);
  drop_graph_symbols(data.names);
}

void add_lines(std::string_view text, TokenData& data) {
  std::vector<TokenLine> lines;
  while (!text.empty())
    lines.push_back(token_line(take_line(text), static_cast<std::uint32_t>(lines.size() + 1)));
  // A last line of blanks is the space only if it is just one, and that has not been listed yet.
  auto spaces = std::ranges::count(lines, " ", &TokenLine::name);
  while (!lines.empty() && lines.back().number.empty() &&
         (lines.back().name.empty() ||
          (lines.back().name == " " && (spaces-- > 1 || !lines.back().is_one_space)))) {
    lines.pop_back();
  }
  const auto has_number = [](const TokenLine& each) { return !each.number.empty(); };
  const auto is_void = [](const TokenLine& each) {
    return each.number.empty() && (each.name.empty() || each.name == " ");
  };
  const auto numbered = std::ranges::count_if(lines, has_number);
  if (2 * numbered <= std::ssize(lines) - std::ranges::count_if(lines, is_void)) {
    for (const TokenLine& each : lines)
      data.names.emplace_back(each.name == " " && has_number(each) ? each.number : each.name);
    return;
  }
  std::erase_if(lines, is_void);
  if (const auto odd = std::ranges::find_if_not(lines, has_number); odd != lines.end()) {
    throw Error(Error::Kind::malformed, {data.file, odd->line},
                "the other lines are a token and a number, and this one is not; mend it");
  }
  add_numbered(lines, data);
}

/// With comments and Markdown's fences left blank.
std::string without_asides(std::string_view text) {
  std::string kept;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    kept.append(is_aside(line) ? "" : line) += '\n';
  }
  return kept;
}

/// A list of one token a line may start with "[PAD]" or "{".
bool starts_like_json(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\n";
  const std::size_t first = text.find_first_not_of(kBlanks);
  if (first == std::string_view::npos || (text[first] != '[' && text[first] != '{')) return false;
  return text.find_first_of("\"'[", first + 1) == text.find_first_not_of(kBlanks, first + 1);
}

}  // namespace

TokenData read_tokens(std::string_view text, const std::string& file) {
  TokenData data{file};
  if (const std::string json = without_asides(text); starts_like_json(json)) {
    try {
      data.names = json_tokens(Json::parse(json, nullptr, true, true), file);
    } catch (const Json::parse_error& error) {
      const auto line = std::ranges::count(json.substr(0, error.byte - 1), '\n') + 1;
      throw Error(Error::Kind::malformed, {file, static_cast<std::uint32_t>(line)},
                  "the file starts as JSON, but is not JSON here; write it with json.dump");
    } catch (const Json::out_of_range&) {
      throw Error(Error::Kind::malformed, {file}, "a number is too large");
    }
  } else {
    add_lines(text, data);
  }
  return data;
}

}  // namespace espalier::detail
