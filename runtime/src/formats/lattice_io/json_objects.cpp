#include "lattice_io/json_objects.hpp"

#include <algorithm>
#include <utility>

#include "lattice_io/columns.hpp"

namespace espalier::detail {
namespace {

constexpr int kDeepest = 64;
constexpr std::size_t kLongestObject = std::size_t{1} << 26U;

}  // namespace

bool is_aside(std::string_view line) {
  for (const std::string_view start : {"LOG (", "WARNING (", "#", "//", "```"}) {
    if (line.starts_with(start)) return true;
  }
  return false;
}

bool JsonObjects::advance() {
  rest_ = {};
  const auto line = lines_->next();
  if (line) rest_ = *line;
  return line.has_value();
}

bool JsonObjects::find_start() {
  if (std::exchange(lost_, true)) {
    do {
      if (!advance()) return false;
    } while (!rest_.starts_with('{'));
  }
  for (opened_array_ = false;;) {
    const std::string_view between = rest_.substr(0, rest_.find_first_not_of(" \t[],"));
    rest_.remove_prefix(between.size());
    if (const std::size_t last = between.find_last_of("[]"); last != std::string_view::npos) {
      opened_array_ = between[last] == '[';
    }
    if (rest_.starts_with('{')) return true;
    if (!rest_.empty() && !is_aside(rest_))
      throw lines_->error("expected '{' to open a result here", rest_);
    if (!advance()) return false;
  }
}

void JsonObjects::copy_string(std::string& object) {
  const char quote = rest_.front();
  object += '"';
  for (std::size_t i = 1; i < rest_.size(); ++i) {
    const char c = rest_[i];
    if (c == quote) {
      object += '"';
      rest_.remove_prefix(i + 1);
      return;
    }
    if (c == '\\' && i + 1 < rest_.size()) {
      const char escaped = rest_[++i];
      object += escaped == '\'' ? "'" : escaped == 'x' ? "\\u00" : std::string{c, escaped};
    } else {
      if (c == '"') object += '\\';
      object += c;
    }
  }
  throw lines_->error("this string is not closed; was the line cut short?", rest_);
}

bool JsonObjects::copy_python(std::string& object) {
  using Pair = std::pair<std::string_view, std::string_view>;
  // NaN is a missing value. Infinity becomes a string, so only a field that is read refuses it.
  constexpr std::string_view kInfinite = R"("infinite")";
  for (const auto& [python, json] :
       {Pair{"True", "true"}, Pair{"False", "false"}, Pair{"None", "null"}, Pair{"np.float64(", ""},
        Pair{"np.float32(", ""}, Pair{"NaN", "null"}, Pair{"nan", "null"},
        Pair{"Infinity", kInfinite}, Pair{"-Infinity", kInfinite}, Pair{"inf", kInfinite},
        Pair{"-inf", kInfinite}, Pair{"(", "["}, Pair{")", in_call_ ? "" : "]"}}) {
    if (!rest_.starts_with(python)) continue;
    object += json;
    rest_.remove_prefix(python.size());
    in_call_ = python.starts_with("np.") || (in_call_ && python != ")");
    return true;
  }
  return false;
}

void JsonObjects::copy_character(std::string& object) {
  char c = Columns::is_blank(rest_.front()) ? ' ' : rest_.front();
  rest_.remove_prefix(1);
  if (c == ' ' && object.ends_with(' ')) return;
  // In an object, as against an array, no digit can follow a comma.
  if (c == ',' && !rest_.empty() && rest_.front() >= '0' && rest_.front() <= '9' &&
      object[object.find_last_not_of("0123456789- ")] == ':') {
    c = '.';
  }
  if (c == '}' || c == ']') {
    char& last = object[object.find_last_not_of(' ')];
    if (last == ',') last = ' ';
  }
  object += c;
}

std::optional<std::string> JsonObjects::next_in_array() {
  for (;;) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t,"), rest_.size()));
    if (rest_.starts_with(']')) return std::nullopt;
    if (!rest_.empty() && !is_aside(rest_)) return next();
    if (!advance()) throw lines_->error("the file ends inside an array, so it was cut short");
  }
}

std::optional<std::string> JsonObjects::next() {
  if (!find_start()) return std::nullopt;
  first_line_ = lines_->number();
  std::string object;
  for (int depth = 0; depth > 0 || object.empty();) {
    if (depth > kDeepest || object.size() > kLongestObject) {
      throw lines_->error("the result is past the limit of 64 MiB, or of 64 levels of nesting",
                          rest_, Error::Kind::too_large);
    }
    if (rest_.empty()) {
      const std::size_t last = object.find_last_not_of(' ');
      const bool awaits_value =
          std::string_view("[,:").find(object[last]) != std::string_view::npos;
      if (!advance()) throw lines_->error("the file ends inside a result, so it was cut short");
      if (rest_.starts_with('{') && !awaits_value) {
        lines_->hold();
        throw lines_->error("a result starts here before the last has ended; was that cut short?");
      }
      if (is_aside(rest_.substr(std::min(rest_.find_first_not_of(" \t"), rest_.size()))))
        rest_ = {};
      if (object.back() != ' ') object += ' ';
    } else if (rest_.front() == '"' || rest_.front() == '\'') {
      copy_string(object);
    } else {
      const std::size_t size = object.size();
      if (!copy_python(object)) copy_character(object);
      const char c = object.size() > size ? object.back() : ' ';
      depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
    }
  }
  lost_ = false;
  return object;
}

}  // namespace espalier::detail
