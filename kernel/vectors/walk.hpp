// Walks between Schur functions and power sums, or between spin characters and odd power sums,
// on dense vectors of residues.
#pragma once

#include "base/cache.hpp"
#include "base/scratch.hpp"
#include "partitions/shapes.hpp"
#include "vectors/residues.hpp"

namespace rimhook {

// Multiplication by p_k, and its adjoint, on vectors indexed by a set of shapes.
class PowerSums {
  public:
    PowerSums(Shapes shapes, const std::vector<std::int64_t>& primes, std::int64_t cache_bytes);

    const Shapes& shapes() const { return shapes_; }
    const Lanes& lanes() const { return lanes_; }
    std::int64_t residues(int size) const { return shapes_.count(size) * lanes_.count(); }

    // large += p_k small. Both are reduced before and after.
    void raise(int size, int k, ConstResidues small, Residues large);
    // small = the adjoint of p_k applied to large.
    void lower(int size, int k, ConstResidues large, Residues small);

  private:
    struct Pair {
        std::uint32_t large, small;
    };
    struct Pairs {
        std::array<std::vector<Pair>, 2> by_sign;
        std::int64_t bytes() const { return 8 * (length(by_sign[0]) + length(by_sign[1])) + 64; }
    };

    template <bool Up>
    void apply(int size, int k, ConstResidues from, Residues to);
    std::shared_ptr<const Pairs> listed(int size, int k);

    const Shapes shapes_;
    const Lanes lanes_;
    MoveCache<Pairs> cache_;
    std::vector<std::atomic<bool>> seen_;
};

// Walks the tree of classes with the largest part outermost, so that the many classes that end
// in ones share one ladder of vectors p_d^j v. Here v is the start, and d the dilation: a part k
// stands for p_(dk).
class Walk {
  public:
    Walk(std::shared_ptr<PowerSums> sums, std::shared_ptr<const Shapes> classes, int start_size,
         ConstResidues start, int dilation);

    // total += the sum over the classes of coefficient * p_class * v.
    void up(int degree, Ranks classes, ConstResidues coefficients, Residues total);
    // values = the pairing of `vector` with each p_class * v.
    void down(int degree, Ranks classes, ConstResidues vector, Residues values);

  private:
    using Stack = std::vector<Scratch<Residue>>;

    int size_at(int degree) const { return start_size_ + dilation_ * degree; }
    void check(int degree, Ranks classes, ConstResidues per_class, ConstResidues per_shape) const;
    ConstResidues rung(int ones);
    void climb(const Branch& node, ConstResidues coefficients, Residues total, Stack& stack);
    void descend(const Branch& node, ConstResidues vector, Residues values, Stack& stack);

    const std::shared_ptr<PowerSums> sums_;
    const std::shared_ptr<const Shapes> classes_;
    const int start_size_;
    const int dilation_;
    std::mutex growing_;
    std::atomic<int> rungs_{0};
    Stack ladder_;
};

// out = 1 / z for each class, where z is the order of its centralizer.
void inverse_centralizers(const Shapes& classes, int size, Ranks ranks, const Lanes& lanes,
                          Residues out);

}  // namespace rimhook
