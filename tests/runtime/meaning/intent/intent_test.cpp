// The types that stand for what a table of intents stores as text.
#include <doctest/doctest.h>

#include "intent/intent_sections.hpp"
#include "intent/intent_tags.hpp"

namespace espalier::detail {
namespace {

TEST_CASE("a tag's members are told by their keys, and not by text that looks like one") {
  const std::string text = JsonObject()
                               .add("value", json_string(R"(a "slot": b, c})"))
                               .add("intent", "")
                               .add("defaults", R"({"slot":[1,2]})")
                               .text();
  const IntentTag tag(text);
  CHECK(tag.value == R"("a \"slot\": b, c}")");
  CHECK(tag.defaults == R"({"slot":[1,2]})");
  CHECK((tag.slot.empty() && tag.intent.empty() && tag.copies.empty()));
  CHECK(IntentTag("context 4:area4:area").copies == "4:area4:area");
  CHECK_THROWS_AS(IntentTag("out = 1"), Error);
  CHECK_THROWS_AS(IntentTag(R"({"value":[1})"), Error);
}

TEST_CASE("a list's symbol gives back its list, whatever that is called") {
  for (const char* list : {"area", "room2", "c#", "a+1"}) {
    for (const bool is_empty : {false, true}) {
      const std::string name = ListSymbol{list, is_empty}.stem() + "12";
      CHECK(ListSymbol::named(name).list == list);
      CHECK(ListSymbol::named(name).is_empty == is_empty);
    }
  }
  for (const char* rule : {"", "7", "room2", "c#"}) CHECK(ListSymbol::named(rule).list == rule);
}

TEST_CASE("a damaged section is refused") {
  for (const char* bytes : {"4:abc", "3abc", ":", "-1:a", "99999999999999999999999:a"})
    CHECK_THROWS_AS(Fields(bytes).take(), Error);
}

}  // namespace
}  // namespace espalier::detail
