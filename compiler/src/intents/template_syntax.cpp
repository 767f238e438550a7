#include "intents/template_syntax.hpp"

#include <fmt/core.h>

#include <charconv>

#include "intents/bracket_stack.hpp"
#include "text/unicode.hpp"

namespace espalier::detail::intents {
namespace {

class TemplateReader {
 public:
  TemplateReader(IntentSet& set, QuoteId quote)
      : set_(set), quote_(quote), brackets_(set, quote), rest_(set.quotes[quote].text) {}

  TemplateId read() {
    while (!rest_.empty()) {
      const char byte = rest_.front();
      rest_.remove_prefix(1);
      if (byte == '\\' && !rest_.empty()) {
        text_ += rest_.front();
        rest_.remove_prefix(1);
      } else if (std::string_view("()[]{}<>|;").find(byte) == std::string_view::npos) {
        text_ += byte;
      } else {
        end_text();
        read_mark(byte);
      }
    }
    end_text();
    return brackets_.finish();
  }

 private:
  void end_text() {
    std::string_view rest = text_;
    while (!rest.empty()) {
      const char* const start = rest.data();
      const std::string_view word = take_word(rest);
      if (word.empty() || word.data() != start) brackets_.add_gap();
      if (word.empty()) break;
      brackets_.add({Template::Kind::text, quote_, std::string(word)});
      rest = std::string_view(text_).substr(word.data() + word.size() - text_.data());
    }
    text_.clear();
  }

  void read_mark(char mark) {
    if (brackets_.take(mark)) return;
    if (mark == ';') return brackets_.permute();
    if (mark == '<') return brackets_.add({Template::Kind::rule, quote_, take_name('<', '>')});
    if (mark == '{') return add_list(take_name('{', '}'));
    set_.fail(quote_, fmt::format("'{}' closes nothing; remove it", mark));
  }

  std::string take_name(char opener, char closer) {
    const std::size_t end = rest_.find_first_of("<>{}");
    if (end == std::string_view::npos || rest_[end] != closer) {
      set_.fail(quote_, fmt::format("'{}' is never closed; add '{}'", opener, closer));
    }
    if (end == 0) set_.fail(quote_, fmt::format("'{}{}' needs a name in it", opener, closer));
    std::string name(rest_.substr(0, end));
    rest_.remove_prefix(end + 1);
    return name;
  }

  /// "@" marks a capture, which is for the spoken response alone and fills no slot.
  void add_list(const std::string& name) {
    const std::size_t colon = name.find(':');
    Template node{Template::Kind::list, quote_, name.substr(0, colon)};
    node.slot = colon == std::string::npos ? name : name.substr(colon + 1);
    if (node.text.empty() || node.slot.empty()) {
      set_.fail(quote_, "write a list as {list} or {list:slot}");
    }
    if (node.slot.starts_with('@')) node.slot.clear();
    if (node.text.starts_with('@')) node.text.erase(0, 1);
    auto& lists = set_.scopes[kGlobalScope].lists;
    if (const std::optional<Range> range = read_range(node.text);
        range && !lists.contains(node.text)) {
      lists[node.text] = set_.lists.add(
          {node.text, ValueList::Kind::range, kGlobalScope, set_.values_of(*range, quote_)});
    }
    brackets_.add(std::move(node));
  }

  IntentSet& set_;
  QuoteId quote_;
  BracketStack brackets_;
  std::string_view rest_;
  std::string text_;
};

}  // namespace

TemplateId read_template(IntentSet& set, QuoteId quote) {
  return TemplateReader(set, quote).read();
}

std::optional<Range> read_range(std::string_view text) {
  const auto take = [&](std::string_view before, std::int64_t& number) {
    if (!text.starts_with(before)) return false;
    const auto [end, error] =
        std::from_chars(text.data() + before.size(), text.data() + text.size(), number);
    if (error != std::errc()) return false;
    text.remove_prefix(end - text.data());
    return true;
  };
  Range range;
  if (!take("", range.from) || !take("..", range.to)) return {};
  take(",", range.step);
  return text.empty() ? std::optional(range) : std::nullopt;
}

}  // namespace espalier::detail::intents
