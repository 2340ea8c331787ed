// Changes of basis and products on sparse sums, at any size. Each takes the index of a term apart
// while it builds the new one, and merges the terms that have come to the same state.
// All throw bad_alloc when their states would take more than `memory` bytes.
#pragma once

#include "sums/sum.hpp"

namespace rimhook {

// The Jacobi-Trudi determinant, expanded by special rim hooks (Egecioglu and Remmel).
Sum schur_to_complete(const Sum& sum, std::int64_t memory);
// The transpose of that.
Sum monomial_to_schur(const Sum& sum, std::int64_t memory);
// Murnaghan and Nakayama's rule, on shapes of at most so many rows.
Sum power_to_schur(const Sum& sum, int rows, std::int64_t memory);
Sum power_to_monomial(const Sum& sum, int rows, std::int64_t memory);
// From the monomial functions times the factorials of their multiplicities.
Sum augmented_to_power(const Sum& sum, std::int64_t memory);

// In each product the right factor has one slot.
Sum monomial_product(const Sum& left, const Sum& right, std::int64_t memory);
// In a basis whose elements multiply by joining their parts.
Sum joined_product(const Sum& left, const Sum& right, std::int64_t memory);

// Removes rim hooks, or else horizontal strips, of these sizes in turn. It stops early once it has
// made more than `effort` moves, and gives what is left and the number of sizes that it has used.
std::pair<Sum, int> remove_strips(const Sum& sum, std::span<const int> sizes, bool rim_hooks,
                                  std::int64_t effort, std::int64_t memory);

}  // namespace rimhook
