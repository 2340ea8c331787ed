"""Tables of polynomials that are found at points, for a group of columns at a time."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate
from typing import Any, ClassVar, NamedTuple

from rimhook._imports import Ints, np
from rimhook.functions.matrices import Matrix, factorial_bits
from rimhook.jobs.runner import Job
from rimhook.partitions.partition import Partition
from rimhook.tables.grid import Entries, Grid
from rimhook.tables.plan import Plan
from rimhook.tables.ragged import Ragged, room_for
from rimhook.tables.spec import Spec
from rimhook.vectors import points

# The most coefficients in a group, unless one column has more. Each needs up to 30 bytes.
GROUP_SIZE = 12_000_000
# With fewer in all, threads would gain nothing.
_SMALL = 50_000


class Request(NamedTuple):
    """Some polynomials, each at a sum of classes and at a shape of a matrix."""

    shapes: list[Partition]
    classes: list[Partition]
    sums: Sequence[Mapping[Partition, Any]]
    pairs: Ints  # the sum and the shape of each
    powers: Ints  # how many powers of q and of t each has


class PointPlan(Plan):
    """The coefficients of an entry are not negative, and add up to at most sqrt(n!)."""

    matrix: ClassVar[Matrix]

    @staticmethod
    def bits(n: int) -> float:
        return factorial_bits(n) / 2

    @classmethod
    @abstractmethod
    def entry_bytes(cls, n: int) -> float:
        """About the memory for the mean entry."""

    @classmethod
    def table_bytes(cls, spec: Spec) -> float:
        whole = spec.side**2 * cls.entry_bytes(spec.n)
        return whole + min(10 * whole, 60 * GROUP_SIZE)

    @abstractmethod
    def entries(self, job: Job) -> Ragged:
        """For n > 0."""

    def build(self, job: Job) -> Entries:
        return self.entries(job) if self.n else Grid.of(np.ones((1, 1, 1, 1), np.int64))

    def _answer(self, request: Request, size: int) -> Ints:
        place = {mu: k for k, mu in enumerate(request.classes)}
        starts = list(accumulate(map(len, request.sums), initial=0))
        classes = [place[mu] for terms in request.sums for mu in terms]
        weights = [c for terms in request.sums for c in terms.values()]
        lattice = points.lattice(self.matrix.form, request.shapes, request.classes)
        values = lattice.entries(starts, classes, weights, np.ascontiguousarray(request.pairs))
        areas = request.powers[:, 0] * request.powers[:, 1]
        boxes = np.column_stack([request.powers, np.cumsum(areas) - areas, request.powers[:, 1]])
        with Job(threads=1) as alone:
            return points.recovered(values, boxes, size, self.bits(self.n), alone)

    def coefficients(self, groups: Sequence[tuple[int, Callable[[], Request]]], job: Job) -> Any:
        """Those of all the groups in order, from the size of each and what it asks for."""
        starts = list(accumulate((size for size, _ in groups), initial=0))
        found = room_for(starts[-1], self.bits(self.n))

        def fill(k: int) -> int:
            size, request = groups[k]
            found[starts[k] : starts[k + 1]] = self._answer(request(), size)
            return size

        job.expect(starts[-1])
        job.run(fill, range(len(groups)), small=starts[-1] < _SMALL)
        return found
