// What each threshold would let through, for people and as JSON.
#pragma once

#include <string>
#include <vector>

#include "tuning/threshold.hpp"
#include "tuning/trials.hpp"

namespace espalier::cli {

/// 0 if `whole` is.
double percentage(std::uint64_t part, std::uint64_t whole);

/// The chosen threshold beside some usual ones.
class ThresholdTable {
 public:
  ThresholdTable(const Marks& marks, const MissingMarks& missing, const WrongLimit& limit);

  const Threshold& chosen() const { return chosen_; }
  std::string as_text() const;
  /// Each begins with a comma.
  std::string as_json_members() const;

 private:
  std::string about_missing() const;

  WrongLimit limit_;
  std::size_t candidates_;
  std::size_t tried_;
  Threshold chosen_;
  std::vector<Threshold> rows_;  // rising
};

}  // namespace espalier::cli
