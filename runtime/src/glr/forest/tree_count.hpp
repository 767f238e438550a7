// Counts the trees in a forest without listing them (inside scores in the counting semiring).
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <functional>
#include <span>
#include <string>

#include "forest/sppf.hpp"
#include "support/meter.hpp"

namespace espalier::detail {

using BigCount = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                               boost::multiprecision::et_off>;

/// In decimal, or "infinite". A leaf counts once for each of the `paths` that it stands for.
std::string count_trees(const Sppf& forest, std::span<const SppfId> roots,
                        const std::function<BigCount(HypoId)>& paths, Meter& meter);

}  // namespace espalier::detail
