// From log odds to a chance.
#pragma once

#include <cmath>

namespace espalier::detail {

inline double logistic(double log_odds) { return 1 / (1 + std::exp(-log_odds)); }

}  // namespace espalier::detail
