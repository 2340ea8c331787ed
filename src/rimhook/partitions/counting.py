"""Numbers of partitions, and the order of those of one size."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import exp, lgamma, log, pi, sqrt

from rimhook.errors import InputError, TooLargeError
from rimhook.jobs.memory import VAST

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


def ascending(n: int) -> Iterator[list[int]]:
    """The partitions of n in ascending lexicographic order, as one list that changes in place."""
    parts = [1] * n
    while True:
        yield parts
        if len(parts) < 2:
            return
        freed = parts.pop()
        while len(parts) > 1 and parts[-1] == parts[-2]:
            freed += parts.pop()
        parts[-1] += 1
        parts += [1] * (freed - 1)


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
