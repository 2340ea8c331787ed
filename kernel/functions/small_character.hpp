// One ordinary character value of a small degree, with no index to set up.
#pragma once

#include "base/base.hpp"

namespace rimhook {

// A value is at most sqrt(56!) < 2^125 in size, and the beads of a shape fit 57 bits.
constexpr int small_character_limit = 56;

// Both are partitions of one size up to the limit, with decreasing parts.
Int128 small_character(std::span<const int> shape, std::span<const int> cycle_type);

}  // namespace rimhook
