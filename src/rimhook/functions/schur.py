"""Products and skewing in the Schur basis, by the Littlewood-Richardson rule in the kernel."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from rimhook import _core
from rimhook.errors import TooLargeError
from rimhook.functions.terms import Given, Terms, conjugated, linear
from rimhook.jobs import memory
from rimhook.jobs.costs import TERM_BYTES
from rimhook.partitions import counting
from rimhook.partitions.beads import straighten
from rimhook.partitions.partition import EMPTY, Partition, trusted

# Every expansion up to this degree is small.
_SMALL_DEGREE = 45
# The count of shapes that could occur can be far too high. When it does not fit the memory, the
# kernel is given this much, which it fills within a second unless the expansion is small after all.
_TRIAL_BYTES = 100_000_000
_MAX_LETTERS = 2000


def fillings(outer: Partition, inner: Partition, start: Partition, bound: Sequence[int]) -> Terms:
    """s_start * s_(outer/inner) on the shapes inside `bound`, which contains `start`."""
    size = sum(outer) - sum(inner) + sum(start)
    if not bound:
        return {} if size else {EMPTY: 1}
    if len(bound) > _MAX_LETTERS:
        raise TooLargeError(f"products are limited to {_MAX_LETTERS} rows, or as many columns")
    allowed, needed = 1 << 40, 0.0
    if size > _SMALL_DEGREE:
        tail = min(sum(bound[1:]), size - sum(start[:1]))
        needed = counting.estimate_within(size, len(bound), tail) * TERM_BYTES
        if needed > _TRIAL_BYTES:
            if size <= 500:
                needed = _core.Shapes(size, bound, _core.Kind.ALL).count(size) * TERM_BYTES
            allowed = memory.available() // 2
            allowed = allowed if needed < allowed else min(allowed, _TRIAL_BYTES)
    try:
        shapes, counts = _core.littlewood_richardson(outer, inner, start, bound, allowed, Partition)
    except MemoryError:
        raise TooLargeError(
            f"this expansion may need {memory.describe(max(needed, allowed))} of memory, which is "
            "more than is free; littlewood_richardson gives single coefficients"
        ) from None
    return dict(zip(shapes, counts, strict=True))


def sum_bound(left: Sequence[int], right: Sequence[int]) -> list[int]:
    """Weyl's inequalities: row i + j of a shape in the product is at most left[i] + right[j]."""
    bound = [sum(left[:1]) + sum(right[:1])] * (len(left) + len(right) + 1)
    corners = [
        [(i, part) for i, part in enumerate((*shape, 0)) if i == 0 or shape[i - 1] > part]
        for shape in (left, right)
    ]
    for i, a in corners[0]:
        for j, b in corners[1]:
            bound[i + j] = min(bound[i + j], a + b)
    return list(accumulate(bound[:-1], min))


def product(left: Partition, right: Partition) -> Terms:
    """Tall shapes are turned, since each row of the result is one more letter to place."""
    if not left or not right:
        return {left or right: 1}
    if len(left) + len(right) > left[0] + right[0] + 4:
        return conjugated(product(left.conjugate(), right.conjugate()))
    if sum(left) < sum(right):
        left, right = right, left
    return fillings(right, EMPTY, left, sum_bound(left, right))


def skew(outer: Partition, inner: Partition) -> Terms:
    if not outer.contains(inner):
        return {}
    if len(outer) > sum(outer[:1]) + 4:
        return conjugated(skew(outer.conjugate(), inner.conjugate()))
    return fillings(outer, inner, EMPTY, outer)


def coefficient(outer: Partition, left: Partition, right: Partition) -> int:
    """The coefficient of s_outer in s_left s_right."""
    if outer.size != left.size + right.size or not (outer.contains(left) and outer.contains(right)):
        return 0
    if left.size < right.size:
        left, right = right, left
    if len(right) > sum(right[:1]) + 4:
        return coefficient(outer.conjugate(), left.conjugate(), right.conjugate())
    return int(fillings(outer, left, EMPTY, right).get(right, 0))


def multiply(left: Given, right: Given) -> Terms:
    return linear((x * y, product(a, b)) for a, x in left.items() for b, y in right.items())


def skew_by(outer: Given, inner: Given) -> Terms:
    return linear((x * y, skew(a, b)) for a, x in outer.items() for b, y in inner.items())


def straightened(sequence: Sequence[int]) -> Terms:
    sign, shape = straighten(sequence)
    return {trusted(shape): sign} if sign else {}


def prepend_row(length: int, terms: Given) -> Terms:
    """The vertex operator of Garsia and Goupil's 2.9, which sends s_mu to s_(length, mu)."""
    return linear((c, straightened((length, *shape))) for shape, c in terms.items())
