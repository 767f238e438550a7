// The options that `tune` can vary: where each starts, and what is tried for it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parse_flags.hpp"
#include "scoring/coordinate_search.hpp"

namespace espalier::cli {

using Knob = const detail::Option*;

std::vector<std::string_view> knob_names();
/// By its flag's name. Throws `usage_error`.
Knob to_knob(const std::string& name);

/// One axis of the search for each knob.
class Knobs {
 public:
  /// With none `chosen`, those that suit the options and the input. `header` is the lattices' own.
  /// Throws `usage_error` for one that could have no effect.
  Knobs(std::vector<Knob> chosen, const ParseFlags& flags, const ParseOptions& options,
        const Scales& header, bool of_matrices);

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
  std::optional<RepairOptions> given_costs_;
};

}  // namespace espalier::cli
