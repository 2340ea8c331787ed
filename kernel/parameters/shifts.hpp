// A table of Kostka-Foulkes polynomials. Their moves weigh a power of t, which only shifts a row of
// coefficients, so a whole table is quicker without points.
#pragma once

#include "parameters/lattice.hpp"

namespace rimhook {

// Writes the first `lengths` coefficients of each entry, for one class after another. The steps
// only add, so they are exact modulo the width of a coefficient: 4, 8 or 16 bytes.
void shifted_entries(const Lattice& lattice, std::span<const std::int64_t> lengths, int bytes,
                     std::span<std::byte> out);

}  // namespace rimhook
