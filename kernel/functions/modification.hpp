// The modification rules, which write the universal characters of O(N) and Sp(N) in irreducible
// ones.
#pragma once

#include "sums/sum.hpp"

namespace rimhook {

Sum modified(const Sum& sum, int size, bool symplectic);

}  // namespace rimhook
