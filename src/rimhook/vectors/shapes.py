"""The sets of shapes that index the kernel's dense vectors."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from rimhook._core import Kind, Shapes
from rimhook._imports import Ints, np


def all_shapes(size: int, kind: Kind = Kind.ALL) -> Shapes:
    return Shapes(size, [size] * size, kind)


def indices(count: int) -> Ints:
    return np.arange(count, dtype=np.int64)


def envelope(shapes: Iterable[Sequence[int]]) -> list[int]:
    """The smallest shape that contains all of these."""
    outer: list[int] = []
    for shape in shapes:
        outer = [*map(max, outer, shape), *outer[len(shape) :], *shape[len(outer) :]]
    return outer


def rectangle(size: int, rows: int | None = None, columns: int | None = None) -> list[int]:
    return [size if columns is None else columns] * (size if rows is None else min(rows, size))
