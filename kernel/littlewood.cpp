// The skew shape is filled row by row. Two partial fillings have the same continuations when they
// agree in content and in the part of their last row that lies over the next, so they are merged.
#include "littlewood.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace rimhook {
namespace {

// An open-addressing map from keys of `words` limbs to counts of `limbs` limbs.
class States {
  public:
    States(int words, int limbs, std::int64_t memory)
        : words_(words), stride_(words + limbs), memory_(memory), slots_(16) {}

    std::int64_t size() const { return length(records_) / stride_; }
    std::span<const Limb> key(std::int64_t i) const { return {&records_[i * stride_], words_}; }
    std::span<const Limb> count(std::int64_t i) const {
        return {&records_[i * stride_ + words_], stride_ - words_};
    }

    // Returns false when the sum no longer fits a signed count.
    bool add(std::span<const Limb> key, std::span<const Limb> count) {
        const Limb code = hash(key);
        for (std::size_t at = code & (slots_.size() - 1);; at = (at + 1) & (slots_.size() - 1)) {
            Slot& slot = slots_[at];
            if (slot.position == 0) {
                records_.insert(records_.end(), key.begin(), key.end());
                records_.insert(records_.end(), count.begin(), count.end());
                slot = {static_cast<std::uint32_t>(code), ++filled_};
                if (2 * std::size_t{filled_} > slots_.size()) grow();
                return true;
            }
            if (slot.code != static_cast<std::uint32_t>(code)) continue;
            Limb* const record = &records_[(slot.position - 1) * stride_];
            Limb differs = 0;
            for (std::size_t i = 0; i < words_; ++i) differs |= record[i] ^ key[i];
            if (differs != 0) continue;
            UInt128 carry = 0;
            for (std::size_t i = 0; i < count.size(); ++i) {
                carry += UInt128{record[words_ + i]} + count[i];
                record[words_ + i] = static_cast<Limb>(carry);
                carry >>= 64;
            }
            return record[stride_ - 1] >> 63 == 0;
        }
    }

  private:
    struct Slot {
        std::uint32_t code, position;  // position counts from 1, and 0 marks a free slot
    };

    static Limb hash(std::span<const Limb> key) {
        Limb code = 0;
        for (const Limb word : key) {
            const UInt128 product = UInt128{code ^ word} * 0x9e3779b97f4a7c15;
            code = static_cast<Limb>(product >> 64) ^ static_cast<Limb>(product);
        }
        return code;
    }

    void grow() {
        const auto bytes = static_cast<std::int64_t>(slots_.size() * (24 + 16 * stride_));
        if (bytes > memory_ || slots_.size() >> 31) throw std::bad_alloc();
        std::vector<Slot> larger(2 * slots_.size());
        for (const Slot slot : slots_) {
            if (slot.position == 0) continue;
            std::size_t at = slot.code & (larger.size() - 1);
            while (larger[at].position != 0) at = (at + 1) & (larger.size() - 1);
            larger[at] = slot;
        }
        slots_.swap(larger);
    }

    std::size_t words_, stride_;
    std::int64_t memory_;
    std::uint32_t filled_ = 0;
    std::vector<Slot> slots_;
    std::vector<Limb> records_;
};

// A key packs two fields for each letter a: its count so far, and the last column of the next
// row that may hold a letter up to a. A field is an unsigned type that holds every part.
template <class Field>
class Filler {
  public:
    Filler(const Parts& outer, const Parts& inner, const Parts& bound, int limbs,
           std::int64_t memory)
        : outer_(outer),
          inner_(inner),
          bound_(bound),
          letters_(static_cast<int>(bound.size())),
          words_((2 * letters_ + per_word - 1) / per_word),
          limbs_(limbs),
          memory_(memory),
          next_(words_, limbs, memory),
          content_(letters_),
          reach_(letters_),
          room_(letters_ + 1),
          most_(letters_),
          keys_((letters_ + 1) * words_) {}

