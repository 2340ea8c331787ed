// The hash of the kernel's own tables, which takes a key one word at a time.
#pragma once

#include "base/base.hpp"

namespace rimhook {

class WordHash {
  public:
    explicit WordHash(Limb seed = 0) : state_(seed) {}

    void absorb(Limb word) {
        const UInt128 product = UInt128{state_ ^ word} * golden_ratio;
        state_ = static_cast<Limb>(product >> 64) ^ static_cast<Limb>(product);
    }

    std::uint32_t value() const { return static_cast<std::uint32_t>(state_ ^ state_ >> 32); }

  private:
    static constexpr Limb golden_ratio = 0x9e3779b97f4a7c15;
    Limb state_;
};

}  // namespace rimhook
