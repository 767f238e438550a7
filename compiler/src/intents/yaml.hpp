// A YAML document as a tree whose nodes know their places. JSON is read as the subset of YAML that
// it is. Plain scalars have YAML 1.1's types, as Home Assistant reads them: `on` is true.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/diagnostics.hpp"

namespace espalier::detail::intents {

struct YamlNode {
  enum class Kind : std::uint8_t { null, boolean, number, string, sequence, mapping };

  Kind kind = Kind::null;
  SourcePlace place;
  std::string text;   ///< Of a scalar, as it was written.
  double number = 0;  ///< 1 or 0 for a boolean.
  std::vector<const YamlNode*> items;
  /// Keys are scalars, and distinct.
  std::vector<std::pair<const YamlNode*, const YamlNode*>> members;

  bool is_scalar() const { return kind < Kind::sequence; }
  /// Null if the key is absent or has no value.
  const YamlNode* find(std::string_view key) const;
  std::string json() const;
};

class YamlDocument {
 public:
  /// Throws `Error`.
  YamlDocument(std::string_view text, std::uint32_t file, Diagnostics& diagnostics);
  YamlDocument(const YamlDocument&) = delete;
  YamlDocument& operator=(const YamlDocument&) = delete;

  /// One for each document of the stream.
  const std::vector<const YamlNode*>& roots() const { return roots_; }

 private:
  std::deque<YamlNode> nodes_;
  std::vector<const YamlNode*> roots_;
};

}  // namespace espalier::detail::intents
