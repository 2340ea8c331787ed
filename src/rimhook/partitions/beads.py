"""Shapes as beads on a line: a rim hook is one bead moving, and its sign counts those it passes.

A set of beads is an int, with one bit for each row. Sparse sums of Schur functions are mappings
from such ints, all with the same number of beads, to coefficients.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

Beads = dict[int, int]


def to_beads(shape: Sequence[int], count: int) -> int:
    """The beads of a shape that is padded with empty rows to `count` rows."""
    bits, below = ["1" * (count - len(shape))], 0
    for part in reversed(shape):
        bits.append("1" + "0" * (part - below))
        below = part
    return int("".join(reversed(bits)) or "0", 2)


def from_beads(beads: int) -> tuple[int, ...]:
    parts, part = [], 0
    for gaps in reversed(f"{beads:b}".rstrip("1").split("1")[1:]):
        part += len(gaps)
        parts.append(part)
    return tuple(reversed(parts))


def slide(vector: Mapping[int, int], k: int) -> Beads:
    """Multiply by p_k when k > 0, and apply the adjoint of p_(-k) when k < 0."""
    result: Beads = {}
    length = abs(k)
    for beads, value in vector.items():
        shifted = beads >> length
        ends = beads & ~shifted if k > 0 else shifted & ~beads
        while ends:
            low = ends & -ends
            ends ^= low
            high = low << length
            passed = (beads & (high - 2 * low)).bit_count()
            moved = beads ^ low ^ high
            result[moved] = result.get(moved, 0) + (-value if passed & 1 else value)
    return {beads: value for beads, value in result.items() if value}


def rim_hook_removals(shape: Sequence[int], k: int) -> Iterator[tuple[tuple[int, ...], int]]:
    """What each rim hook of length k leaves, and its sign."""
    if k <= sum(shape):
        for beads, sign in slide({to_beads(shape, len(shape)): 1}, -k).items():
            yield from_beads(beads), sign


def straighten(sequence: Sequence[int]) -> tuple[int, tuple[int, ...]]:
    """The sign and shape of the Schur function with any indices. The sign is 0 if it vanishes."""
    count = len(sequence)
    places = [part + count - 1 - row for row, part in enumerate(sequence)]
    if min(places, default=0) < 0 or len(set(places)) < count:
        return 0, ()
    order = sorted(range(count), key=lambda row: -places[row])
    parts = tuple(filter(None, (places[old] - count + 1 + new for new, old in enumerate(order))))
    sign = 1
    for row in range(count):
        while (other := order[row]) != row:
            order[row], order[other] = order[other], other
            sign = -sign
    return sign, parts


def _parts(places: Sequence[int]) -> tuple[int, ...]:
    """The shape whose beads lie at these increasing places."""
    return tuple(filter(None, reversed([place - below for below, place in enumerate(places)])))


def _runners(shape: Sequence[int], k: int, count: int) -> dict[int, list[int]]:
    """The abacus of `count` beads: the increasing levels of those of each residue modulo k."""
    runners: dict[int, list[int]] = {}
    for below, part in enumerate([0] * (count - len(shape)) + list(reversed(shape))):
        level, residue = divmod(part + below, k)
        runners.setdefault(residue, []).append(level)
    return runners


def core(shape: Sequence[int], k: int) -> tuple[int, ...]:
    runners = _runners(shape, k, len(shape)).items()
    return _parts(sorted(r + k * i for r, levels in runners for i in range(len(levels))))


def quotient(shape: Sequence[int], k: int) -> list[tuple[int, ...]]:
    """The shape on each runner, when the number of beads is a multiple of k."""
    runners = _runners(shape, k, len(shape) + -len(shape) % k)
    return [_parts(runners.get(residue, ())) for residue in range(k)]
