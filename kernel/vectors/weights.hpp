// Power series in a few variables, on a box of exponents.
#pragma once

#include "vectors/residues.hpp"

namespace rimhook {

// total += scalar * monomial * series, within the box. The last side is the innermost. If the two
// are one array, this divides it by 1 - scalar * monomial.
void add_shifted(const Lanes& lanes, std::span<const std::int64_t> sides,
                 std::span<const std::int64_t> monomial, ConstResidues scalar, ConstResidues series,
                 Residues total);

// For each start and each row of `shifts`, both arrays give a number: the sum of sign * entry at
// start + shift, modulo 2^64. This is the sum of the products of the two numbers, in three limbs.
std::array<Limb, 3> paired_sums(std::span<const Limb> left, std::span<const Limb> right,
                                Ranks starts, Ranks shifts, Ranks signs);

}  // namespace rimhook
