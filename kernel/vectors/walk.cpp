#include "vectors/walk.hpp"

#include "partitions/strips.hpp"

namespace rimhook {

PowerSums::PowerSums(Shapes shapes, const std::vector<std::int64_t>& primes,
                     std::int64_t cache_bytes)
    : shapes_(std::move(shapes)),
      lanes_(primes),
      cache_(cache_bytes),
      seen_((shapes_.size() + 1) * (shapes_.size() + 1)) {
    // Strips of one length begin in different rows and columns, so a step sums no more terms than
    // that, beside the value that it adds to. A row has two bars at most, each of weight up to 2.
    int terms = std::min(shapes_.rows(), shapes_.width(0));
    if (shapes_.kind() == Kind::strict) terms = std::min(2 * terms, shapes_.size());
    require(terms + 2 < exact_terms, "the shapes are too large for a dense walk");
}

// The moves as a flat list, once they are wanted a second time. Lists too large to be kept beside
// many others are never made, since generating the moves costs about as much as listing them.
std::shared_ptr<const PowerSums::Pairs> PowerSums::listed(int size, int k) {
    const Rank shapes = std::max(shapes_.count(size), shapes_.count(size - k));
    if (shapes > std::min<Rank>(cache_.budget() / 4096, 1 << 30)) return nullptr;
    if (!seen_[size * (shapes_.size() + 1) + k].exchange(true)) return nullptr;
    return cache_.get(size, k, [&] {
        Pairs pairs;
        for_each_strip(shapes_, size, k, [&](Rank large, Rank small, Rank count, bool negative) {
            for (Rank i = 0; i < count; ++i) {
                pairs.by_sign[negative].push_back(
                    {static_cast<std::uint32_t>(large + i), static_cast<std::uint32_t>(small + i)});
            }
        });
        for (auto& list : pairs.by_sign) list.shrink_to_fit();
        return pairs;
    });
}

template <bool Up>
void PowerSums::apply(int size, int k, ConstResidues from, Residues to) {
    require(k >= 1 && length(Up ? to : from) == residues(size) &&
                length(Up ? from : to) == residues(size - k),
            "a vector has the wrong length");
    if (from.empty() || to.empty()) return;
    if (to.size() > 1024) poll_interrupt();
    const auto pairs = listed(size, k);
    lanes_.with_count([&](auto count) {
        static constexpr int lanes = decltype(count)::value;
        const auto add = [source = from.data(), target = to.data()](Rank large, Rank small,
                                                                    double sign) RIMHOOK_INLINE {
            const Residue* __restrict const x = source + lanes * (Up ? small : large);
            Residue* __restrict const sum = target + lanes * (Up ? large : small);
            Residue sums[lanes];
            for (int lane = 0; lane < lanes; ++lane) sums[lane] = sum[lane] + sign * x[lane];
            for (int lane = 0; lane < lanes; ++lane) sum[lane] = sums[lane];
        };
        if (pairs) {
            vectorised([&](auto) RIMHOOK_INLINE {
                for (const Pair pair : pairs->by_sign[0]) add(pair.large, pair.small, 1);
                for (const Pair pair : pairs->by_sign[1]) add(pair.large, pair.small, -1);
            });
        } else {
            for_each_strip(shapes_, size, k, [&](Rank large, Rank small, Rank run, bool negative) {
                const double sign = 1 - 2 * negative;
                for (Rank i = 0; i < run; ++i) add(large + i, small + i, sign);
            });
        }
    });
    lanes_.reduce(to);
}

void PowerSums::raise(int size, int k, ConstResidues small, Residues large) {
    apply<true>(size, k, small, large);
}

void PowerSums::lower(int size, int k, ConstResidues large, Residues small) {
    std::ranges::fill(small, 0);
    apply<false>(size, k, large, small);
}

Walk::Walk(std::shared_ptr<PowerSums> sums, std::shared_ptr<const Shapes> classes, int start_size,
           ConstResidues start, int dilation)
    : sums_(std::move(sums)),
      classes_(std::move(classes)),
      start_size_(start_size),
      dilation_(dilation),
      ladder_(classes_->size() + 1) {
    require(dilation >= 1 && dilation <= std::max(sums_->shapes().size(), 1),
            "dilation out of range");
    require(length(start) == sums_->residues(start_size), "the start has the wrong length");
    std::ranges::copy(start, ladder_[0].take(length(start)).begin());
    rungs_ = 1;
}

ConstResidues Walk::rung(int ones) {
    const auto at = [&](int j) { return ladder_[j].take(sums_->residues(size_at(j))); };
    while (rungs_ <= ones) {
        const std::lock_guard lock(growing_);
        const int next = rungs_;
        if (next > ones) break;
        std::ranges::fill(at(next), 0);
        sums_->raise(size_at(next), dilation_, at(next - 1), at(next));
        rungs_ = next + 1;
    }
    return at(ones);
}

void Walk::check(int degree, Ranks classes, ConstResidues per_class,
                 ConstResidues per_shape) const {
    classes_->check(degree, classes);
    require(length(per_class) == length(classes) * sums_->lanes().count() &&
                length(per_shape) == sums_->residues(size_at(degree)),
            "a vector has the wrong length");
}

void Walk::climb(const Branch& node, ConstResidues coefficients, Residues total, Stack& stack) {
    const Lanes& lanes = sums_->lanes();
    const auto coefficient = coefficients.subspan(node.first * lanes.count(), lanes.count());
    if (node.rest == 0) return lanes.add_multiple(total, rung(0), coefficient);
    for_each_child(*classes_, node, [&](int part, const Branch& child) {
        // The last rung would be used once, so the step to it adds to the total directly.
        if (part == 1 && node.row > 0)
            return lanes.add_multiple(total, rung(node.rest), coefficient);
        const Residues inner = stack[child.row].take(sums_->residues(size_at(child.rest)));
        std::ranges::fill(inner, 0);
        climb(child, coefficients, inner, stack);
        sums_->raise(size_at(node.rest), dilation_ * part, inner, total);
    });
}

void Walk::descend(const Branch& node, ConstResidues vector, Residues values, Stack& stack) {
    const Lanes& lanes = sums_->lanes();
    const auto value = values.subspan(node.first * lanes.count(), lanes.count());
    if (node.rest == 0) return lanes.dot(vector, rung(0), value);
    for_each_child(*classes_, node, [&](int part, const Branch& child) {
        if (part == 1) return lanes.dot(vector, rung(node.rest), value);
        const Residues inner = stack[child.row].take(sums_->residues(size_at(child.rest)));
        sums_->lower(size_at(node.rest), dilation_ * part, vector, inner);
        if (std::ranges::any_of(inner, [](Residue x) { return x != 0; })) {
            descend(child, inner, values, stack);
        }
    });
}

void Walk::up(int degree, Ranks classes, ConstResidues coefficients, Residues total) {
    check(degree, classes, coefficients, total);
    Stack stack(degree + 1);
    if (!classes.empty()) climb({0, degree, 0, classes, 0}, coefficients, total, stack);
}

void Walk::down(int degree, Ranks classes, ConstResidues vector, Residues values) {
    check(degree, classes, values, vector);
    std::ranges::fill(values, 0);
    Stack stack(degree + 1);
    if (!classes.empty()) descend({0, degree, 0, classes, 0}, vector, values, stack);
}

void inverse_centralizers(const Shapes& classes, int size, Ranks ranks, const Lanes& lanes,
                          Residues out) {
    classes.check(size, ranks);
    require(length(out) == length(ranks) * lanes.count(), "one result per class is expected");
    for (int lane = 0; lane < lanes.count() && !ranks.empty(); ++lane) {
        poll_interrupt();
        const Modulus& modulus = lanes[lane];
        // A part that repeats j times contributes part * j, which is at most the size.
        std::vector<Residue> inverses(size + 1), factorials(size + 1, 1);
        for (int k = 1; k <= size; ++k) {
            inverses[k] = modulus.inverse(k);
            factorials[k] = modulus.multiply(factorials[k - 1], inverses[k]);
        }
        const auto visit = [&](auto& self, const Branch& node, int last, int repeats,
                               Residue x) -> void {
            Residue& first = out[node.first * lanes.count() + lane];
            if (node.rest == 0) {
                first = x;
                return;
            }
            for_each_child(classes, node, [&](int part, const Branch& child) {
                if (part == 1) {
                    first = modulus.multiply(x, factorials[node.rest]);
                    return;
                }
                const int times = part == last ? repeats + 1 : 1;
                self(self, child, part, times, modulus.multiply(x, inverses[part * times]));
            });
        };
        visit(visit, Branch{0, size, 0, ranks, 0}, 0, 0, 1);
    }
}

}  // namespace rimhook