    std::optional<Contents> run(const Parts& start) {
        std::vector<Limb> key(words_), one(limbs_);
        one[0] = 1;
        for (int a = 0; a < letters_; ++a) put(key, a, start[a], outer_.empty() ? 0 : outer_[0]);
        next_.add(key, one);
        for (row_ = 0; row_ < length(outer_); ++row_) {
            const States states = std::exchange(next_, States(words_, limbs_, memory_));
            const bool last = row_ + 1 == length(outer_);
            low_ = last ? 0 : inner_[row_ + 1];
            high_ = last ? 0 : outer_[row_ + 1];
            for (std::int64_t i = 0; i < states.size(); ++i) {
                count_ = states.count(i);
                unpack(states.key(i));
                place(0, inner_[row_]);
                if (overflowed_) return std::nullopt;
            }
        }
        Contents result{letters_, limbs_, {}, {}};
        for (std::int64_t i = 0; i < next_.size(); ++i) {
            for (int a = 0; a < letters_; ++a) result.parts.push_back(get(next_.key(i), 2 * a));
            result.counts.insert(result.counts.end(), next_.count(i).begin(), next_.count(i).end());
        }
        return result;
    }

  private:
    static constexpr int bits = 8 * sizeof(Field), per_word = 64 / bits;

    static int get(std::span<const Limb> key, unsigned field) {
        return static_cast<int>(
            static_cast<Field>(key[field / per_word] >> (field % per_word * bits)));
    }
    static void put(std::span<Limb> key, unsigned letter, int count, int reach) {
        const Limb both = static_cast<Limb>(count) | static_cast<Limb>(reach) << bits;
        key[2 * letter / per_word] |= both << (2 * letter % per_word * bits);
    }

    void unpack(std::span<const Limb> key) {
        for (int a = 0; a < letters_; ++a) {
            content_[a] = get(key, 2 * a);
            reach_[a] = get(key, 2 * a + 1);
            // The reading word stays a lattice word, and the content stays inside the bound.
            most_[a] = std::min(bound_[a], a == 0 ? bound_[0] : content_[a - 1]) - content_[a];
        }
        for (int a = letters_ - 1; a >= 0; --a) room_[a] = room_[a + 1] + most_[a];
    }

    // The letters below `letter` fill the row up to `column`.
    void place(int letter, int column) {
        const std::span<Limb> key(&keys_[letter * words_], words_);
        if (letter == letters_) {
            if (++steps_ % 65536 == 0) poll_interrupt();
            overflowed_ |= !next_.add(key, count_);
            return;
        }
        const int end = outer_[row_];
        const int least = static_cast<int>(std::max<std::int64_t>(column, end - room_[letter + 1]));
        const int most = std::min({end, std::max(reach_[letter], column), column + most_[letter]});
        const int reach = std::min(std::max(column, low_), high_);
        const std::span<Limb> longer(key.data() + words_, words_);
        for (int stop = least; stop <= most; ++stop) {
            for (int i = 0; i < words_; ++i) longer[i] = key[i];
            put(longer, letter, content_[letter] + stop - column, reach);
            place(letter + 1, stop);
        }
    }

    const Parts &outer_, &inner_, &bound_;
    const int letters_, words_, limbs_;
    const std::int64_t memory_;
    States next_;
    Parts content_, reach_;
    std::vector<std::int64_t> room_;  // cells that the letters from each one on can still take
    Parts most_;
    std::vector<Limb> keys_;  // the key so far, at each depth
    std::span<const Limb> count_;
    int row_ = 0, low_ = 0, high_ = 0;
    std::uint32_t steps_ = 0;
    bool overflowed_ = false;
};

Parts padded(const Parts& parts, const Parts& around) {
    require(parts.size() <= around.size(), "a shape does not fit inside another");
    Parts result = parts;
    result.resize(around.size());
    for (std::size_t i = 0; i < result.size(); ++i) {
        require(result[i] >= 0 && result[i] <= around[i], "a shape does not fit inside another");
        require(i == 0 || (result[i] <= result[i - 1] && around[i] <= around[i - 1]),
                "parts must decrease");
    }
    return result;
}

}  // namespace

Contents littlewood_richardson(const Parts& outer, const Parts& inner, const Parts& start,
                               const Parts& bound, std::int64_t memory) {
    const Parts hole = padded(inner, outer), first = padded(start, bound);
    // The recursion is as deep as there are letters, and two parts must add up within an int.
    require(!bound.empty() && bound.size() <= 2000, "the bound needs 1 to 2000 rows");
    const int largest = std::max(bound[0], outer.empty() ? 0 : outer[0]);
    require(largest < 1 << 30, "a part is too large");
    // Counts only grow, so an overflow is always seen, and the work is redone twice as wide.
    for (int limbs = 1;; limbs *= 2) {
        auto result = largest < 1 << 8
                          ? Filler<std::uint8_t>(outer, hole, bound, limbs, memory).run(first)
                          : Filler<std::uint32_t>(outer, hole, bound, limbs, memory).run(first);
        if (result) return std::move(*result);
    }
}

}  // namespace rimhook
