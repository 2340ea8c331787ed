// Integers of a fixed number of limbs, which wrap around like the built-in unsigned types.
#pragma once

#include <array>

#include "simd.hpp"

namespace rimhook {

template <int Limbs>
struct Wide {
    std::array<Limb, Limbs> limbs;

    // Adds `other`, or subtracts it when `mask` is all ones.
    RIMHOOK_INLINE void add(const Wide& other, Limb mask = 0) {
        UInt128 carry = mask & 1;
        for (int i = 0; i < Limbs; ++i) {
            carry += UInt128{limbs[i]} + (other.limbs[i] ^ mask);
            limbs[i] = static_cast<Limb>(carry);
            carry >>= 64;
        }
    }
};

RIMHOOK_INLINE inline Limb sign_mask(Limb top) {
    return static_cast<Limb>(static_cast<std::int64_t>(top) >> 63);
}

// Adds factor * value to `total`, wrapping around. Both have the same number of limbs.
inline void add_multiple(std::span<Limb> total, std::span<const Limb> value, std::int64_t factor) {
    Int128 carry = 0;
    for (std::size_t i = 0; i < total.size(); ++i) {
        carry += Int128{value[i]} * factor + total[i];
        total[i] = static_cast<Limb>(carry);
        carry >>= 64;
    }
}

}  // namespace rimhook
