#include "intents/rhasspy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "intent/intent_tags.hpp"
#include "intents/bracket_stack.hpp"
#include "intents/template_syntax.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"

namespace espalier::detail::intents {
namespace {

std::string_view stripped(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// With one plain space for each run of any white space, and none at the ends.
std::string plainly_spaced(std::string_view line) {
  std::string text;
  for (std::string_view word = take_word(line); !word.empty(); word = take_word(line))
    text.append(text.empty() ? "" : " ").append(word);
  return text;
}

/// Less a comment, which is a whole line or follows its mark and a space.
std::string statement_of(std::string_view line) {
  std::string text = plainly_spaced(line.substr(0, std::min(line.find(" # "), line.find(" ; "))));
  if (text.starts_with('#') || text.starts_with(';')) text.clear();
  return text;
}

/// Empty unless the line is "[NAME]".
std::string_view section_name(std::string_view line) {
  const bool is_header = line.starts_with('[') && line.find(']') == line.size() - 1;
  return is_header ? stripped(line.substr(1, line.size() - 2)) : "";
}

/// One sentence, rule or value: words, (a | b), [a], <rule>, $list and 1..9. Each may be followed
/// by :substitution, !converter and {slot}.
class SentenceReader {
 public:
  /// Appends the name of each list that is used to `lists`.
  SentenceReader(IntentSet& set, QuoteId quote, std::string_view intent,
                 std::vector<std::string>& lists)
      : set_(set),
        quote_(quote),
        intent_(intent),
        lists_(lists),
        brackets_(set, quote),
        rest_(set.quotes[quote].text) {}

  TemplateId read() {
    while (!rest_.empty()) {
      const char byte = rest_.front();
      if (byte == '{') {
        read_slot(take_enclosed('}'));
      } else if (byte == ':' || byte == '!') {
        read_substitution();
      } else if (byte == '<') {
        const std::string name(take_enclosed('>'));
        add_item(
            {Template::Kind::rule, quote_,
             name.find('.') == std::string::npos ? fmt::format("{}.{}", intent_, name) : name});
      } else if (byte == '}' || byte == '>') {
        set_.fail(quote_, fmt::format("'{}' closes nothing; remove it", byte));
      } else if (kDelimiters.find(byte) != std::string_view::npos || rest_.starts_with("\\[")) {
        if (byte == '(' || byte == '[') brackets_.add_gap();
        brackets_.take(byte);
        rest_.remove_prefix(1);
        touches_item_ = byte == ')' || byte == ']';
      } else {
        read_word(take_token());
      }
    }
    return brackets_.finish();
  }

 private:
  static constexpr std::string_view kDelimiters = " \t()[]{}<>|:!";

  /// At least one byte, and up to the next delimiter.
  std::string_view take_token(std::string_view delimiters = kDelimiters) {
    const std::string_view token = rest_.substr(0, rest_.find_first_of(delimiters, 1));
    rest_.remove_prefix(token.size());
    return token;
  }

  std::string_view take_enclosed(char closer) {
    const std::size_t end = rest_.find(closer);
    if (end == std::string_view::npos) {
      set_.fail(quote_, fmt::format("'{}' is never closed; add '{}'", rest_.front(), closer));
    }
    const std::string_view inside = stripped(rest_.substr(1, end - 1));
    rest_.remove_prefix(end + 1);
    return inside;
  }

  void add_item(Template node) {
    brackets_.add_gap();
    brackets_.add(std::move(node));
    touches_item_ = true;
  }

  void read_word(std::string_view word) {
    constexpr std::string_view kNumberProgram = "$rhasspy/number,";
    std::string name(word.starts_with('$') ? word.substr(1) : word);
    if (word.starts_with(kNumberProgram)) {
      name = word.substr(kNumberProgram.size());
      if (const std::size_t comma = name.find(','); comma != name.npos)
        name.replace(comma, 1, "..");
    }
    auto& lists = set_.scopes[kGlobalScope].lists;
    const std::optional<Range> range = read_range(name);
    if (range && !lists.contains(name)) {
      lists[name] = set_.lists.add(
          {name, ValueList::Kind::range, kGlobalScope, set_.values_of(*range, quote_)});
    }
    if (!range && word.starts_with('$')) lists_.push_back(name);
    add_item({range || word.starts_with('$') ? Template::Kind::list : Template::Kind::text, quote_,
              name});
    // A number stands for itself as a number, unless it is given something else.
    const std::optional<std::uint64_t> number = to_whole(word);
    if (number && !rest_.starts_with(':'))
      tag_item(JsonObject().add("value", std::to_string(*number)));
  }

  void tag_item(const JsonObject& tag, std::string slot = {}) {
    TemplateId& item = brackets_.sequence().back();
    if (!tag.text().empty())
      item = set_.add({Template::Kind::tag, quote_, tag.text(), {item}, std::move(slot)});
  }

  /// From "[:VALUE][!CONVERTER]...".
  JsonObject tag_of(std::string_view text) {
    JsonObject tag;
    std::size_t mark = text.find('!');
    if (text.starts_with(':')) {
      std::string_view value = text.substr(0, mark).substr(1);
      if (value.starts_with('(') && value.ends_with(')')) value = value.substr(1, value.size() - 2);
      tag.add("value", json_string(stripped(value)));
    }
    std::string converters;
    while (mark != std::string_view::npos) {
      text.remove_prefix(mark + 1);
      mark = text.find('!');
      const std::string_view name = stripped(text.substr(0, mark));
      if (std::ranges::count(kConverters, name) > 0) {
        converters += (converters.empty() ? '[' : ',') + json_string(name);
        continue;
      }
      set_.diagnostics.tolerate(
          Concern::nonstandard, set_.quotes[quote_].place,
          set_.about(quote_, fmt::format("the converter {} is not run, so the value stays as it "
                                         "is; use int, float, bool, lower or upper",
                                         excerpt(name))));
    }
    return tag.add("convert", converters.empty() ? converters : converters + ']');
  }

  /// With no item just before it, a substitution puts words in.
  void read_substitution() {
    std::string text;
    if (rest_.starts_with(":(")) {
      rest_.remove_prefix(1);
      text = fmt::format(":({})", take_enclosed(')'));
    }
    if (text.empty() || rest_.starts_with('!')) text += take_token(" \t()[]{}<>|");
    if (!touches_item_) add_item({Template::Kind::sequence, quote_});
    tag_item(tag_of(text));
  }

  void read_slot(std::string_view text) {
    const std::size_t end = std::min(text.size(), text.find_first_of(":!"));
    const std::string name(stripped(text.substr(0, end)));
    if (name.empty() || brackets_.sequence().empty()) {
      set_.fail(quote_, "a tag needs a name, and follows what it marks: (red | blue){color}");
    }
    tag_item(tag_of(text.substr(end)).add("slot", json_string(name)), name);
  }

  IntentSet& set_;
  QuoteId quote_;
  std::string_view intent_;
  std::vector<std::string>& lists_;
  BracketStack brackets_;
  std::string_view rest_;
  bool touches_item_ = false;  ///< Whether an item ends just before `rest_`.
};

class RhasspyReader {
 public:
  explicit RhasspyReader(IntentSet& set) : set_(set) {}

  void read_sections(std::string_view text, std::uint32_t file) {
    for (SourcePlace place{file, 1}; !text.empty(); ++place.line) {
      const std::string statement = statement_of(take_line(text));
      const std::string_view line = statement;
      if (line.empty()) continue;
      if (const std::string_view name = section_name(line); !name.empty()) {
        intent_ = name;
        set_.blocks.push_back({intent_, place});
        continue;
      }
      if (intent_.empty()) {
        set_.diagnostics.fail(place, "this line is in no section; put [IntentName] before it");
      }
      const std::size_t equals = line.find('=');
      if (equals == std::string_view::npos) {
        set_.blocks.back().sentences.push_back(read_sentence(line, place));
      } else {
        const std::string name = fmt::format("{}.{}", intent_, stripped(line.substr(0, equals)));
        set_.scopes[kGlobalScope].rules[name] =
            read_sentence(stripped(line.substr(equals + 1)), place);
      }
    }
  }

  /// A slot's file has a value a line, and these may use further lists.
  void read_lists(const SlotFiles& slot_files) {
    auto& lists = set_.scopes[kGlobalScope].lists;
    while (!used_lists_.empty()) {
      ValueList list{std::move(used_lists_.back())};
      used_lists_.pop_back();
      const std::optional<IntentFile> file =
          lists.contains(list.name) ? std::nullopt : slot_files(list.name);
      if (!file) continue;
      std::string_view text = file->text;
      for (SourcePlace place{file->number, 1}; !text.empty(); ++place.line) {
        const std::string line = plainly_spaced(take_line(text));
        if (!line.empty()) list.values.push_back({read_sentence(line, place)});
      }
      lists[list.name] = set_.lists.next_id();
      set_.lists.push_back(std::move(list));
    }
  }

 private:
  TemplateId read_sentence(std::string_view text, SourcePlace place) {
    return SentenceReader(set_, set_.quotes.add({std::string(text), place}), intent_, used_lists_)
        .read();
  }

  IntentSet& set_;
  std::string intent_;
  std::vector<std::string> used_lists_;
};

}  // namespace

bool looks_like_rhasspy(std::string_view text) {
  while (!text.empty()) {
    const std::string line = statement_of(take_line(text));
    if (line.empty()) continue;
    // A JSON list of phrases has quotes.
    const std::string_view name = section_name(line);
    return !name.empty() && name.find_first_of("\",") == std::string_view::npos &&
           text.find_first_not_of(" \t\n") != std::string_view::npos;
  }
  return false;
}

void read_rhasspy(std::string_view text, std::uint32_t file, const SlotFiles& slot_files,
                  IntentSet& set) {
  RhasspyReader reader(set);
  reader.read_sections(text, file);
  reader.read_lists(slot_files);
}

}  // namespace espalier::detail::intents
