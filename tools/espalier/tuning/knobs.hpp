// The settings that `tune` can vary: their names, where they start, and what is tried for each.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "espalier/options.hpp"
#include "scoring/coordinate_search.hpp"

namespace espalier::cli {

enum class Knob : std::uint8_t {
  lm_scale,
  word_penalty,
  grammar_scale,
  acoustic_scale,
  lambda,
  blank_penalty,
  missing_cost,
  extra_cost,
  near_cost,
  change_cost,
  score_weight,
};

/// By its flag's name. Throws `usage_error`.
Knob to_knob(const std::string& name);

/// One axis of the search for each knob.
class Knobs {
 public:
  /// With none `chosen`, those that suit the options and the input. `header` is the lattices' own.
  /// Throws `usage_error` for one that could have no effect.
  Knobs(std::vector<Knob> chosen, const ParseOptions& options, const Scales& header,
        bool of_matrices);

  const std::vector<Axis>& axes() const { return axes_; }
  const Point& start() const { return start_; }
  void set(const Point& point, ParseOptions& options) const;

  /// A cost of repair that is still at its default has no flag, and is null in JSON.
  std::string as_flags(const Point& point) const;
  /// Each ends in a comma.
  std::string as_json_members(const Point& point) const;

 private:
  std::vector<Knob> knobs_;
  std::vector<Axis> axes_;
  Point start_;
};

}  // namespace espalier::cli
