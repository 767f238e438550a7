// Home Assistant's layout of a list, as JSON: {"values": ["Hall", {"in": "lamp[s]", "out": 7,
// "context": {"domain": "light"}}]}. The array may stand alone, and the object under "lists".
#include "lists/list_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "espalier/error.hpp"
#include "intent/conditions.hpp"
#include "intent/intent_tags.hpp"
#include "intent/wording.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

using nlohmann::json;

/// Copying and printing a value recurse, so its depth is limited.
constexpr int kMaxJsonDepth = 256;

json parse_json(std::string_view text, const std::string& file = {}) {
  if (text.size() <= kMaxJsonDepth) return json::parse(text);
  int depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\') {
      ++i;
    } else if (text[i] == '"') {
      in_string = !in_string;
    } else if (!in_string && (text[i] == ']' || text[i] == '}')) {
      --depth;
    } else if (!in_string && (text[i] == '[' || text[i] == '{') && ++depth > kMaxJsonDepth) {
      throw Error(
          Error::Kind::too_large, {file},
          "the JSON is nested more than " + std::to_string(kMaxJsonDepth) + " deep; flatten it");
    }
  }
  return json::parse(text);
}

/// With the escapes that all our JSON has.
std::string json_text(const json& value) {
  if (value.is_string()) return json_string(value.get_ref<const std::string&>());
  std::string text;
  for (const char byte : value.dump(-1, ' ', /*ensure_ascii=*/true)) {
    text += byte == '<' ? "\\u003c" : std::string_view(&byte, 1);
  }
  return text;
}

/// Lists the phrases of a template that has only choices and options.
class PhraseLister {
 public:
  /// False if the template has anything else, or too many phrases.
  bool read(std::string_view text) {
    for (std::size_t i = 0; i < text.size(); ++i) {
      const char byte = text[i];
      if (byte == '(' || byte == '[') {
        open_.push_back({byte == '(' ? ')' : ']'});
      } else if (byte == '|') {
        end_alternative();
      } else if (byte == ')' || byte == ']') {
        if (byte != open_.back().closer || !close()) return false;
      } else if (std::string_view("{}<>;").find(byte) != std::string_view::npos) {
        return false;
      } else {
        if (byte == '\\' && i + 1 < text.size()) ++i;
        for (std::string& phrase : open_.back().current) phrase += text[i];
      }
    }
    end_alternative();
    return open_.size() == 1;
  }

  const std::vector<std::string>& phrases() const { return open_.front().finished; }

  static constexpr std::size_t kMostPhrases = 10'000;

 private:
  struct Group {
    char closer = 0;
    std::vector<std::string> finished;
    std::vector<std::string> current{""};
  };

  void end_alternative() {
    Group& group = open_.back();
    group.finished.insert(group.finished.end(), group.current.begin(), group.current.end());
    group.current = {""};
  }

  bool close() {
    end_alternative();
    std::vector<std::string> endings = std::move(open_.back().finished);
    if (open_.back().closer == ']') endings.emplace_back();
    open_.pop_back();
    Group& group = open_.back();
    if (group.finished.size() + group.current.size() * endings.size() > kMostPhrases) return false;
    std::vector<std::string> longer;
    for (const std::string& phrase : group.current) {
      for (const std::string& ending : endings) longer.push_back(phrase + ending);
    }
    group.current = std::move(longer);
    return true;
  }

  std::vector<Group> open_{1};
};

[[noreturn]] void refuse_json_list(const std::string& file, std::string message) {
  throw Error(Error::Kind::malformed, {file}, std::move(message));
}

json parse_list_file(std::string_view text, const std::string& file) {
  try {
    return parse_json(text, file);
  } catch (const json::exception& error) {
    Location place{file};
    if (const auto* const syntax = dynamic_cast<const json::parse_error*>(&error)) {
      place.line = 1 + std::ranges::count(text.substr(0, syntax->byte - 1), '\n');
    }
    const std::string_view what = error.what();
    const std::size_t colon = what.find(": ");
    throw Error(
        Error::Kind::malformed, place,
        fmt::format("this is not JSON: {}", what.substr(colon == what.npos ? 0 : colon + 2)));
  }
}

