#include "tuning/knobs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "command_line.hpp"

namespace espalier::cli {
namespace {

using namespace detail::option;

constexpr std::array kKnobs{&kLmScale,  &kWordPenalty,  &kGrammarScale, &kAcousticScale,
                            &kLambda,   &kBlankPenalty, &kMissingCost,  &kExtraCost,
                            &kNearCost, &kChangeCost,   &kScoreWeight};

/// Stands for a cost that is left to the library's default. No real cost is negative.
constexpr double kUnset = -1;

bool is_of_repair(Knob knob) { return knob->part_of == &kRepair; }
bool is_unset(Knob knob, double value) { return is_of_repair(knob) && value == kUnset; }

/// Exact search heeds only the ratios of the weights, and of the costs, so one of each can stay.
std::vector<Knob> usual_knobs(const ParseOptions& options, bool of_matrices) {
  if (of_matrices && options.scoring.model) return {&kBlankPenalty, &kLmScale, &kWordPenalty};
  if (of_matrices) return {&kBlankPenalty};
  if (options.repair) return {&kMissingCost, &kNearCost, &kChangeCost, &kScoreWeight};
  if (options.strategy == SearchStrategy::beam)
    return {&kLmScale, &kWordPenalty, &kGrammarScale, &kLambda};
  return {&kLmScale, &kWordPenalty, &kGrammarScale};
}

double value_of(Knob knob, const ParseFlags& flags, const Scales& header) {
  const double language = flags.given(kLmScale).value_or(kLmScale(header.language));
  const double usual = knob == &kLmScale         ? language
                       : knob == &kAcousticScale ? kAcousticScale(header.acoustic)
                       : knob == &kWordPenalty   ? kWordPenalty(header.word_penalty)
                       : knob == &kLambda        ? language * BeamOptions::kLambdaPerScale
                       : is_of_repair(knob)      ? kUnset
                                                 : knob->usual.value_or(0);
  return flags.given(*knob).value_or(usual);
}

/// Weights are spread around `unit`, the acoustic scale.
Axis axis_of(Knob knob, double unit) {
  if (knob == &kAcousticScale) return {{0.02, 0.05, 0.1, 0.2, 0.5, 1, 2}};
  if (knob == &kBlankPenalty) return {{-2, -1, 0, 1, 2, 3, 4, 6, 8}};
  if (knob == &kScoreWeight) return {{0.05, 0.1, 0.25, 0.5, 1, 2}};
  if (is_of_repair(knob)) return {{0.4, 0.6, 0.8, 1, 1.4, 2}};
  Axis axis{{0, 0.5, 1, 2, 4, 8, 12, 16, 24, 32}};
  if (knob == &kLambda) axis.spread = {0, 0.03, 0.06, 0.125, 0.25, 0.5, 1, 2, 4, 8};
  if (knob == &kWordPenalty) axis.spread = {-64, -32, -16, -8, -4, -1, 0, 1, 4, 8, 16, 32};
  for (double& value : axis.spread) value = std::stod(fmt::format("{:.3g}", value * unit));
  return axis;
}

}  // namespace

std::vector<std::string_view> knob_names() {
  std::vector<std::string_view> names(kKnobs.size());
  std::ranges::transform(kKnobs, names.begin(), &detail::Option::name);
  return names;
}

Knob to_knob(const std::string& name) { return kKnobs.at(to_choice(name, knob_names())); }

Knobs::Knobs(std::vector<Knob> chosen, const ParseFlags& flags, const ParseOptions& options,
             const Scales& header, bool of_matrices)
    : knobs_(chosen.empty() ? usual_knobs(options, of_matrices) : std::move(chosen)),
      given_costs_(options.repair) {
  const double acoustic = value_of(&kAcousticScale, flags, header);
  for (const Knob knob : knobs_) {
    if (is_of_repair(knob) && !options.repair)
      throw usage_error(fmt::format("--vary {} has no effect without --repair", knob->name));
    if (knob == &kBlankPenalty && !of_matrices)
      throw usage_error("--vary blank-penalty has no effect without --tokens");
    axes_.push_back(axis_of(knob, acoustic > 0 ? acoustic : 1));
    start_.push_back(value_of(knob, flags, header));
  }
}

void Knobs::set(const Point& point, ParseOptions& options) const {
  detail::NamedOptions named{std::move(options)};
  named.parse.repair = given_costs_;
  for (std::size_t i = 0; i < knobs_.size(); ++i) {
    if (!is_unset(knobs_[i], point[i])) named.set(knobs_[i]->name, point[i]);
  }
  options = std::move(named.parse);
}

std::string Knobs::as_flags(const Point& point) const {
  std::string text;
  for (std::size_t i = 0; i < knobs_.size(); ++i) {
    if (is_unset(knobs_[i], point[i])) continue;
    text += fmt::format("{}--{} {}", text.empty() ? "" : " ", knobs_[i]->name, point[i]);
  }
  return text;
}

std::string Knobs::as_json_members(const Point& point) const {
  std::string text;
  for (std::size_t i = 0; i < knobs_.size(); ++i) {
    std::string name(knobs_[i]->name);
    std::ranges::replace(name, '-', '_');
    text += fmt::format("\"{}\":{},", name,
                        is_unset(knobs_[i], point[i]) ? "null" : fmt::format("{}", point[i]));
  }
  return text;
}

}  // namespace espalier::cli
