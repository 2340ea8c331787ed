"""The Kostka-Foulkes polynomials, alone and as a table."""

from __future__ import annotations

from functools import partial
from typing import Any

from rimhook._imports import np
from rimhook.exact.polynomial import Polynomial, from_coefficients
from rimhook.functions.matrices import KOSTKA_FOULKES
from rimhook.functions.point_plan import GROUP_SIZE, PointPlan, Request
from rimhook.jobs.runner import Job, Progress, spans
from rimhook.partitions.dominance import dominates, leg_sum
from rimhook.partitions.partition import (
    Partition,
    PartitionLike,
    as_shape,
    as_size,
    as_unordered,
    same_size,
)
from rimhook.tables.grid import runs
from rimhook.tables.ragged import Ragged, coefficient_bytes
from rimhook.tables.spec import Family, Spec
from rimhook.tables.table import Table, build


def kostka_foulkes(
    la: PartitionLike, mu: PartitionLike, *, threads: int | None = None, progress: Progress = None
) -> Polynomial:
    """The sum of t^charge over the tableaux of shape `la` and content `mu`.

    >>> kostka_foulkes([3, 1], [2, 1, 1])
    t**2 + t
    """
    shape, content = as_shape(la), as_unordered(mu, "content")
    same_size(shape=shape, content=content)
    with Job("Computing the polynomial", threads, progress) as job:
        if shape == content or not dominates(shape, content):
            return from_coefficients("t", [int(shape == content)])
        return KOSTKA_FOULKES.entry(shape, content, job)[content]  # type: ignore[return-value]


class KostkaFoulkesPlan(PointPlan):
    """A group has columns with one largest part, which share their first and longest moves."""

    family = Family(
        "Kostka-Foulkes",
        "the sum of t^charge over the tableaux of this shape and content",
        1,
        "use kostka_foulkes for an entry, or s(hall_littlewood.Qp[mu]) for a column",
        variables=("t",),
        degrees=lambda mu: (leg_sum(mu),),
    )
    matrix = KOSTKA_FOULKES

    @classmethod
    def entry_bytes(cls, n: int) -> float:
        # As counted up to n = 30, the mean entry has under n^2 / 30 + 3 coefficients.
        return 12 + (n * n / 30 + 3) * coefficient_bytes(cls.bits(n))

    def _lengths(self) -> Any:
        """An entry has degree n(mu) - n(la) if la dominates mu, and is zero otherwise."""
        shapes, n = self.rows.all(), self.n
        sums = np.array([(*la, *[0] * (n - len(la))) for la in shapes], np.int16).cumsum(
            1, np.int16
        )
        legs = (n - sums).sum(1, np.int16)
        lengths = legs[::-1] - legs[:, None] + 1
        for row in np.ascontiguousarray(sums.T):
            lengths *= row[:, None] >= row[::-1]
        return lengths

    def _request(self, shapes: list[Partition], classes: list[Partition], lengths: Any) -> Request:
        live = np.flatnonzero(lengths.any(1))
        by_column = lengths[live].T
        pairs = np.argwhere(by_column)
        powers = np.column_stack([np.ones(len(pairs), np.int64), by_column[by_column > 0]])
        met = [shapes[i] for i in live.tolist()]
        return Request(met, classes, [{mu: 1} for mu in classes], pairs, powers)

    def entries(self, job: Job) -> Ragged:
        lengths, shapes, classes = self._lengths(), self.rows.all(), self.columns.all()
        sizes, groups = lengths.sum(0, np.int64), []
        for run in runs(np.array([mu[0] for mu in classes])):
            for some in spans(run.stop, GROUP_SIZE // int(sizes[run].max()), run.start):
                request = partial(self._request, shapes, classes[some], lengths[:, some])
                groups.append((int(sizes[some].sum()), request))
        starts = np.cumsum(lengths.T, dtype=np.int64).reshape(lengths.shape).T - lengths
        return Ragged(self.coefficients(groups, job), starts, lengths)


def kostka_foulkes_table(n: int, *, threads: int | None = None, progress: Progress = None) -> Table:
    """All Kostka-Foulkes polynomials of one size, with a shape for each row.

    >>> kostka_foulkes_table(3).tolist()
    [[t**3, t, 1], [t**2 + t, 1, 0], [1, 0, 0]]
    """
    return build(Spec("kostka_foulkes", as_size(n)), threads, progress)
