// Between sparse sums of integers and dense vectors of residues.
#pragma once

#include "base/team.hpp"
#include "partitions/shapes.hpp"
#include "sums/sum.hpp"
#include "vectors/residues.hpp"

namespace rimhook {

Residue residue_of(Integer x, const Modulus& modulus);

// The ranks of the terms in ascending order, which is the reverse of their own. All must have this
// size and belong to the set.
void ranks_of(const Sum& sum, const Shapes& shapes, int size, std::span<Rank> out);

// The coefficients in that order. Each lane takes the slot that `slots` names for it.
void residues_of(const Sum& sum, const Lanes& lanes, std::span<const int> slots, Residues out);

// A vector with any number of residues for each shape.
struct Planes {
    ConstResidues values;
    int lanes;
};

// The integers of `limbs` limbs whose residues these are. Taken together, the lanes go through the
// primes for the first slot, then for the second, and so on; any after the last slot are ignored.
Sum lifted_sum(const Shapes& shapes, int size, const std::vector<Planes>& vectors,
               const std::vector<std::int64_t>& primes, int slots, int limbs, Team& team);

// From one coefficient for each shape, by rank.
Sum dense_sum(const Shapes& shapes, int size, std::span<const Limb> values, int slots, int limbs);

}  // namespace rimhook
