"""Strips of one shape at a time, at any size. The kernel has the same for all shapes at once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rimhook.partitions.cells import first_row

Parts = tuple[int, ...]


def _removals(shape: Sequence[int], k: int, overlap: int) -> Iterator[Parts]:
    """Take k cells so that each row keeps at least the next row less `overlap` cells."""
    rows = len(shape)
    stack: list[tuple[Parts, int]] = [((), k)]
    while stack:
        kept, due = stack.pop()
        row = len(kept)
        cap = kept[-1] if kept else first_row(shape)
        if due == 0 and (row == rows or shape[row] <= cap):
            yield tuple(filter(None, kept)) + tuple(shape[row:])
        elif row < rows and due <= shape[row] + overlap * (rows - row - 1):
            below = shape[row + 1] if row + 1 < rows else 0
            later = below + overlap * (rows - row - 2) if below else 0
            least = max(below - overlap, shape[row] - due, 0)
            most = min(shape[row], cap, shape[row] - due + later)
            stack += [((*kept, part), due - shape[row] + part) for part in range(least, most + 1)]


def horizontal_strip_removals(shape: Sequence[int], k: int) -> Iterator[Parts]:
    return _removals(shape, k, 0)


def broken_rim_hook_removals(shape: Sequence[int], k: int) -> Iterator[tuple[Parts, int, int]]:
    """What each broken rim hook of k cells leaves, its pieces, and its cells above another."""
    for rest in _removals(shape, k, 1):
        kept = rest + (0,) * (len(shape) - len(rest))
        joins = sum(left < below for left, below in zip(kept, shape[1:], strict=False))
        rows = sum(left < part for left, part in zip(kept, shape, strict=True))
        yield rest, rows - joins, joins


def special_rim_hook_removals(shape: Sequence[int]) -> Iterator[tuple[Parts, int, int]]:
    """What each rim hook through the foot of the first column leaves, its length and its sign."""
    for row, part in enumerate(shape):
        height = len(shape) - 1 - row
        rest = (*shape[:row], *(lower - 1 for lower in shape[row + 1 :] if lower > 1))
        yield rest, part + height, -1 if height % 2 else 1


def straighten_strict(sequence: Sequence[int]) -> dict[Parts, int]:
    """Write Schur's Q-function with any indices in those of strict shapes.

    The operators anticommute, except that Q_r Q_(-r) + Q_(-r) Q_r = 2 (-1)^r and Q_0 Q_0 = 1.
    Applied to 1, a negative index gives 0 and Q_0 does nothing.
    """
    parts: list[int] = []
    factor = 1
    for index in reversed(sequence):
        larger = sum(part > abs(index) for part in parts)
        if (abs(index) in parts) != (index < 0):
            return {}
        if index > 0:
            parts.insert(larger, index)
        elif index < 0:
            del parts[larger]
            factor *= -2 if index % 2 else 2
        factor *= -1 if larger % 2 else 1
    return {tuple(parts): factor}


def lowered_strict(shape: Sequence[int], k: int) -> Iterator[tuple[Parts, int]]:
    """The terms of D(p_k) applied to a Q-function."""
    for row, part in enumerate(shape):
        yield from straighten_strict((*shape[:row], part - k, *shape[row + 1 :])).items()


def raised_strict(shape: Parts, k: int) -> Iterator[tuple[Parts, int]]:
    """The terms of p_k times a P-function, which is the transpose of that."""
    grown = [(*shape[:row], part + k, *shape[row + 1 :]) for row, part in enumerate(shape)]
    grown += [(*shape, k), *((*shape, k - small, small) for small in range(1, k // 2 + 1))]
    for parts in grown:
        if len(set(parts)) == len(parts):
            larger = tuple(sorted(parts, reverse=True))
            yield larger, sum(c for rest, c in lowered_strict(larger, k) if rest == shape)


def has_associate(shape: Sequence[int]) -> bool:
    """Whether the strict shape labels a pair of spin characters."""
    return (sum(shape) - len(shape)) % 2 == 1


def bar_removals(shape: Sequence[int], k: int) -> Iterator[tuple[Parts, int]]:
    """What each bar of odd length k leaves, and its weight in the recursion for spin characters."""
    for rest, factor in lowered_strict(shape, k):
        weight = 2 if has_associate(rest) and not has_associate(shape) else 1
        yield rest, weight if factor > 0 else -weight
