// Littlewood-Richardson fillings, counted by content.
#pragma once

#include "base/base.hpp"

namespace rimhook {

struct Contents {
    int letters;  // parts in each content, padded with zeros
    int limbs;    // limbs in each count
    std::vector<int> parts;
    std::vector<Limb> counts;
};

// The expansion of s_start * s_(outer/inner), on the shapes inside `bound`. Throws bad_alloc
// when its states would take more than `memory` bytes.
Contents littlewood_richardson(const Parts& outer, const Parts& inner, const Parts& start,
                               const Parts& bound, std::int64_t memory);

}  // namespace rimhook
