// Littlewood-Richardson fillings, counted by content.
#pragma once

#include <optional>

#include "base/base.hpp"

namespace rimhook {

struct Contents {
    int letters;  // parts in each content, padded with zeros
    int limbs;    // limbs in each count
    std::vector<int> parts;
    std::vector<Limb> counts;
};

struct Allowance {
    std::int64_t memory;    // bytes, beyond which bad_alloc is thrown
    std::int64_t fillings;  // of single rows, which are counted down
};

// The expansion of s_start * s_(outer/inner), on the shapes inside `bound`. It is missing if the
// allowance's fillings ran out.
std::optional<Contents> littlewood_richardson(const Parts& outer, const Parts& inner,
                                              const Parts& start, const Parts& bound,
                                              Allowance& allowance);

}  // namespace rimhook
