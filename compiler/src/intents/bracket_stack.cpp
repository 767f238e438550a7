#include "intents/bracket_stack.hpp"

#include <fmt/core.h>

#include <utility>

namespace espalier::detail::intents {

TemplateId BracketStack::gather(Template::Kind kind, std::vector<TemplateId>& parts) {
  std::vector<TemplateId> all = std::exchange(parts, {});
  return all.size() == 1 ? all.front() : set_.add({kind, quote_, {}, std::move(all)});
}

void BracketStack::permute() {
  open_.back().permuted.push_back(gather(Template::Kind::sequence, sequence()));
}

void BracketStack::end_choice() {
  permute();
  open_.back().choices.push_back(gather(Template::Kind::permutation, open_.back().permuted));
}

TemplateId BracketStack::close() {
  end_choice();
  if (open_.back().opener == '[') end_choice();
  const TemplateId whole = gather(Template::Kind::choice, open_.back().choices);
  open_.pop_back();
  return whole;
}

bool BracketStack::take(char byte) {
  if (byte == '(' || byte == '[') {
    open_.push_back({byte});
  } else if (byte == '|') {
    end_choice();
  } else if (byte == ')' || byte == ']') {
    const char opener = open_.back().opener;
    if (opener == 0) set_.fail(quote_, fmt::format("'{}' closes nothing; remove it", byte));
    if (opener != (byte == ')' ? '(' : '[')) {
      set_.fail(quote_, fmt::format("'{}' is closed by '{}'; make the two match", opener, byte));
    }
    const TemplateId group = close();
    sequence().push_back(group);
  } else {
    return false;
  }
  return true;
}

TemplateId BracketStack::finish() {
  if (const char opener = open_.back().opener; opener != 0) {
    set_.fail(quote_,
              fmt::format("'{}' is never closed; add '{}'", opener, opener == '(' ? ')' : ']'));
  }
  return close();
}

}  // namespace espalier::detail::intents
