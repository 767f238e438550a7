#include "judge/features.hpp"

#include <algorithm>
#include <cmath>

namespace espalier::detail {
double no_speech_of(const Comparison& comparison) {
  const Lattice* lattice = comparison.hearing().lattice;
  float most = 0;
  if (lattice == nullptr) return most;
  for (const Word& word : comparison.sentence().words)
    most = std::max(most, lattice->no_speech(word.arc));
  return most;
}

FeatureList features_of_hearing(const Comparison& c, double share) {
  FeatureList f{{"hearing", 1}};
  const auto add = [&](std::string_view n, double v) { if (v != 0) f.emplace_back(n, v); };
  const Hearing& h = c.hearing();
  add("kind", static_cast<int>(h.kind));
  add("one_path", h.has_one_path);
  add("sh", share);
  add("scored", h.surprise.has_value());
  add("surprise", h.surprise.value_or(0));
  add("no_speech", no_speech_of(c));
  add("units", c.evidence().units);
  add("words", c.size());
  add("are_words", c.meanings().are_words());
  add("whole", c.sentence().confidence.value_or(0));
  double least = 1, slot = 1, mean = 0, wild = 0, st = 1, stslot = 1, major = 1, cl = 1, cm = 0, cs = 1, skip = 0;
  for (std::uint32_t i = 0; i < c.size(); ++i) {
    const Word& w = c.sentence().words[i];
    skip += w.is_skip_word;
    if (c.is_wild(i)) { wild += w.text.size(); }
    const bool changed = std::ranges::any_of(c.evidence().changes, [&](const Change& x) { return x.start <= i && i < x.end; });
    const bool in = c.carries_meaning(i, i + 1);
    cl = std::min(cl, w.confidence.value_or(1)); cm += w.confidence.value_or(1) / c.size();
    if (in) cs = std::min(cs, w.confidence.value_or(1));
    const double s = c.support(w.arc);
    mean += s / c.size();
    if (changed) continue;
    least = std::min(least, s);
    if (!c.function_words().is_minor(fold_case(w.text))) major = std::min(major, s);
    st = std::min(st, c.stated(w.arc).value_or(1));
    if (in) { slot = std::min(slot, s); stslot = std::min(stslot, c.stated(w.arc).value_or(1)); }
  }
  add("least", least); add("slot", slot); add("mean", mean); add("wild", wild); add("st", st); add("stslot", stslot);
  add("major", major); add("cl", cl); add("cm", cm); add("cs", cs); add("skip", skip);
  double lo = 0, lom = 0, n = 0;
  for (const auto& w : c.departure().left_out) { lo = std::max(lo, w.support); n += w.support; if (!c.function_words().is_minor(w.text)) lom = std::max(lom, w.support); }
  add("lo", lo); add("lom", lom); add("nlo", n); add("nin", c.departure().brought_in.size());
  return f;
}

FeatureList features_of_change(const Comparison& c, const Change& x) {
  FeatureList f{{"change", 1}};
  const auto add = [&](std::string_view n, double v) { if (v != 0) f.emplace_back(n, v); };
  add("cost", x.cost); add("loss", x.loss); add("hu", x.heard_units); add("su", x.said_units);
  add("start", x.start); add("end", x.end); add("nh", x.heard.size());
  add("slot", c.carries_meaning(x.start, x.end));
  double s = 1, st = 1, smax = 0;
  for (const auto& w : x.heard) { s = std::min(s, c.support(w.arc)); smax = std::max(smax, c.support(w.arc)); st = std::min(st, c.stated(w.arc).value_or(1)); }
  add("support", s); add("smax", smax); add("st", st);
  add("wild", (x.start > 0 && c.is_wild(x.start - 1)) || (x.end < c.size() && c.is_wild(x.end)));
  { const WordRun h = c.heard(x), sd = c.spoken(x.start, x.end); const FunctionWords& w = c.function_words();
    using enum FunctionWords::Class;
    double hm=0, sm=0, hk=0, stf=0;
    for (const auto& t : h) { hm += !w.is_minor(t); hk += !w.is_minor(t) && c.knows(t); for (const auto& u : sd) stf += w.is_statement_form(t, u); }
    for (const auto& t : sd) sm += !w.is_minor(t);
    add("hmajor", hm); add("smajor", sm); add("hknown", hk); add("stf", stf); add("ns", sd.size());
    add("hart", w.count(h, article)); add("sart", w.count(sd, article)); add("hprep", w.count(h, preposition)); add("sprep", w.count(sd, preposition)); add("hfill", w.count(h, filler));
  }
  add("before", x.start > 0 && c.carries_meaning(x.start - 1, x.start));
  add("after", x.end < c.size() && c.carries_meaning(x.end, x.end + 1));
  return f;
}

}  // namespace espalier::detail
