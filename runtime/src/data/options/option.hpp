// An option's name, range and default, which C++, C, Python and the program all take from here.
#pragma once

#include <optional>
#include <string_view>

namespace espalier::detail {

struct Option {
  /// Inclusive.
  struct Range {
    double least;
    double most;
    bool is_whole = false;
  };

  /// Returns the value. Throws `Error` if it is out of range.
  double checked(double value) const;
  /// The value that was given, checked, or else the default.
  double operator()(std::optional<double> given) const {
    return given ? checked(*given) : usual.value_or(0);
  }
  bool is_switch() const { return placeholder.empty(); }

  std::string_view name;
  std::string_view placeholder;  ///< For the value, in help.
  Range range;
  std::optional<double> usual;  ///< Nothing if `help` tells the default.
  std::string_view help;
  const Option* part_of = nullptr;  ///< The switch that setting this turns on.
};

}  // namespace espalier::detail
