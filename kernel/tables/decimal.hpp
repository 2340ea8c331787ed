// Integers of several limbs, written in decimal.
#pragma once

#include <string>
#include <string_view>

#include "base/base.hpp"

namespace rimhook {

// The integers in `values`, of `limbs` limbs each, with `separator` between them. When `widths`
// is not empty, each integer is padded on the left to its width.
std::string join_decimal(std::span<const Limb> values, int limbs, std::string_view separator,
                         std::span<const std::uint16_t> widths);

}  // namespace rimhook
