#include "intents/yaml.hpp"

#include <fmt/core.h>
#include <yaml.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <new>

#include "grammar/limits.hpp"
#include "intent/intent_tags.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail::intents {
namespace {

using YamlKind = YamlNode::Kind;

/// The code unit of a JSON escape "\uXXXX" at the front of `text`; else 0.
std::uint32_t escaped_unit(std::string_view text) {
  std::uint32_t unit = 0;
  if (text.size() < 6 || !text.starts_with("\\u")) return 0;
  return std::from_chars(text.data() + 2, text.data() + 6, unit, 16).ptr == text.data() + 6 ? unit
                                                                                            : 0;
}

/// JSON escapes a character beyond the basic plane as a pair of surrogates, which YAML refuses.
std::string with_surrogates_joined(std::string_view json) {
  std::string text;
  text.reserve(json.size());
  while (!json.empty()) {
    const std::uint32_t high = escaped_unit(json);
    const std::uint32_t low = high >> 10U == 0x36 ? escaped_unit(json.substr(6)) : 0;
    const std::size_t length = low >> 10U == 0x37 ? 12 : json.starts_with("\\\\") ? 2 : 1;
    if (length == 12) {
      text += fmt::format("\\U{:08X}", 0x10000 + ((high & 0x3FFU) << 10U) + (low & 0x3FFU));
    } else {
      text += json.substr(0, length);
    }
    json.remove_prefix(length);
  }
  return text;
}

void resolve_type(YamlNode& node) {
  const std::string word = node.text.size() <= 5 ? fold_case(node.text) : "-";
  const std::optional<double> number = to_real(node.text);
  if (word.empty() || word == "~" || word == "null") {
    node.kind = YamlKind::null;
  } else if (word == "true" || word == "yes" || word == "on") {
    node.kind = YamlKind::boolean;
    node.number = 1;
  } else if (word == "false" || word == "no" || word == "off") {
    node.kind = YamlKind::boolean;
  } else if (number && std::isfinite(*number)) {
    node.kind = YamlKind::number;
    node.number = *number;
  }
}

/// Builds the tree from libyaml's events.
class YamlLoader {
 public:
  YamlLoader(std::uint32_t file, Diagnostics& diagnostics, std::deque<YamlNode>& nodes)
      : file_(file), diagnostics_(diagnostics), nodes_(nodes) {
    if (yaml_parser_initialize(&parser_) == 0) throw std::bad_alloc();
  }
  YamlLoader(const YamlLoader&) = delete;
  YamlLoader& operator=(const YamlLoader&) = delete;
  ~YamlLoader() {
    yaml_event_delete(&event_);
    yaml_parser_delete(&parser_);
  }

  std::vector<const YamlNode*> load(std::string_view text) {
    yaml_parser_set_input_string(&parser_, reinterpret_cast<const unsigned char*>(text.data()),
                                 text.size());
    most_weight_ = kLeastAliasBudget + text.size();
    while (event_.type != YAML_STREAM_END_EVENT) {
      yaml_event_delete(&event_);
      if (yaml_parser_parse(&parser_, &event_) == 0) fail_on_syntax(text);
      switch (event_.type) {
        case YAML_SCALAR_EVENT: add_scalar(); break;
        case YAML_ALIAS_EVENT: add_alias(); break;
        case YAML_SEQUENCE_START_EVENT:
          open(YamlKind::sequence, event_.data.sequence_start.anchor);
          break;
        case YAML_MAPPING_START_EVENT:
          open(YamlKind::mapping, event_.data.mapping_start.anchor);
          break;
        case YAML_SEQUENCE_END_EVENT:
        case YAML_MAPPING_END_EVENT: close(); break;
        default: break;
      }
    }
    return std::move(roots_);
  }

 private:
  /// Aliases can stand for exponentially much, so what they add is counted, in bytes.
  static constexpr std::size_t kLeastAliasBudget = 10'000'000;

  struct Subtree {
    YamlNode* node;
    std::size_t weight;
    std::string anchor;
  };

  static std::string text_of(const yaml_char_t* text) {
    return text == nullptr ? "" : reinterpret_cast<const char*>(text);
  }
  SourcePlace place_of(const yaml_mark_t& mark) const {
    return {file_, static_cast<std::uint32_t>(mark.line + 1),
            static_cast<std::uint32_t>(mark.column + 1)};
  }
  [[noreturn]] void fail(std::string message, Error::Kind kind = Error::Kind::malformed) const {
    diagnostics_.fail(place_of(event_.start_mark), std::move(message), kind);
  }

  [[noreturn]] void fail_on_syntax(std::string_view text) const {
    if (parser_.problem == nullptr) throw std::bad_alloc();
    SourcePlace place = place_of(parser_.problem_mark);
    if (parser_.error == YAML_READER_ERROR) {
      place.line = 1 + std::ranges::count(text.substr(0, parser_.problem_offset), '\n');
      place.column = 0;
    }
    std::string_view line = text;
    for (std::uint32_t i = 1; i < place.line; ++i) line.remove_prefix(line.find('\n') + 1);
    line.remove_prefix(std::min(line.size(), line.find_first_not_of(' ')));
    diagnostics_.fail(place,
                      fmt::format("this is not YAML or JSON: {}, in {}; check the indentation "
                                  "and the brackets, and put each template in double quotes",
                                  parser_.problem, excerpt(line.substr(0, line.find('\n')))));
  }

  YamlNode& add_node(YamlKind kind) {
    return nodes_.emplace_back(YamlNode{kind, place_of(event_.start_mark)});
  }

