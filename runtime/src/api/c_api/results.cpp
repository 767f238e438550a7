// Reading a result.
#include "c_api/objects.hpp"

namespace {

constexpr double kUnknown = -1;

std::vector<espalier_span> views_of(const std::vector<espalier::Span>& spans) {
  std::vector<espalier_span> views;
  views.reserve(spans.size());
  for (const espalier::Span& span : spans) {
    const espalier::Interval time = span.time.value_or(espalier::Interval{kUnknown, kUnknown});
    views.push_back({span.name.c_str(), span.text.c_str(), span.start, span.end, time.start,
                     time.end, span.confidence.value_or(kUnknown)});
  }
  return views;
}

template <class Item>
const Item* item_or_null(const std::vector<Item>& items, size_t index) {
  return index < items.size() ? &items[index] : nullptr;
}

}  // namespace

espalier_result::espalier_result(espalier::Result found, espalier::JsonOptions options)
    : value(std::move(found)), tree(value.tree.bracketed()), tags(espalier::tags(value)) {
  if (options.meaning && has_sentence(value)) {
    meaning = options.meaning(value);
    // Scripts are slow, so the JSON takes this meaning as it stands.
    options.meaning = [this, of = options.meaning](const espalier::Sentence& sentence) {
      return &sentence == &value ? meaning : of(sentence);
    };
  }
  json = to_json(value, options);
  if (options.slots) slots = espalier::slots(value);
  std::erase_if(slots, [&](const espalier::Span& slot) { return !options.wants_slot(slot.name); });
  slot_views = views_of(slots);
  tag_views = views_of(tags);
  for (const espalier::Repair& repair : value.repairs) {
    repair_views.push_back({repair.heard.c_str(), repair.text.c_str(), repair.start, repair.end});
  }
  for (const espalier::Doubt& doubt : value.doubts) {
    // A reason's name is a literal, so it ends with NUL.
    doubt_views.push_back({to_string(doubt.reason).data(), doubt.heard.c_str(), doubt.text.c_str(),
                           doubt.rival.c_str(), doubt.start, doubt.end});
  }
}

espalier_status espalier_result_status(const espalier_result* result) {
  switch (result->value.status) {
    case espalier::Status::parsed: return ESPALIER_PARSED;
    case espalier::Status::no_parse: return ESPALIER_NO_PARSE;
    case espalier::Status::partial: return ESPALIER_PARTIAL;
    case espalier::Status::rejected: return ESPALIER_REJECTED;
    case espalier::Status::repaired: return ESPALIER_REPAIRED;
    case espalier::Status::limit: break;
  }
  return ESPALIER_LIMIT;
}

double espalier_result_score(const espalier_result* result) { return result->value.score.total; }
size_t espalier_result_word_count(const espalier_result* result) {
  return result->value.words.size();
}
const char* espalier_result_tree(const espalier_result* result) { return result->tree.c_str(); }
const char* espalier_result_json(const espalier_result* result) { return result->json.c_str(); }

const char* espalier_result_word(const espalier_result* result, size_t index) {
  const std::vector<espalier::Word>& words = result->value.words;
  return index < words.size() ? words[index].text.c_str() : nullptr;
}

int espalier_result_exact(const espalier_result* result) { return result->value.exact ? 1 : 0; }
const char* espalier_result_limit(const espalier_result* result) {
  return result->value.limit.c_str();
}
const char* espalier_result_meaning(const espalier_result* result) {
  return result->meaning.c_str();
}
double espalier_result_confidence(const espalier_result* result) {
  return result->value.confidence.value_or(kUnknown);
}
double espalier_result_reliability(const espalier_result* result) {
  return result->value.reliability.value_or(kUnknown);
}

const espalier_span* espalier_result_slot(const espalier_result* result, size_t index) {
  return item_or_null(result->slot_views, index);
}
const espalier_span* espalier_result_tag(const espalier_result* result, size_t index) {
  return item_or_null(result->tag_views, index);
}
const espalier_repair* espalier_result_repair(const espalier_result* result, size_t index) {
  return item_or_null(result->repair_views, index);
}
const espalier_doubt* espalier_result_doubt(const espalier_result* result, size_t index) {
  return item_or_null(result->doubt_views, index);
}

void espalier_result_free(espalier_result* result) { delete result; }
