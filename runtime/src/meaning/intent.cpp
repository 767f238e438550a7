#include "espalier/intent.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "meaning/intent_tags.hpp"
#include "meaning/json_value.hpp"
#include "meaning/wording.hpp"
#include "text/excerpt.hpp"
#include "text/numbers.hpp"
#include "text/vocabulary.hpp"

namespace espalier {
namespace {

using namespace detail;
using nlohmann::json;

std::string plain_text(const json& value) {
  return value.is_string() ? value.get<std::string>() : value.dump();
}

std::string in_case(std::string_view text, utf8proc_int32_t (*change)(utf8proc_int32_t)) {
  std::string changed;
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                         std::ssize(text), &code);
    text.remove_prefix(length > 0 ? length : 1);
    if (length <= 0) continue;
    std::array<utf8proc_uint8_t, 4> bytes{};
    changed.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(change(code), bytes.data()));
  }
  return changed;
}

json converted(const json& value, std::string_view converter) {
  constexpr double kLargestWhole = 0x1p53;
  const std::string text = plain_text(value);
  if (converter == "lower") return in_case(text, utf8proc_tolower);
  if (converter == "upper") return in_case(text, utf8proc_toupper);
  if (converter == "bool") return !text.empty() && text != "0" && fold_case(text) != "false";
  const std::optional<double> number = to_real(text);
  if (!number || !(std::abs(*number) <= kLargestWhole)) {
    throw Error(Error::Kind::malformed, {},
                "the converter " + excerpt(converter) + " got " + excerpt(text) +
                    ", which is no number; give those words a number as their substitution");
  }
  return converter == "int" ? json(static_cast<std::int64_t>(*number)) : json(*number);
}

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
    for (auto& [name, value] : defaults_) {
      if (std::ranges::count(slots_, name, &Slot::first) == 0) slots_.emplace_back(name, value);
    }
    JsonObject slots;
    for (const auto& [name, value] : slots_) slots.add(name, value);
    return "{\"intent\":" + intent_ + ",\"slots\":" + (slots_.empty() ? "{}" : slots.text()) + '}';
  }

 private:
  using Slot = std::pair<std::string, std::string>;
  /// Words that stand for a value.
  struct Piece {
    std::uint32_t start;
    std::uint32_t end;
    json value;
  };
  struct OpenRule {
    std::size_t end;  ///< In the tree.
    std::size_t first_piece;
  };

  void read_tag(const Tree::Node& node) {
    json tag = parse_json(node.label);
    if (tag.contains("intent")) intent_ = json_text(tag["intent"]);
    if (tag.contains("defaults")) {
      for (const auto& [name, value] : tag["defaults"].items()) {
        defaults_.emplace_back(name, json_text(value));
      }
    }
    const bool has_value = tag.contains("value");
    const bool has_slot = tag.contains("slot");
    const bool has_converters = tag.contains("convert");
    if (!has_value && !has_slot && !has_converters) return;

    const std::size_t first = first_piece_of(node, has_slot);
    if (!has_value && first == pieces_.size() && node.start == node.end) return;
    json value = has_value ? std::move(tag["value"]) : joined(node, first);
    if (has_converters) {
      for (const json& name : tag["convert"]) value = converted(value, name.get<std::string>());
    }
    if (has_slot) {
      auto name = tag["slot"].get<std::string>();
      std::erase_if(slots_, [&](const Slot& slot) { return slot.first == name; });
      slots_.emplace_back(std::move(name), json_text(value));
    }
    pieces_.erase(pieces_.begin() + static_cast<std::ptrdiff_t>(first), pieces_.end());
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
  json joined(const Tree::Node& node, std::size_t first_piece) const {
    std::vector<json> parts;
    std::uint32_t at = node.start;
    const auto add_words = [&](std::uint32_t end) {
      for (; at < end; ++at) parts.emplace_back(sentence_.words.at(at).text);
    };
    for (const Piece& piece : std::span(pieces_).subspan(first_piece)) {
      add_words(piece.start);
      if (!piece.value.is_string() || !plain_text(piece.value).empty())
        parts.push_back(piece.value);
      at = piece.end;
    }
    add_words(node.end);
    if (parts.size() == 1) return std::move(parts.front());
    std::string text;
    for (const json& part : parts) {
      const std::string next = plain_text(part);
      if (!text.empty() && !runs_on(text, next)) text += ' ';
      text += next;
    }
    return text;
  }

  const Sentence& sentence_;
  std::vector<OpenRule> rules_;
  std::vector<Piece> pieces_;
  std::string intent_;
  std::vector<Slot> slots_;
  std::vector<Slot> defaults_;
};

}  // namespace

bool has_intents(const Table& table) { return table.tag_format() == detail::kIntentTags; }

std::string intent(const Sentence& sentence) {
  try {
    return IntentReader(sentence).read();
  } catch (const json::exception&) {
    throw Error(Error::Kind::unsupported, {},
                "the sentence's tags are not those of a grammar of intents; read them as they are");
  }
}

}  // namespace espalier