  void add_scalar() {
    const auto& scalar = event_.data.scalar;
    const std::string tag = text_of(scalar.tag);
    if (tag.size() > 1 && tag.starts_with('!')) {
      fail(fmt::format("{} is not read here; write the value in its place, or compile the folder "
                       "that has all the files",
                       excerpt(tag)),
           Error::Kind::unsupported);
    }
    YamlNode& node = add_node(YamlKind::string);
    node.text = composed({reinterpret_cast<const char*>(scalar.value), scalar.length});
    if (node.text.find('\0') != std::string::npos) fail("this text has a NUL in it; remove that");
    if (scalar.style == YAML_PLAIN_SCALAR_STYLE && tag != YAML_STR_TAG) resolve_type(node);
    attach({&node, 1 + scalar.length, text_of(scalar.anchor)});
  }

  void add_alias() {
    const std::string name = text_of(event_.data.alias.anchor);
    const auto found = anchors_.find(name);
    if (found == anchors_.end()) {
      fail(fmt::format("*{0} refers to nothing; mark an earlier value with &{0}", name));
    }
    aliased_weight_ += found->second.weight;
    if (aliased_weight_ > most_weight_) {
      fail("the aliases stand for too much; use expansion rules", Error::Kind::too_large);
    }
    attach({found->second.node, found->second.weight});
  }

  void open(YamlKind kind, const yaml_char_t* anchor) {
    if (open_.size() == kMaxNesting) {
      fail(fmt::format("this is nested more than {} deep; flatten it", kMaxNesting),
           Error::Kind::too_large);
    }
    open_.push_back({&add_node(kind), 1, text_of(anchor)});
  }

  void close() {
    const Subtree subtree = std::move(open_.back());
    open_.pop_back();
    if (subtree.node->kind == YamlKind::mapping) pair_up(*subtree.node);
    attach(subtree);
  }

  void attach(const Subtree& subtree) {
    if (!subtree.anchor.empty()) anchors_.insert_or_assign(subtree.anchor, subtree);
    if (open_.empty()) return roots_.push_back(subtree.node);
    open_.back().node->items.push_back(subtree.node);
    open_.back().weight += subtree.weight;
  }

  /// Turns the items into members. The key "<<" brings in other mappings' members.
  void pair_up(YamlNode& mapping) {
    std::map<std::string_view, std::size_t> places;
    std::vector<const YamlNode*> merged;
    for (std::size_t i = 0; i + 1 < mapping.items.size(); i += 2) {
      const YamlNode* const key = mapping.items[i];
      const YamlNode* const value = mapping.items[i + 1];
      if (!key->is_scalar())
        diagnostics_.fail(key->place, "a key must be a text; put it in quotes");
      if (key->text == "<<") {
        merged = value->kind == YamlKind::sequence ? value->items : std::vector{value};
      } else if (const auto [at, is_new] = places.emplace(key->text, places.size()); is_new) {
        mapping.members.emplace_back(key, value);
      } else {
        diagnostics_.warn(Concern::duplicate, key->place,
                          fmt::format("{} is given twice, and only this one counts; join the two",
                                      excerpt(key->text)));
        mapping.members[at->second] = {key, value};
      }
    }
    for (const YamlNode* const other : merged) {
      for (const auto& member : other->members) {
        if (places.emplace(member.first->text, 0).second) mapping.members.push_back(member);
      }
    }
    mapping.items.clear();
  }

  std::uint32_t file_;
  Diagnostics& diagnostics_;
  std::deque<YamlNode>& nodes_;
  yaml_parser_t parser_{};
  yaml_event_t event_{};
  std::vector<Subtree> open_;
  std::map<std::string, Subtree> anchors_;
  std::vector<const YamlNode*> roots_;
  std::size_t aliased_weight_ = 0;
  std::size_t most_weight_ = 0;
};

std::string scalar_json(const YamlNode& node) {
  if (node.kind == YamlKind::null) return "null";
  if (node.kind == YamlKind::boolean) return node.number != 0 ? "true" : "false";
  if (node.kind == YamlKind::string) return json_string(node.text);
  // A long whole number is likely an id, which must keep every digit.
  const std::optional<std::uint64_t> whole = to_whole(node.text);
  return whole ? std::to_string(*whole) : fmt::format("{}", node.number);
}

}  // namespace

const YamlNode* YamlNode::find(std::string_view key) const {
  for (const auto& [name, value] : members) {
    if (name->text == key) return value->kind == Kind::null ? nullptr : value;
  }
  return nullptr;
}

std::string YamlNode::json() const {
  std::string out;
  // Each is a text to copy, and the node to write after it if there is one.
  for (std::vector<std::pair<const YamlNode*, std::string>> pending{{this, ""}};
       !pending.empty();) {
    const auto [node, before] = std::move(pending.back());
    pending.pop_back();
    out += before;
    if (node == nullptr) continue;
    if (node->is_scalar()) {
      out += scalar_json(*node);
      continue;
    }
    out += node->kind == Kind::mapping ? '{' : '[';
    pending.emplace_back(nullptr, node->kind == Kind::mapping ? "}" : "]");
    for (std::size_t i = node->items.size(); i-- > 0;) {
      pending.emplace_back(node->items[i], i == 0 ? "" : ",");
    }
    for (std::size_t i = node->members.size(); i-- > 0;) {
      const auto& [key, value] = node->members[i];
      pending.emplace_back(value, (i == 0 ? "" : ",") + json_string(key->text) + ':');
    }
  }
  return out;
}

YamlDocument::YamlDocument(std::string_view text, std::uint32_t file, Diagnostics& diagnostics) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  const bool is_json = first != std::string_view::npos && text[first] == '{';
  const std::string joined = is_json ? with_surrogates_joined(text) : std::string(text);
  roots_ = YamlLoader(file, diagnostics, nodes_).load(joined);
}

}  // namespace espalier::detail::intents
