"""The entries of a table of polynomials in memory, each as long as its own degrees need."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from rimhook._imports import Ints, np
from rimhook.jobs.runner import Job
from rimhook.partitions.degrees import degree_bits
from rimhook.tables.grid import Entries, Grid
from rimhook.tables.plan import Plan
from rimhook.tables.spec import Spec
from rimhook.vectors.limbs import limb_count
from rimhook.vectors.shapes import indices

# The most coefficients in a group, unless one column has more. Each needs up to 30 bytes meanwhile.
GROUP_SIZE = 12_000_000
# With fewer in all, threads would gain nothing.
_SMALL = 50_000


def _coefficient_bytes(n: int) -> int:
    return 4 if degree_bits(n) < 30.99 else 8 * limb_count(degree_bits(n))


@dataclass
class Ragged:
    """An entry's slots lie together in `values`. Entries that a symmetry relates share them."""

    values: Any  # coefficients x limbs
    starts: Ints  # rows x columns
    lengths: Any
    steps: Any = None  # for each row: 1, or -1 if its entries run backwards from their starts
    orders: Any = None  # columns x slots: how many steps from its start each slot lies

    def read(self, rows: Ints, columns: Ints) -> Ints:
        """It leaves out the last slots if none of these entries has them."""
        chosen = np.ix_(rows, columns)
        lengths = self.lengths[chosen].ravel().astype(np.int64)
        entry = np.repeat(indices(len(lengths)), lengths)
        slot = indices(len(entry)) - (np.cumsum(lengths) - lengths)[entry]
        offset, slots = slot, int(lengths.max(initial=1))
        if self.orders is not None:
            row, column = np.divmod(entry, len(columns))
            offset = self.steps[rows][row] * self.orders[columns[column], slot]
        block = np.zeros((len(lengths) * slots, self.values.shape[1]), np.int64)
        block[entry * slots + slot] = self.values.take(
            self.starts[chosen].ravel()[entry] + offset, 0
        )
        return block.reshape(len(rows), len(columns), slots, -1)


class RaggedPlan(Plan):
    """A table whose coefficients are at most sqrt(n!), built a group of columns at a time."""

    @classmethod
    @abstractmethod
    def mean_length(cls, n: int) -> float:
        """About the coefficients that are held for each entry."""

    @classmethod
    def table_bytes(cls, spec: Spec) -> float:
        whole = spec.side**2 * (20 + cls.mean_length(spec.n) * _coefficient_bytes(spec.n))
        return whole + min(10 * whole, 60 * GROUP_SIZE)

    @abstractmethod
    def entries(self, job: Job) -> Ragged:
        """For n > 0."""

    def build(self, job: Job) -> Entries:
        return self.entries(job) if self.n else Grid.of(np.ones((1, 1, 1, 1), np.int64))

    def coefficients(self, groups: Sequence[tuple[int, Callable[[Any], None]]], job: Job) -> Any:
        """Those of all the groups in order. A group is its size, and a call to fill it."""
        starts = list(accumulate((size for size, _ in groups), initial=0))
        width = _coefficient_bytes(self.n)
        found = np.empty((starts[-1], max(width // 8, 1)), f"i{min(width, 8)}")

        def fill(k: int) -> int:
            groups[k][1](found[starts[k] : starts[k + 1]])
            return groups[k][0]

        job.expect(starts[-1])
        job.run(fill, range(len(groups)), small=starts[-1] < _SMALL)
        return found
