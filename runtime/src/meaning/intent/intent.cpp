#include "espalier/intent.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <span>
#include <utility>
#include <vector>

#include "intent/intent_tags.hpp"
#include "intent/wording.hpp"
#include "support/usage.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"
#include "text/vocabulary.hpp"

namespace espalier {
namespace {

using namespace detail;

/// A string's text, or any other value as it is written.
std::string plain_text(std::string_view value) {
  if (!value.starts_with('"')) return std::string(value);
  if (value.find('\\') == value.npos) return std::string(value.substr(1, value.size() - 2));
  const nlohmann::json text = nlohmann::json::parse(value, nullptr, /*allow_exceptions=*/false);
  if (!text.is_string()) refuse_tags();
  return text.get<std::string>();
}

std::string in_case(std::string_view text, utf8proc_int32_t (*change)(utf8proc_int32_t)) {
  std::string changed;
  while (!text.empty()) {
    const Character next = take_character(text);
    if (next.is_valid())
      append_character(changed, change(static_cast<utf8proc_int32_t>(next.code)));
  }
  return changed;
}

std::string converted(std::string_view value, std::string_view converter) {
  constexpr double kLargestWhole = 0x1p53;
  const std::string text = plain_text(value);
  if (converter == "lower") return json_string(in_case(text, utf8proc_tolower));
  if (converter == "upper") return json_string(in_case(text, utf8proc_toupper));
  if (converter == "bool") return text == "0" || fold_case(text) == "false" ? "false" : "true";
  const std::optional<double> number = to_real(text);
  if (!number || !(std::abs(*number) <= kLargestWhole)) {
    refuse_malformed(
        fmt::format("the converter {} got {}, which is no number; give those words a "
                    "number as their substitution",
                    excerpt(converter), excerpt(text)));
  }
  return converter == "int" ? std::to_string(static_cast<std::int64_t>(*number))
                            : fmt::format("{}", *number);
}

/// Names and values are JSON throughout.
class IntentReader {
 public:
  explicit IntentReader(const Sentence& sentence) : sentence_(sentence) {}

  std::string read() {
    const Tree& tree = sentence_.tree;
    for (std::size_t i = 0; i < tree.size(); ++i) {
      while (!rules_.empty() && rules_.back().end <= i) rules_.pop_back();
      const Tree::Node node = tree[i];
      if (node.kind == Tree::Kind::rule) rules_.push_back({i + node.size, pieces_.size()});
      if (node.kind == Tree::Kind::tag) read_tag(node);
    }
    if (intent_.empty()) return "null";
    for (const std::string_view object : defaults_) {
      for (JsonItems items(object); !items.at_end();) {
        const std::string_view name = items.take();
        const std::string_view value = items.take();
        if (std::ranges::count(slots_, name, &Slot::first) == 0) slots_.emplace_back(name, value);
      }
    }
    JsonWriter json;
    json.object([&] {
      json.key("intent").verbatim(intent_);
      json.key("slots").object([&] {
        for (const auto& [name, value] : slots_)
          json.key(name.substr(1, name.size() - 2)).verbatim(value);
      });
    });
    return json.finish();
  }

 private:
  using Slot = std::pair<std::string_view, std::string>;
  /// Words that stand for a value.
  struct Piece {
    std::uint32_t start;
    std::uint32_t end;
    std::string value;
  };
  struct OpenRule {
    std::size_t end;  ///< In the tree.
    std::size_t first_piece;
  };

  void read_tag(const Tree::Node& node) {
    const auto [given, converters, slot, defaults, intent, copies] = IntentTag(node.label);
    if (!intent.empty()) intent_ = intent;
    if (!defaults.empty()) defaults_.push_back(defaults);
    if (given.empty() && slot.empty() && converters.empty()) return;

    const std::size_t first = first_piece_of(node, !slot.empty());
    if (given.empty() && first == pieces_.size() && node.start == node.end) return;
    std::string value = given.empty() ? joined(node, first) : std::string(given);
    for (JsonItems names(converters.empty() ? "[]" : converters); !names.at_end();) {
      value = converted(value, plain_text(names.take()));
    }
    if (!slot.empty()) {
      std::erase_if(slots_, [name = slot](const Slot& earlier) { return earlier.first == name; });
      slots_.emplace_back(slot, value);
    }
    pieces_.resize(first);
    pieces_.push_back({node.start, node.end, std::move(value)});
  }

  /// A piece with no words may touch a tag from either side. A slot has a rule to itself, so that
  /// says which are its own.
  std::size_t first_piece_of(const Tree::Node& node, bool is_slot) const {
    if (is_slot && !rules_.empty()) return std::min(rules_.back().first_piece, pieces_.size());
    std::size_t first = pieces_.size();
    while (first > 0 && pieces_[first - 1].end > node.start) --first;
    return first;
  }

  /// The node's words, with each piece in place of its own. A piece that is alone keeps its type.
  std::string joined(const Tree::Node& node, std::size_t first_piece) const {
    std::string text;
    std::size_t count = 0;
    const Piece* last = nullptr;
    const auto add = [&](std::string_view next) {
      if (count++ > 0 && !runs_on(text, next)) text += ' ';
      text += next;
    };
    std::uint32_t at = node.start;
    for (const Piece& piece : std::span(pieces_).subspan(first_piece)) {
      for (; at < piece.start; ++at) add(sentence_.words.at(at).text);
      at = piece.end;
      if (piece.value == R"("")") continue;
      add(plain_text(piece.value));
      last = &piece;
    }
    for (; at < node.end; ++at) add(sentence_.words.at(at).text);
    return count == 1 && last != nullptr ? last->value : json_string(text);
  }

  const Sentence& sentence_;
  std::vector<OpenRule> rules_;
  std::vector<Piece> pieces_;
  std::string_view intent_;
  std::vector<Slot> slots_;
  std::vector<std::string_view> defaults_;
};

}  // namespace

bool has_intents(const Table& table) { return table.tag_format() == detail::kIntentTags; }

std::string intent(const Sentence& sentence) { return IntentReader(sentence).read(); }

}  // namespace espalier
