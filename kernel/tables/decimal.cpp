#include "tables/decimal.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>

#include "base/integers.hpp"

namespace rimhook {
namespace {

constexpr int group_digits = 19;
constexpr Limb group = 10'000'000'000'000'000'000ULL;

// Writes a magnitude, which it overwrites, and returns the end of the text.
char* write_magnitude(std::span<Limb> magnitude, std::vector<Limb>& groups, char* text) {
    groups.clear();
    while (true) {
        while (magnitude.size() > 1 && magnitude.back() == 0) {
            magnitude = magnitude.first(magnitude.size() - 1);
        }
        if (magnitude.size() == 1) break;
        groups.push_back(divide_by(magnitude, group));
    }
    text = std::to_chars(text, text + group_digits + 1, magnitude[0]).ptr;
    for (auto it = groups.rbegin(); it != groups.rend(); ++it, text += group_digits) {
        char digits[group_digits];
        char* const end = std::to_chars(digits, digits + group_digits, *it).ptr;
        std::copy(digits, end, std::fill_n(text, group_digits - (end - digits), '0'));
    }
    return text;
}

}  // namespace

std::string join_decimal(std::span<const Limb> values, int limbs, std::string_view separator,
                         std::span<const std::uint16_t> widths) {
    require(limbs >= 1 && values.size() % limbs == 0, "the limbs do not make whole integers");
    require(widths.empty() || widths.size() * limbs == values.size(), "one width per integer");
    const std::size_t padding = std::accumulate(widths.begin(), widths.end(), std::size_t{0});
    // A limb has at most 20 digits, and one more byte holds the sign.
    std::string text(values.size() / limbs * (20 * limbs + 1 + separator.size()) + padding, '\0');
    char* end = text.data();
    std::vector<Limb> magnitude(limbs), groups;
    for (std::size_t at = 0; at < values.size(); at += limbs) {
        if (at > 0) end = std::ranges::copy(separator, end).out;
        const Limb mask = sign_mask(values[at + limbs - 1]);
        char* const begin = end;
        *end = '-';
        end += mask & 1;
        UInt128 carry = mask & 1;
        for (int i = 0; i < limbs; ++i) {
            carry += values[at + i] ^ mask;
            magnitude[i] = static_cast<Limb>(carry);
            carry >>= 64;
        }
        end = write_magnitude(magnitude, groups, end);
        if (!widths.empty() && end - begin < widths[at / limbs]) {
            char* const padded = begin + widths[at / limbs];
            std::fill(begin, std::copy_backward(begin, end, padded), ' ');
            end = padded;
        }
    }
    text.resize(end - text.data());
    return text;
}

}  // namespace rimhook
