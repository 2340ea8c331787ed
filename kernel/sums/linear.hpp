// Linear algebra on sums, which does not depend on what their partitions stand for.
#pragma once

#include <optional>
#include <variant>

#include "sums/sum.hpp"

namespace rimhook {

Sum sum_of(const Sum& left, const Sum& right);
Sum slice(const Sum& sum, std::int64_t first, std::int64_t last);

// One entry of a matrix that acts on the slots.
struct Share {
    int from, to;
    std::vector<Limb> factor;
};
Sum mixed(const Sum& sum, std::span<const Share> shares, int slots);

// The slots that are not zero throughout.
std::vector<int> live_slots(const Sum& sum);

// The products of the coefficients of each partition. `factors` has one slot.
Sum pointwise(const Sum& sum, const Sum& factors);

// All coefficients added up, as that of the empty partition.
Sum total(const Sum& sum);

// Every number over 2^twos * odd, which has `bits` bits, or else one number that it does not
// divide. `inverse` is that of `odd` modulo 2^64 to the power of its own number of limbs.
std::variant<Sum, Integer> divided(const Sum& sum, int twos, Integer inverse, std::int64_t bits);

struct Numbers {
    std::span<const Limb> limbs;
    std::size_t width;  // limbs in one number

    Integer operator[](std::size_t i) const { return limbs.subspan(i * width, width); }
    std::size_t size() const { return limbs.size() / width; }
};

// Each number of `total` gains its own number of `given`, times the factor, wrapping around.
void add_multiples(std::span<Limb> total, std::size_t limbs, Numbers given, Integer factor);

// total[j] += the sum over i of weights[i] * matrix[i][j]. Each weight has several slots.
void add_rows(Numbers weights, std::size_t slots, Numbers matrix, std::span<Limb> total,
              std::size_t limbs);

}  // namespace rimhook
