#include "espalier/tree.hpp"

namespace espalier {
namespace {

void append_label(std::string& text, std::string_view label) {
  for (const char c : label) {
    if (c == '(') {
      text += "-LRB-";
    } else if (c == ')') {
      text += "-RRB-";
    } else {
      text += c == ' ' || (c >= '\t' && c <= '\r') ? '_' : c;
    }
  }
}

}  // namespace

Tree::Node Tree::operator[](std::size_t index) const {
  const Entry& entry = entries_[index];
  const Label& label = labels_[entry.label];
  const std::uint32_t begin = entry.label == 0 ? 0 : labels_[entry.label - 1].end;
  return {
      label.kind, {text_.data() + begin, label.end - begin}, entry.start, entry.end, entry.size};
}

std::string Tree::bracketed() const {
  std::string text;
  text.reserve(text_.size() + 3 * size());
  std::vector<std::size_t> closes_at;
  for (std::size_t i = 0; i < size(); ++i) {
    const Node node = (*this)[i];
    if (node.kind != Kind::tag) {
      if (i != 0) text += ' ';
      if (node.kind == Kind::rule) {
        text += '(';
        closes_at.push_back(i + node.size);
      }
      append_label(text, node.label);
    }
    for (; !closes_at.empty() && closes_at.back() == i + 1; closes_at.pop_back()) text += ')';
  }
  return text;
}

}  // namespace espalier
