"""The data of a table, by position: what `Table`, the exporters and the pictures all read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from rimhook import _core
from rimhook._imports import Ints, np
from rimhook.exact.numbers import plain
from rimhook.exact.polynomial import from_coefficients
from rimhook.jobs.runner import spans
from rimhook.tables.grid import READ, Entries
from rimhook.tables.labels import Labels
from rimhook.tables.spec import Spec
from rimhook.vectors.shapes import indices


def decode(block: Ints, variable: str | None) -> list[Any]:
    """The entries of an array that ends in slots x limbs, as a flat list."""
    numbers = _core.to_ints(np.ascontiguousarray(block))
    if variable is None:
        return numbers
    slots = block.shape[-2]
    return [
        from_coefficients(variable, numbers[at : at + slots])
        for at in range(0, len(numbers), slots)
    ]


def scaled(values: list[Any], scales: Sequence[Any] | None) -> list[Any]:
    if scales is None:
        return values
    products = (x * scale for x, scale in zip(values, scales, strict=True))
    return [plain(x) if isinstance(x, Fraction) else x for x in products]


@dataclass(frozen=True)
class Sheet:
    """An entry is its stored integer or polynomial, times its column's scale if there is one.

    `row_order` and `column_order` give the stored position of each position shown.
    """

    spec: Spec
    row_labels: Labels
    column_labels: Labels
    entries: Entries
    scales: Sequence[Any] | None
    row_order: Ints
    column_order: Ints

    @classmethod
    def of(cls, spec: Spec, entries: Entries) -> Sheet:
        rows, columns = spec.labels()
        order = indices(len(rows))
        return cls(spec, rows, columns, entries, spec.scales(columns), order, order)

    @property
    def integers(self) -> bool:
        return self.scales is None and not self.spec.variable

    @property
    def side(self) -> int:
        return len(self.row_order)

    def values(self, rows: Ints, columns: Ints) -> list[list[Any]]:
        """The entries at these stored positions."""
        scales = self.scales and [self.scales[j] for j in columns.tolist()]
        block = self.entries.read(rows, columns)
        return [scaled(decode(line, self.spec.variable), scales) for line in block]

    def row_batches(self) -> list[Ints]:
        """The stored positions of the rows as shown, a few at a time."""
        numbers = self.side * self.spec.slots
        step = max(READ // numbers, getattr(self.entries, "rows_per_read", 1))
        return [self.row_order[some] for some in spans(self.side, step)]

    def lines(self) -> Iterator[list[Any]]:
        for rows in self.row_batches():
            yield from self.values(rows, self.column_order)

    def magnitudes(self, rows: Ints, columns: Ints) -> Any:
        """The stored integers as floats, rounded, in an array of rows x columns x slots."""
        block = self.entries.read(rows, columns)
        signs = block[..., -1] >> 63
        size = np.zeros(signs.shape)
        with np.errstate(over="ignore"):
            for limb in reversed(range(block.shape[-1])):
                size = size * 2.0**64 + (block[..., limb] ^ signs).view(np.uint64)
        return np.clip(np.where(signs, -size - 1, size), -1e308, 1e308)
