// Any set of columns of an ordinary, spin or Hecke character table, built alone.
#pragma once

#include "cache.hpp"
#include "steps.hpp"
#include "tally.hpp"

namespace rimhook {

// The columns are split by their largest part, and each group is one step from the same columns
// of a smaller table. The caller chooses an entry width that holds the final values.
class ColumnBuilder {
  public:
    ColumnBuilder(Shapes shapes, Shapes classes, bool hecke, std::int64_t cache_bytes);

    // Numbers per entry: the coefficients of a polynomial, or 1.
    int slots() const { return hecke_ ? std::max(shapes_.size(), 1) : 1; }

    // Writes rows x columns x slots numbers, of `entry_bytes` bytes each.
    void fill(Ranks rows, Ranks columns, int entry_bytes, std::span<std::byte> out);

    // The same entries are counted and not kept: one tally for each list of rows.
    std::vector<Tally> tally(const std::vector<Ranks>& rows, Ranks columns, int entry_bytes);

  private:
    template <class Entry>
    class Block;

    void check(Ranks rows, Ranks columns) const;
    std::shared_ptr<const RowMoves> moves(int size, int k);

    const Shapes shapes_;
    const Shapes classes_;
    const bool hecke_;
    MoveCache<RowMoves> cache_;
};

}  // namespace rimhook
