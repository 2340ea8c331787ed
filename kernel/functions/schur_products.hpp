// Products and skewing of sums of Schur functions, one pair of shapes at a time.
#pragma once

#include <optional>

#include "functions/littlewood.hpp"
#include "sums/sum.hpp"

namespace rimhook {

// In each the right factor has one slot. The result is missing if the allowance's fillings ran out.

// On the shapes with at most so many rows and columns.
std::optional<Sum> schur_product(const Sum& left, const Sum& right, int rows, int columns,
                                 Allowance allowance);
// The adjoint of multiplying by `right`, applied to `left`.
std::optional<Sum> schur_skew(const Sum& left, const Sum& right, Allowance allowance);

// s_start * s_(outer/inner), on the shapes inside `bound`.
Sum skew_product(const Parts& outer, const Parts& inner, const Parts& start, const Parts& bound,
                 std::int64_t memory);

// Weyl's inequalities: row i + j of a shape in the product is at most left[i] + right[j].
Parts product_bound(const Parts& left, const Parts& right);

}  // namespace rimhook
