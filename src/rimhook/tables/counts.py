"""The census of a set of integers, and how those of two sets combine."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Census:
    """Counts over the entries of an integer table. `total` is their sum."""

    __module__ = "rimhook"

    entries: int
    zeros: int
    positive: int
    negative: int
    odd: int
    minimum: int
    maximum: int
    total: int


NOTHING = Census(0, 0, 0, 0, 0, 0, 0, 0)


def from_tally(tally: tuple[int, ...]) -> Census:
    """Read what the kernel counted."""
    entries, zeros, negative, odd, minimum, maximum, total, _ = tally
    return Census(
        entries, zeros, entries - zeros - negative, negative, odd, minimum, maximum, total
    )


def negated(census: Census) -> Census:
    return replace(
        census,
        positive=census.negative,
        negative=census.positive,
        minimum=-census.maximum,
        maximum=-census.minimum,
        total=-census.total,
    )


def merged(parts: Iterable[Census]) -> Census:
    both = NOTHING
    for part in parts:
        if part.entries:
            both = Census(
                both.entries + part.entries,
                both.zeros + part.zeros,
                both.positive + part.positive,
                both.negative + part.negative,
                both.odd + part.odd,
                min(both.minimum, part.minimum) if both.entries else part.minimum,
                max(both.maximum, part.maximum) if both.entries else part.maximum,
                both.total + part.total,
            )
    return both
