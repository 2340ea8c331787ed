// The recurrence in the size for normalised Jack characters omega, modulo one prime.
//
// A row at size n is made from the rows of the shapes with one cell fewer. Its columns are those
// of size n - 1 that are still needed, with a part 1 appended, and then new classes with no part 1.
#pragma once

#include "partitions/shapes.hpp"
#include "vectors/residues.hpp"

namespace rimhook {

// Stretches of columns, each from its first to just after its last.
using Stretches = std::vector<std::pair<std::int64_t, std::int64_t>>;

// How the new columns of one size follow from the others. New column i is
//     (lowered[sources[i]] - sum of weight * row[column] over its terms) / divisors[i],
// where `lowered` is the right side of the second relation. The new columns come in stages,
// and the terms of a stage refer to earlier columns only.
struct JackLevel {
    struct Term {
        std::int32_t target, column, weight;
    };
    struct Stage {
        std::int32_t divisor;
        std::vector<std::int32_t> sources;
        std::vector<Term> terms;  // `target` counts from the start of the stage
    };

    JackLevel(std::int64_t old_columns, Stretches carried, std::vector<Stage> stages);

    std::int64_t old_columns;
    std::int64_t columns;
    std::int64_t first_source;
    Stretches carried;
    std::vector<Stage> stages;
};

// Rows of size n - 1 for one prime.
struct JackSource {
    std::int64_t prime;
    Residue alpha;
    Ranks ranks;
    ConstResidues rows;
};

// Writes the rows of these shapes as residues.
void jack_step(const Shapes& shapes, int size, Ranks ranks, const JackLevel& level,
               const JackSource& source, Residues out);

// Writes the `kept` columns of these shapes as integers of `limbs` limbs, after multiplying each
// by a factor. `factors` has one row for each prime.
void jack_finish(const Shapes& shapes, int size, Ranks ranks, const JackLevel& level,
                 const Stretches& kept, const std::vector<JackSource>& sources,
                 ConstResidues factors, int limbs, std::span<Limb> out);

}  // namespace rimhook
