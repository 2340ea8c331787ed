"""The dominance order, and the statistic n that falls along it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, count
from operator import mul

from rimhook._core import Sum


def dominates(shape: Sequence[int], other: Sequence[int]) -> bool:
    """For two partitions of one size."""
    return all(a >= b for a, b in zip(accumulate(shape), accumulate(other), strict=False))


def leg_sum(shape: Sequence[int]) -> int:
    """Macdonald's n(la)."""
    return sum(map(mul, shape, count()))


def arm_sum(shape: Sequence[int]) -> int:
    """n of the conjugate."""
    return sum(part * (part - 1) for part in shape) // 2


def around_dominating(terms: Sum) -> list[int]:
    """A shape around all that dominate an index: the rows from i on hold no more than its do."""
    n, common = terms.degree, terms.overlap()
    rests = [n - used for used in accumulate(common, initial=0)]
    rows = range(len(terms.envelope()))
    starts = [(0, n), (1, rests[min(1, len(common))])]
    bounds = (
        min(rests[min(i, len(common))], *(rest // (i + 1 - r) for r, rest in starts if r <= i))
        for i in rows
    )
    return list(accumulate(bounds, min))


def around_dominated(terms: Sum, rows: int) -> list[int]:
    """A shape around all that an index dominates, and that have at most so many rows."""
    n = terms.degree
    sums = [*accumulate(terms.envelope()), *[n] * n][:rows]
    return list(accumulate((min(total, n) // i for i, total in enumerate(sums, 1)), min))
