#include "tuning/knobs.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "command_line.hpp"

namespace espalier::cli {
namespace {

const std::vector<std::string_view> kKnobNames = {"lm-scale",       "word-penalty", "grammar-scale",
                                                  "acoustic-scale", "lambda",       "blank-penalty",
                                                  "missing-cost",   "extra-cost",   "near-cost",
                                                  "change-cost",    "score-weight"};

/// Stands for a cost that is left to the library's default. No real cost is negative.
constexpr double kUnset = -1;

std::string_view name_of(Knob knob) { return kKnobNames[static_cast<std::size_t>(knob)]; }
bool is_of_repair(Knob knob) { return knob >= Knob::missing_cost; }
bool is_unset(Knob knob, double value) { return is_of_repair(knob) && value == kUnset; }

std::optional<double> RepairOptions::*cost_of(Knob knob) {
  switch (knob) {
    case Knob::missing_cost: return &RepairOptions::missing_cost;
    case Knob::extra_cost: return &RepairOptions::extra_cost;
    case Knob::near_cost: return &RepairOptions::near_cost;
    case Knob::change_cost: return &RepairOptions::change_cost;
    default: return &RepairOptions::score_weight;
  }
}

/// Exact search heeds only the ratios of the weights, and of the costs, so one of each can stay.
std::vector<Knob> usual_knobs(const ParseOptions& options, bool of_matrices) {
  using enum Knob;
  if (of_matrices && options.scoring.model) return {blank_penalty, lm_scale, word_penalty};
  if (of_matrices) return {blank_penalty};
  if (options.repair) return {missing_cost, near_cost, change_cost, score_weight};
  if (options.strategy == SearchStrategy::beam)
    return {lm_scale, word_penalty, grammar_scale, lambda};
  return {lm_scale, word_penalty, grammar_scale};
}

double value_of(Knob knob, const ParseOptions& options, const Scales& header) {
  const Scales& scales = options.scoring.scales;
  const double language = scales.language.value_or(header.language.value_or(1));
  switch (knob) {
    case Knob::lm_scale: return language;
    case Knob::word_penalty: return scales.word_penalty.value_or(header.word_penalty.value_or(0));
    case Knob::grammar_scale: return options.scoring.grammar_scale;
    case Knob::acoustic_scale: return scales.acoustic.value_or(header.acoustic.value_or(1));
    case Knob::lambda: return options.beam.lambda.value_or(language * BeamOptions::kLambdaPerScale);
    case Knob::blank_penalty: return options.ctc.blank_penalty;
    default: return (options.repair.value_or(RepairOptions()).*cost_of(knob)).value_or(kUnset);
  }
}

/// Weights are spread around `unit`, the acoustic scale.
Axis axis_of(Knob knob, double unit) {
  if (knob == Knob::acoustic_scale) return {{0.02, 0.05, 0.1, 0.2, 0.5, 1, 2}};
  if (knob == Knob::blank_penalty) return {{-2, -1, 0, 1, 2, 3, 4, 6, 8}};
  if (knob == Knob::score_weight) return {{0.05, 0.1, 0.25, 0.5, 1, 2}};
  if (is_of_repair(knob)) return {{0.4, 0.6, 0.8, 1, 1.4, 2}};
  Axis axis{{0, 0.5, 1, 2, 4, 8, 12, 16, 24, 32}};
  if (knob == Knob::lambda) axis.spread = {0, 0.03, 0.06, 0.125, 0.25, 0.5, 1, 2, 4, 8};
  if (knob == Knob::word_penalty) axis.spread = {-64, -32, -16, -8, -4, -1, 0, 1, 4, 8, 16, 32};
  for (double& value : axis.spread) value = std::stod(fmt::format("{:.3g}", value * unit));
  return axis;
}

}  // namespace

Knob to_knob(const std::string& name) { return static_cast<Knob>(to_choice(name, kKnobNames)); }

Knobs::Knobs(std::vector<Knob> chosen, const ParseOptions& options, const Scales& header,
             bool of_matrices)
    : knobs_(chosen.empty() ? usual_knobs(options, of_matrices) : std::move(chosen)) {
  const double acoustic = value_of(Knob::acoustic_scale, options, header);
  for (const Knob knob : knobs_) {
    if (is_of_repair(knob) && !options.repair)
      throw usage_error(fmt::format("--vary {} has no effect without --repair", name_of(knob)));
    if (knob == Knob::blank_penalty && !of_matrices)
      throw usage_error("--vary blank-penalty has no effect without --tokens");
    axes_.push_back(axis_of(knob, acoustic > 0 ? acoustic : 1));
    start_.push_back(value_of(knob, options, header));
  }
}

void Knobs::set(const Point& point, ParseOptions& options) const {
  for (std::size_t i = 0; i < knobs_.size(); ++i) {
    const double value = point[i];
    switch (knobs_[i]) {
      case Knob::lm_scale: options.scoring.scales.language = value; break;
      case Knob::word_penalty: options.scoring.scales.word_penalty = value; break;
      case Knob::grammar_scale: options.scoring.grammar_scale = value; break;
      case Knob::acoustic_scale: options.scoring.scales.acoustic = value; break;
      case Knob::lambda: options.beam.lambda = value; break;
      case Knob::blank_penalty: options.ctc.blank_penalty = value; break;
      default:
        if (!options.repair) break;
        *options.repair.*cost_of(knobs_[i]) = value == kUnset ? std::nullopt : std::optional(value);
    }
  }
}

std::string Knobs::as_flags(const Point& point) const {
  std::string text;
  for (std::size_t i = 0; i < knobs_.size(); ++i) {
    if (is_unset(knobs_[i], point[i])) continue;
    text += fmt::format("{}--{} {}", text.empty() ? "" : " ", name_of(knobs_[i]), point[i]);
  }
  return text;
}

std::string Knobs::as_json_members(const Point& point) const {
  std::string text;
  for (std::size_t i = 0; i < knobs_.size(); ++i) {
    std::string name(name_of(knobs_[i]));
    std::ranges::replace(name, '-', '_');
    text += fmt::format("\"{}\":{},", name,
                        is_unset(knobs_[i], point[i]) ? "null" : fmt::format("{}", point[i]));
  }
  return text;
}

}  // namespace espalier::cli
