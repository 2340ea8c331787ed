"""Numbers of partitions, and the order of those of one size."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import exp, lgamma, log, pi, sqrt
from typing import TYPE_CHECKING

from rimhook.errors import InputError, TooLargeError
from rimhook.jobs.memory import VAST

if TYPE_CHECKING:
    from random import Random

_RANK_LIMIT = 2000
# The square of a count, times the bytes of an entry, must still be a float.
_MAX_LOG_COUNT = 320


def _from_logarithm(log_count: float) -> float:
    """The count, or beyond `VAST` a lower bound that grows slowly enough to stay a float."""
    if (excess := log_count - log(VAST)) > 1:
        log_count = log(VAST) + sqrt(excess)
    return exp(min(log_count, _MAX_LOG_COUNT))


@lru_cache(maxsize=512)
def estimate(n: int, strict: bool = False) -> float:
    """The number of partitions, or of strict ones: exact for small n, and close up to `VAST`."""
    if n > 120:
        growth = pi * sqrt(n / 3 if strict else 2 * n / 3)
        divisor = 4 * 3**0.25 * n**0.75 if strict else 4 * sqrt(3) * n
        return _from_logarithm(growth - log(divisor))
    counts = [1] + [0] * n
    for part in range(1, n + 1, 2 if strict else 1):
        for size in range(part, n + 1):
            counts[size] += counts[size - part]
    return counts[n]


def _level(cells: int, rows: int) -> list[int]:
    """The first partition with so few rows, whose parts are as equal as they can be."""
    if cells <= rows:
        return [1] * cells
    part, longer = divmod(cells, rows)
    return [part + 1] * longer + [part] * (rows - longer)


def ascending(n: int, rows: int, columns: int) -> Iterator[list[int]]:
    """The partitions of n in a rectangle, in ascending lexicographic order, as one list that
    changes in place."""
    if n > rows * columns:
        return
    parts = _level(n, rows)
    while True:
        yield parts
        if len(parts) < 2:
            return
        freed = parts.pop()
        while len(parts) > 1 and parts[-1] == parts[-2]:
            freed += parts.pop()
        if parts[-1] == columns:
            return
        parts[-1] += 1
        parts += _level(freed - 1, rows - len(parts))


@lru_cache(maxsize=2)
def _with_parts_up_to(n: int) -> list[list[int]]:
    """Entry [m][k] counts the partitions of m with parts up to k, for k <= m <= n."""
    if n > _RANK_LIMIT:
        raise TooLargeError(f"partitions are ranked up to size {_RANK_LIMIT}, and this has {n}")
    table = [[1]]
    for m in range(1, n + 1):
        line = [0]
        for k in range(1, m + 1):
            line.append(line[-1] + table[m - k][min(k, m - k)])
        table.append(line)
    return table


def rank(parts: Sequence[int]) -> int:
    rest = sum(parts)
    table, total = _with_parts_up_to(rest), 0
    for part in parts:
        total += table[rest][part - 1]
        rest -= part
    return total


def unrank(n: int, position: int) -> list[int]:
    table, parts = _with_parts_up_to(n), []
    if position >= table[n][n]:
        raise InputError(f"rank must be below {table[n][n]}, the number of partitions of {n}")
    while n:
        part = bisect_right(table[n], position)
        position -= table[n][part - 1]
        n -= part
        parts.append(part)
    return parts


def uniform(n: int, generator: Random) -> list[int]:
    """A partition of n, each as likely as any other."""
    if n <= _RANK_LIMIT:
        return unrank(n, generator.randrange(_with_parts_up_to(n)[n][n]))
    # Fristedt's method: the multiplicity of k is geometric with ratio x^k, given that the size is
    # n. As Arratia and DeSalvo do, we take what is left as ones, with the chance of so many.
    log_x = -pi / sqrt(6 * n)
    # The logarithm of a random float is above -37, so no larger part could come up.
    largest = min(int(-37 / log_x), n)
    while True:
        counts = [
            (k, int(log(1 - generator.random()) / (k * log_x))) for k in range(largest, 1, -1)
        ]
        ones = n - sum(k * times for k, times in counts)
        if ones >= 0 and generator.random() < exp(ones * log_x):
            return [k for k, times in counts for _ in range(times)] + [1] * ones


def inside(outer: Sequence[int], size: int) -> Iterator[tuple[int, ...]]:
    """The partitions of `size` that fit inside a shape, in descending order."""
    stack: list[tuple[tuple[int, ...], int]] = [((), size)]
    while stack:
        parts, rest = stack.pop()
        row = len(parts)
        if rest == 0:
            yield parts
        elif row < len(outer):
            most = min(rest, outer[row], *parts[-1:])
            least = -(-rest // (len(outer) - row))
            stack += [((*parts, part), rest - part) for part in range(least, most + 1)]


def estimate_within(n: int, rows: int, tail: int | None = None) -> float:
    """Roughly how many partitions have so few rows, and at most `tail` cells below the first."""
    rows = max(min(rows, n), 1)
    log_count = (rows - 1) * log(n + rows * (rows - 1) / 4 + 1) - lgamma(rows) - lgamma(rows + 1)
    count = min(estimate(n), _from_logarithm(log_count) + 1)
    return count if tail is None else min(count, estimate(tail) * (1 + sqrt(tail)))