const json& values_of(const json& document, const std::string& file, const std::string& name) {
  const json* list = &document;
  if (list->contains("lists")) list = &list->at("lists");
  if (list->is_object() && !list->contains("values")) {
    if (list->contains(name)) {
      list = &list->at(name);
    } else if (name.empty() && list->size() == 1) {
      list = &list->front();
    }
  }
  if (list->contains("values")) list = &list->at("values");
  if (list->is_array()) return *list;
  refuse_json_list(file, fmt::format(R"(there is no list {}here; write {{"values": [{{"in": )"
                                     R"(PHRASE, "out": VALUE}}]}})",
                                     name.empty() ? "" : excerpt(name) + " "));
}

std::string text_of(const json& value) {
  return value.is_string() ? value.get<std::string>() : json_text(value);
}

IntentContext context_of(const json& items) {
  IntentContext context;
  for (const auto& [key, item] : items.items()) {
    const json& value = item.contains("value") ? item["value"] : item;
    if (!value.is_null()) context.emplace(key, text_of(value));
  }
  return context;
}

void add_entries(const json& item, const std::string& file, std::vector<WordList::Entry>& entries) {
  const json& in = item.contains("in") ? item["in"] : item;
  const bool has_context = item.contains("context") && !item["context"].is_null();
  if ((!in.is_string() && !in.is_number()) || (has_context && !item["context"].is_object())) {
    refuse_json_list(file, fmt::format(R"({} is no entry; write a phrase, or {{"in": PHRASE, )"
                                       R"("out": VALUE, "context": {{KEY: VALUE}}}})",
                                       excerpt(json_text(item))));
  }
  const std::string text = text_of(in);
  if (text.find('\0') != std::string::npos)
    refuse_json_list(file, excerpt(json_text(in)) + " has a NUL in it; remove that");
  std::vector<std::string> phrases{text};
  if (is_template(text)) {
    PhraseLister lister;
    if (!lister.read(text)) {
      refuse_json_list(file, fmt::format("{} must be a template of matched (a|b) and [c] alone, "
                                         "with at most {} phrases; put a backslash before a "
                                         "bracket that is a part of the phrase",
                                         excerpt(text), PhraseLister::kMostPhrases));
    }
    phrases = lister.phrases();
  }
  const bool has_out = item.contains("out") && !item["out"].is_null();
  for (const std::string& phrase : phrases) {
    WordList::Entry& entry = entries.emplace_back();
    entry.phrase = phrase_without_marks(phrase);
    entry.value = has_out ? text_of(item["out"]) : is_template(text) ? entry.phrase : text;
    entry.is_json = has_out && !item["out"].is_string();
    if (has_context) entry.context = context_of(item["context"]);
  }
}

}  // namespace

std::optional<std::string> compact_json(std::string_view text) {
  try {
    return json_text(parse_json(text));
  } catch (const json::exception&) {
    return std::nullopt;
  }
}

bool looks_like_json_list(std::string_view text) {
  constexpr std::string_view kSpace = " \t\n";
  const std::size_t first = text.find_first_not_of(kSpace);
  if (first == text.npos || (text[first] != '{' && text[first] != '[')) return false;
  const std::size_t second = text.find_first_not_of(kSpace, first + 1);
  return second == text.npos || std::string_view("\"{[]}").find(text[second]) != text.npos;
}

std::vector<WordList::Entry> read_json_list(std::string_view text, const std::string& file,
                                            std::string_view name) {
  const json document = parse_list_file(text, file);
  std::vector<WordList::Entry> entries;
  for (const json& item : values_of(document, file, std::string(name))) {
    add_entries(item, file, entries);
  }
  return entries;
}

}  // namespace espalier::detail
